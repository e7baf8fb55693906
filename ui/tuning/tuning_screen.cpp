#include "ui/tuning/tuning_screen.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/refilter.h"
#include "ui/tuning/filter_panel.h"
#include "ui/tuning/settings_panel.h"
#include "ui/tuning/source_bar.h"
#include "ui/tuning/tuning_map.h"
#include "ui/tuning/tuning_view.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDropEvent>
#include <QMimeData>
#include <QPushButton>
#include <QScrollArea>

namespace dynoaid {
namespace {

/// Qt Charts takes several milliseconds, and shares its thread with the Drive screen.
constexpr int kRedrawLiveMs = 50;
/// The map tries some seventy tunings.
constexpr int kSurveyLiveMs = 1500;
/// A true speed that took longer to fetch is of no known time.
constexpr double kLongestFetchS = 0.004;
/// The figures are over this time.
constexpr double kAssessedS = 30;
/// A filter runs for this long before what is shown of it, to settle and to learn.
constexpr double kSettlingS = 30;
/// The smoothing needs less.
constexpr double kSmoothingLeadS = 4;
constexpr int kSidePanelWidth = 350;

/// Empty unless it is one file on this machine. A bench file is left to the window.
QString droppedRecording(const QMimeData& data) {
    const QString file = data.urls().size() == 1 ? data.urls().constFirst().toLocalFile() : QString();
    return file.endsWith(".toml", Qt::CaseInsensitive) ? QString() : file;
}

} // namespace

TuningScreen::TuningScreen(Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell), editor_(cell) {
    assessor_ = new Assessor([this](bool withLog) { return requestFigures(withLog); }, this);
    auto* charts = new QVBoxLayout;
    source_ = new SourceBar(cell, this);
    charts->addWidget(source_);
    roam_ =
        makeButton(tr("Set the car &driving"), "roam", tr("The simulated car speeds up and slows down, with no run."));
    roam_->setCheckable(true);
    source_->addButton(roam_);
    connect(roam_, &QPushButton::clicked, this, &TuningScreen::roamingToggled);
    view_ = new TuningView(this);
    charts->addWidget(view_, 1);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 10, 12, 10);
    layout->setSpacing(14);
    layout->addLayout(charts, 1);
    layout->addWidget(makeSidePanel());

    connect(view_, &TuningView::zoomed, source_, &SourceBar::zoom);
    connect(view_, &TuningView::panned, source_, &SourceBar::pan);
    connect(source_, &SourceBar::sourceChanged, this, &TuningScreen::followSource);
    connect(source_, &SourceBar::stretchChanged, this, [this] {
        drawn_.reset();
        assessor_->renew(true);
        redrawSoon();
    });
    connect(view_, &TuningView::needsScene, this, &TuningScreen::redrawSoon);
    connect(view_, &TuningView::rawCursorToggled, this, &TuningScreen::rawCursorToggled);
    connect(assessor_, &Assessor::assessed, this, [this](const Assessor::Result& result) {
        view_->showFigures(result.stretch->noiseKmh, result.own, result.best, result.compared);
        map_->showSurvey(result.survey, result.own, result.compared);
    });
    redrawTimer_.setSingleShot(true);
    connect(&redrawTimer_, &QTimer::timeout, this, &TuningScreen::redraw);
    connect(&cell, &Cell::refreshed, this, &TuningScreen::followCell);
    setAcceptDrops(true);
    followSource();
    followCell();
}

