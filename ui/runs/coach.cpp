#include "ui/runs/coach.h"

#include "core/analysis/coaching_text.h"
#include "core/procedure/practice_plan.h"
#include "core/profile/free_drive.h"
#include "ui/report/coach_plots.h"
#include "ui/runs/text_table_view.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>

namespace dynoaid {
namespace {

constexpr int kListPixels = 340;
constexpr int kAroundStretch = 20;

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
    QPushButton* phases = makeButton(tr("Practise a &phase"), "practisePhaseButton", tr("With a run-up, as training"));
    phases->setMenu(new QMenu(phases));
    styleMenuButton(*phases);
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
    if (coaching.worst.empty())
        layout->addWidget(makeLabel(tr("No stretch stands out."), theme::Role::Muted), 1);
    else
        layout->addLayout(makeStretches(judgement, unit), 1);
    layout->addLayout(buttons);
    if (auto* stretches = findChild<QListWidget*>())
        stretches->setFocus();
    resize(coaching.worst.empty() ? QSize(640, 180) : QSize(1400, 860).boundedTo(parent->window()->size() * 0.94));
}

/// One close-up at a time, beside the list: on a small screen, three would each be too flat to read.
QLayout* CoachDialog::makeStretches(const Judgement& judgement, SpeedUnit unit) {
    const std::vector<WorstStretch>& worst = judgement.coaching.worst;
    auto* list = new QListWidget;
    list->setObjectName("worstStretches");
    list->setAccessibleName(tr("Where you were furthest off, the worst first"));
    list->setFixedWidth(kListPixels);
    list->setWordWrap(true);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setFont(theme::font(15));
    list->setSpacing(4);
    std::vector<CloseUp> closeUps;
    for (const WorstStretch& stretch : worst) {
        auto* item = new QListWidgetItem(sentencesOf(stretch, judgement.profile, unit), list);
        // The list's own measure is so tight that it may cut the last line off.
        const QRect line(0, 0, kListPixels - 2 * kAroundStretch, 0);
        item->setSizeHint(list->fontMetrics().boundingRect(line, Qt::TextWordWrap, item->text()).size() +
                          QSize(0, kAroundStretch));
        closeUps.push_back(closeUpOf(judgement, stretch, unit));
    }

    auto* plots = new QVBoxLayout;
    plots->setSpacing(0);
    const auto addPlot = [plots](const QString& name, int share) {
        auto* plot = new PlotWidget;
        plot->setAccessibleName(name);
        plots->addWidget(plot, share);
        return plot;
    };
    PlotWidget* speed = addPlot(tr("Speed"), 4);
    PlotWidget* error = addPlot(tr("Error"), 2);
    PlotWidget* pedals = addPlot(tr("Pedals"), 3);
    pedals->setObjectName("pedalsPlot");
    speed->linkX(error);
    speed->linkX(pedals);
    connect(list, &QListWidget::currentRowChanged, this, [=](int row) {
        const CloseUp& closeUp = closeUps.at(size_t(std::max(row, 0)));
        speed->setPlot(closeUp.speed);
        error->setPlot(closeUp.error);
        pedals->setPlot(closeUp.pedals);
        speed->showAll();
    });
    list->setCurrentRow(0);

    QPushButton* practise =
        makeButton(tr("Practise this &stretch"), "practiseStretchButton", tr("With a run-up, as training"));
    practise->setMinimumHeight(40);
    practise->setDefault(true);
    theme::setRole(practise, theme::Role::Primary);
    connect(practise, &QPushButton::clicked, this, [this, list, worst] {
        const WorstStretch& stretch = worst.at(size_t(std::max(list->currentRow(), 0)));
        requestPractice(stretch.startS, stretch.endS, timesOf(stretch));
    });

    auto* choice = new QVBoxLayout;
    choice->addWidget(makeLabel(list->accessibleName(), theme::Role::Muted));
    choice->addWidget(list, 1);
    choice->addWidget(practise);
    auto* both = new QHBoxLayout;
    both->addLayout(choice);
    both->addLayout(plots, 1);
    return both;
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
