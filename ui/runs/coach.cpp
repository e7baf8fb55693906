#include "ui/runs/coach.h"

#include "core/analysis/coaching_text.h"
#include "core/procedure/practice_plan.h"
#include "core/profile/free_drive.h"
#include "ui/report/coach_plots.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QFrame>
#include <QLabel>
#include <QMenu>
#include <QPushButton>

namespace dynoaid {
namespace {

QLabel* wrappedLabel(const QString& text, int pixels) {
    QLabel* label = makeLabel(text);
    label->setWordWrap(true);
    label->setFont(theme::font(pixels));
    return label;
}

} // namespace

CoachDialog::CoachDialog(const Judgement& judgement, SpeedUnit unit, QWidget* parent)
    : QDialog(parent), driven_{judgement.profile, judgement.rules} {
    setWindowTitle(tr("Coach"));
    const Coaching& coaching = judgement.coaching;
    auto* cards = new QHBoxLayout;
    cards->setSpacing(12);
    for (const WorstStretch& stretch : coaching.worst)
        cards->addWidget(makeStretchCard(judgement, stretch, unit), 1);

    QPushButton* phases = makeButton(tr("Practise a &phase"), "practisePhaseButton", tr("With a run-up, as training"));
    phases->setMenu(new QMenu(phases));
    phases->setStyleSheet("QPushButton { padding-right: 28px; } QPushButton::menu-indicator { subcontrol-position: "
                          "right center; right: 10px; }");
    for (const Phase& phase : phasesToPractise(judgement.profile))
        phases->menu()->addAction(QString(phase.name).replace('&', "&&"), this,
                                  [this, phase] { requestPractice(phase.startS, phase.endS, phase.name); });
    QPushButton* close = makeButton(tr("&Close"), "closeCoachButton", {});
    connect(close, &QPushButton::clicked, this, &QDialog::reject);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(phases);
    buttons->addStretch();
    buttons->addWidget(close);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 16, 16, 16);
    layout->setSpacing(12);
    layout->addWidget(wrappedLabel(adviceOf(coaching, unit).join(' '), 20));
    layout->addWidget(makeLabel(coaching.worst.empty() ? tr("No stretch stands out.")
                                                       : tr("Where you were furthest off, the worst first"),
                                theme::Role::Muted));
    layout->addLayout(cards, 1);
    layout->addLayout(buttons);
    // Otherwise the first plot has the focus, and a frame that its neighbours lack.
    if (auto* worst = findChild<QPushButton*>("practiseStretchButton"))
        worst->setFocus();
    const QSize room = parent->window()->size() * 0.92;
    resize(coaching.worst.empty() ? QSize(640, 180)
                                  : QSize(300 + 480 * int(coaching.worst.size()), 820).boundedTo(room));
}

QWidget* CoachDialog::makeStretchCard(const Judgement& judgement, const WorstStretch& stretch, SpeedUnit unit) {
    auto* card = new QFrame;
    theme::setRole(card, theme::Role::Card);
    QLabel* text = wrappedLabel(sentencesOf(stretch, judgement.profile, unit), 15);
    text->setAlignment(Qt::AlignTop);
    // So that the plots of all cards stand level.
    text->setMinimumHeight(4 * QFontMetrics(text->font()).lineSpacing());
    CloseUp closeUp = closeUpOf(judgement, stretch, unit);
    auto* speed = new PlotWidget;
    auto* error = new PlotWidget;
    auto* pedals = new PlotWidget;
    speed->setAccessibleName(tr("Speed"));
    error->setAccessibleName(tr("Error"));
    pedals->setAccessibleName(tr("Pedals"));
    pedals->setObjectName("pedalsPlot");
    speed->setPlot(std::move(closeUp.speed));
    error->setPlot(std::move(closeUp.error));
    pedals->setPlot(std::move(closeUp.pedals));
    speed->linkX(error);
    speed->linkX(pedals);
    QPushButton* practise =
        makeButton(tr("Practise this stretch"), "practiseStretchButton", tr("With a run-up, as training"));
    practise->setMinimumHeight(40);
    theme::setRole(practise, theme::Role::Primary);
    connect(practise, &QPushButton::clicked, this,
            [this, fromS = stretch.startS, toS = stretch.endS, what = timesOf(stretch)] {
                requestPractice(fromS, toS, what);
            });
    auto* layout = new QVBoxLayout(card);
    layout->setContentsMargins(12, 12, 12, 12);
    layout->setSpacing(0);
    layout->addWidget(text);
    layout->addWidget(speed, 4);
    layout->addWidget(error, 2);
    layout->addWidget(pedals, 3);
    layout->addSpacing(12);
    layout->addWidget(practise);
    return card;
}

void CoachDialog::requestPractice(double fromS, double toS, const QString& what) {
    accept();
    attempt(parentWidget(), [&] { emit practiceRequested(practicePlanOf(driven_, fromS, toS, what)); });
}

CoachBar::CoachBar() : advice_(wrappedLabel({}, 14)) {
    advice_->setObjectName("coachAdvice");
    QPushButton* open =
        makeButton(tr("Co&ach…"), "coachButton", tr("The worst stretches in close-up, and a way to practise them"));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(14);
    layout->addWidget(advice_, 1);
    layout->addWidget(open);
    connect(open, &QPushButton::clicked, this, [this] {
        if (!judgement_)
            return;
        auto* dialog = new CoachDialog(*judgement_, unit_, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &CoachDialog::practiceRequested, this, &CoachBar::practiceRequested);
        dialog->open();
    });
}

void CoachBar::setJudgement(const Judgement& judgement) {
    judgement_ = &judgement;
    setVisible(!isFree(judgement.profile));
    setUnit(unit_);
}

void CoachBar::setUnit(SpeedUnit unit) {
    unit_ = unit;
    if (judgement_)
        advice_->setText(adviceOf(judgement_->coaching, unit).join(' '));
}

QString CoachBar::advice() const {
    return isHidden() ? QString() : advice_->text();
}

} // namespace dynoaid