QWidget* TuningScreen::makeSidePanel() {
    auto* side = new QWidget;
    panel_ = new FilterPanel(side);
    map_ = new TuningMap(side);
    const auto retune = [this](const Tuning& tuning) { change([&] { editor_.edit(tuning, panel_->drag()); }); };
    connect(panel_, &FilterPanel::edited, this, retune);
    connect(map_, &TuningMap::chosen, this, retune);
    connect(panel_, &FilterPanel::refused, this, [this](const QString& message) { showNotice(message, true); });
    connect(panel_, &FilterPanel::autoTuneRequested, this, &TuningScreen::autoTune);
    connect(panel_, &FilterPanel::namesChanged, this, &TuningScreen::listComparisons);
    notice_ = makeLabel();
    notice_->setObjectName("tuningNotice");
    notice_->setWordWrap(true);
    notice_->setAlignment(Qt::AlignBottom);
    notice_->setMinimumHeight(2 * notice_->fontMetrics().lineSpacing());

    compare_ = new QComboBox(side);
    compare_->setObjectName("compareWith");
    compare_->setAccessibleName(tr("Compare with"));
    compare_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    listComparisons();
    connect(compare_, &QComboBox::currentIndexChanged, this, [this] {
        setting::kTuningComparison.set(compare_->currentText());
        beforeAutoTune_.reset();
        assessor_->renew(false);
        redrawSoon();
    });
    settings_ = new SettingsPanel(cell_, side);
    connect(settings_, &SettingsPanel::answered, this, [this](const QString& refusal) { showNotice(refusal, true); });

    auto* layout = new QVBoxLayout(side);
    layout->setContentsMargins(0, 0, 4, 0);
    layout->setSpacing(8);
    layout->addWidget(panel_);
    layout->addWidget(map_, 1);
    auto* compareRow = new QHBoxLayout;
    compareRow->addWidget(makeLabel(tr("Compare"), theme::Role::Heading));
    compareRow->addWidget(compare_, 1);
    layout->addLayout(compareRow);
    layout->addWidget(settings_);
    layout->addStretch();

    auto* scroll = new QScrollArea;
    scroll->setWidget(side);
    scroll->setWidgetResizable(true);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // The notice stays outside, where it is in view and never moves a slider under the mouse.
    auto* column = new QWidget(this);
    column->setFixedWidth(kSidePanelWidth);
    auto* columnLayout = new QVBoxLayout(column);
    columnLayout->setContentsMargins({});
    columnLayout->addWidget(scroll, 1);
    columnLayout->addWidget(notice_);
    columnLayout->addLayout(makeActions());
    return column;
}

QLayout* TuningScreen::makeActions() {
    undo_ = makeButton(tr("Undo"), "undoTuning", tr("Takes back the last change (Ctrl+Z)."));
    undo_->setShortcut(QKeySequence::Undo);
    connect(undo_, &QPushButton::clicked, this, [this] { change([this] { editor_.undo(); }); });
    revert_ = makeButton(tr("Re&vert"), "revertTuning", tr("Goes back to the driver's tuning."));
    connect(revert_, &QPushButton::clicked, this, [this] { change([this] { editor_.revert(); }); });
    apply_ = makeButton(tr("&Apply"), "applyTuning", tr("Gives this tuning to the driver."));
    theme::setRole(apply_, theme::Role::Primary);
    connect(apply_, &QPushButton::clicked, this, [this] {
        if (change([this] { editor_.apply(); }))
            showNotice(tr("The driver now has this tuning."), false);
    });
    auto* row = new QHBoxLayout;
    for (QPushButton* button : {undo_, revert_, apply_})
        row->addWidget(button);
    return row;
}

void TuningScreen::listComparisons() {
    const QSignalBlocker blocker(compare_);
    compare_->clear();
    compare_->addItem(tr("No second filter"));
    for (const NamedTuning& named : panel_->named())
        compare_->addItem(named.name);
    compare_->setCurrentIndex(std::max(compare_->findText(setting::kTuningComparison.text()), 0));
    redrawSoon();
}

void TuningScreen::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!droppedRecording(*event->mimeData()).isEmpty());
}

void TuningScreen::dropEvent(QDropEvent* event) {
    openRecording(droppedRecording(*event->mimeData()));
}

void TuningScreen::openRecording(const QString& file) {
    source_->openRecording(file);
}

void TuningScreen::followSource() {
    const bool dropped = editor_.unapplied() && !source_->held();
    frozenTruth_ = source_->frozen() ? trail_.truth() : Curve();
    drawn_.reset();
    assessor_->renew(true);
    change([this] { editor_.setOnCopy(source_->held() != nullptr); });
    if (dropped)
        showNotice(tr("What you tried was not applied. Freeze and Undo bring it back."), false);
}

void TuningScreen::setUnit(SpeedUnit unit) {
    view_->setUnit(unit);
    map_->setUnit(unit);
    assessor_->renew(false);
    redrawSoon();
}

void TuningScreen::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    settings_->refresh();
    redrawSoon();
}

/// The driver must find the car at rest.
void TuningScreen::hideEvent(QHideEvent* event) {
    QWidget::hideEvent(event);
    if (roam_->isChecked())
        emit roamingToggled(false);
}

void TuningScreen::setLocked(const QString& why) {
    if (std::exchange(whyLocked_, why) != why)
        showControls();
}

void TuningScreen::setSimulator(std::function<double()> trueKmh) {
    trueKmh_ = std::move(trueKmh);
    showControls();
}

void TuningScreen::setRoaming(bool roaming) {
    roam_->setChecked(roaming);
}

QString TuningScreen::whyNotTuneCell() const {
    return editor_.cellHasFilter()
               ? whyLocked_
               : tr("In this bench, \"speed\" is no filter. Freeze the chart or open a recording to try one.");
}

void TuningScreen::followCell() {
    trail_.follow(cell_);
    if (editor_.followCell()) {
        showControls();
        redrawSoon();
    }
    if (!isVisible())
        return;
    if (trueKmh_) {
        const double askedS = cell_.nowS();
        const double kmh = trueKmh_();
        if (const double answeredS = cell_.nowS(); answeredS - askedS < kLongestFetchS)
            trail_.addTruth((askedS + answeredS) / 2, kmh);
    }
    if (sinceRedraw_.isValid() && sinceRedraw_.elapsed() < kRedrawLiveMs && panel_->drag() == 0)
        return;
    settings_->refresh();
    enableUnless(roam_, cell_.status().progress.underWay() ? tr("Not during a run") : QString());
    if (source_->held())
        return;
    redrawSoon();
    if (!sinceSurvey_.isValid() || sinceSurvey_.elapsed() > kSurveyLiveMs) {
        sinceSurvey_.start();
        assessor_->renew(true);
    }
}

bool TuningScreen::change(const std::function<void()>& action) {
    QString refusal;
    try {
        action();
        beforeAutoTune_.reset();
    } catch (const Error& error) {
        refusal = error.message();
    }
    showControls();
    if (!refusal.isEmpty())
        showNotice(refusal, true);
    assessor_->renew(false);
    redrawSoon();
    return refusal.isEmpty();
}

void TuningScreen::showControls() {
    const bool onCopy = editor_.onCopy();
    const QString whyNot = onCopy ? QString() : whyNotTuneCell();
    panel_->setTuning(editor_.shown());
    panel_->setVisible(onCopy || editor_.cellHasFilter());
    enableUnless(panel_, whyNot);
    map_->setEnabled(whyNot.isEmpty());
    enableUnless(settings_, onCopy ? tr("These act on the bench at once. Go back to live to change them.") : QString());
    undo_->setEnabled(whyNot.isEmpty() && editor_.canUndo());
    revert_->setVisible(onCopy);
    revert_->setEnabled(editor_.unapplied());
    apply_->setVisible(onCopy);
    enableUnless(apply_, editor_.unapplied() ? whyNotTuneCell() : tr("The driver has this tuning."));
    roam_->setVisible(trueKmh_ && !onCopy);
    showNotice(!onCopy                       ? whyNot
               : !whyNotTuneCell().isEmpty() ? tr("Changes act on this copy only.")
               : editor_.unapplied()         ? tr("The driver does not have this tuning yet.")
                                             : tr("Changes act on this copy, until you apply them."),
               false);
}

void TuningScreen::autoTune() {
    const Tuning before = editor_.shown();
    const auto adopt = [this, before](const Tuning& tuning) {
        if (!change([&] { editor_.edit(tuning); }))
            return;
        if (editor_.shown() == before)
            return showNotice(tr("Auto-tune found nothing to change."), false);
        beforeAutoTune_ = before;
        showNotice(tr("Before: %1.\nAfter: %2.").arg(describe(before), describe(editor_.shown())), false);
    };
    if (before.kind == FilterKind::Predictive)
        return adopt({});
    const auto held = source_->held();
    const auto log = held ? held : std::make_shared<const SpeedLog>(source_->lastSeconds(Cell::kRecentS));
    const auto advice = std::make_shared<Advice>();
    const auto search = [log, advice, order = before.order](const ReportProgress& progress) {
        *advice = dynoaid::autoTune(*log, order, progress);
    };
    runLongWork(this, tr("Auto-tuning"), search, [this, advice, adopt, held, before] {
        // What was found on a recording must not reach the driver because the screen has gone live meanwhile.
        if (source_->held() != held)
            return;
        if (advice->moved)
            adopt(before.kind == FilterKind::Classic ? advice->classic : advice->kinematic);
        else
            showNotice(tr("Auto-tune needs driving in which the car speeds up and slows down."), true);
    });
}

void TuningScreen::showNotice(const QString& text, bool refusal) {
    notice_->setText(text.left(1).toUpper() + text.mid(1));
    theme::setRole(notice_, refusal ? theme::Role::Bad : theme::Role::Muted);
}

std::optional<NamedTuning> TuningScreen::compared() const {
    if (beforeAutoTune_)
        return NamedTuning{tr("Before Auto-tune"), *beforeAutoTune_};
    if (compare_->currentIndex() <= 0)
        return std::nullopt;
    NamedTuning named = panel_->named()[size_t(compare_->currentIndex() - 1)];
    named.tuning.latencyS = editor_.shown().latencyS;
    return named;
}

const Curve& TuningScreen::truth() const {
    return source_->held() ? frozenTruth_ : trail_.truth();
}

Assessor::Request TuningScreen::requestFigures(bool withLog) const {
    const auto second = compared();
    return {withLog ? source_->lastSeconds(std::max(source_->windowS(), kAssessedS) + kSettlingS) : SpeedLog(),
            source_->endS() - kAssessedS, withLog ? truth() : Curve(),
            editor_.onCopy() || editor_.cellHasFilter() ? std::optional(editor_.shown()) : std::nullopt,
            second ? std::optional(second->tuning) : std::nullopt};
}

void TuningScreen::redrawSoon() {
    if (isVisible() && !redrawTimer_.isActive())
        redrawTimer_.start(0);
}

void TuningScreen::redraw() {
    sinceRedraw_.start();
    const bool held = source_->held() != nullptr;
    const double toS = source_->endS();
    const double fromS = toS - source_->windowS();
    // A held log is filtered from the same row as for the figures, so that the two agree.
    if (!held || !drawn_)
        drawn_ = std::make_shared<const Stretch>(held ? requestFigures(true).log
                                                      : source_->lastSeconds(source_->windowS() + kSmoothingLeadS),
                                                 fromS, editor_.shown().latencyS, truth());
    TuningView::Scene scene{.stretch = drawn_,
                            .referenceIsTrue = !truth().timeS.empty() && truth().timeS.front() < (fromS + toS) / 2 &&
                                               truth().timeS.back() > fromS,
                            .filteredName = tr("Cursor"),
                            .restMessage = roam_->isVisible() && !roam_->isChecked()
                                               ? tr("The car is at rest. Set it driving to see what the filter does.")
                                               : tr("The car is at rest."),
                            .fromS = fromS,
                            .toS = toS,
                            .originS = held ? source_->originS() : toS,
                            .message = held ? tr("No signal in this part of the recording.")
                                            : tr("No signal. Wait for the tacho, or open a recording.")};
    if (held) {
        scene.filtered = filteredBy(editor_.shown(), drawn_->log);
    } else {
        const auto& recent = cell_.recent();
        for (auto sample = recent.end() - std::ssize(drawn_->log.timeS); sample != recent.end(); ++sample)
            scene.filtered.estimates.push_back(sample->estimate);
        scene.filtered.cursor = trail_.cursor();
        scene.marks = trail_.marks();
    }
    if (const auto second = compared()) {
        scene.compared =
            filteredBy(second->tuning, held ? drawn_->log : source_->lastSeconds(source_->windowS() + kSettlingS))
                .cursor;
        scene.comparedName = second->name;
    }
    view_->showScene(scene);
    if (editor_.shown().kind == FilterKind::Predictive && !scene.filtered.estimates.empty())
        panel_->setLearnt({scene.filtered.estimates.back().q, scene.filtered.estimates.back().r});
    source_->setHasSignal(!drawn_->log.timeS.empty());
}

} // namespace dynoaid
