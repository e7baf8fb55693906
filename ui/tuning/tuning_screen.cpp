#include "ui/tuning/tuning_screen.h"

#include "core/base/error.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/refilter.h"
#include "ui/tuning/source_bar.h"
#include "ui/tuning/tuning_sidebar.h"
#include "ui/tuning/tuning_view.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QBoxLayout>
#include <QDropEvent>
#include <QMimeData>
#include <QPushButton>

#include <algorithm>
#include <utility>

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
    side_ = new TuningSidebar(cell, this);
    layout->addWidget(side_);
    connectSidebar();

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
    connect(assessor_, &Assessor::assessed, this, &TuningScreen::showFigures);
    redrawTimer_.setSingleShot(true);
    connect(&redrawTimer_, &QTimer::timeout, this, &TuningScreen::redraw);
    connect(&cell, &Cell::refreshed, this, &TuningScreen::followCell);
    setAcceptDrops(true);
    followSource();
    followCell();
}

void TuningScreen::connectSidebar() {
    connect(side_, &TuningSidebar::edited, this,
            [this](const Tuning& tuning) { change([&] { editor_.edit(tuning, side_->drag()); }); });
    connect(side_, &TuningSidebar::autoTuneRequested, this, &TuningScreen::autoTune);
    connect(side_, &TuningSidebar::undoRequested, this, [this] { change([this] { editor_.undo(); }); });
    connect(side_, &TuningSidebar::revertRequested, this, [this] { change([this] { editor_.revert(); }); });
    connect(side_, &TuningSidebar::applyRequested, this, [this] {
        if (change([this] { editor_.apply(); }))
            side_->showNotice(tr("The driver now has this tuning."));
    });
    connect(side_, &TuningSidebar::comparisonChanged, this, &TuningScreen::renew);
}

void TuningScreen::showFigures(const Assessor::Result& result) {
    view_->showFigures(result.stretch->noiseKmh, result.own, result.best, result.compared);
    side_->showSurvey(result.survey, result.own, result.compared);
    if (result.tuning && (!source_->held() || source_->frozen()))
        emit lagShown(*result.tuning, result.own.lagS);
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
        side_->showNotice(tr("What you tried was not applied. Freeze and Undo bring it back."));
}

void TuningScreen::setUnit(SpeedUnit unit) {
    view_->setUnit(unit);
    side_->setUnit(unit);
    renew();
}

void TuningScreen::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    side_->refreshSettings();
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
        renew();
    }
    if (!isVisible())
        return;
    if (trueKmh_) {
        const double askedS = cell_.nowS();
        const double kmh = trueKmh_();
        if (const double answeredS = cell_.nowS(); answeredS - askedS < kLongestFetchS)
            trail_.addTruth((askedS + answeredS) / 2, kmh);
    }
    if (sinceRedraw_.isValid() && sinceRedraw_.elapsed() < kRedrawLiveMs && side_->drag() == 0)
        return;
    side_->refreshSettings();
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
        side_->setBeforeAutoTune({});
    } catch (const Error& error) {
        refusal = error.message();
    }
    showControls();
    if (!refusal.isEmpty())
        side_->showRefusal(refusal);
    renew();
    return refusal.isEmpty();
}

void TuningScreen::showControls() {
    side_->showEditor(editor_, whyNotTuneCell());
    roam_->setVisible(trueKmh_ && !editor_.onCopy());
}

void TuningScreen::autoTune() {
    const Tuning before = editor_.shown();
    const auto adopt = [this, before](const Tuning& tuning) {
        if (!change([&] { editor_.edit(tuning); }))
            return;
        if (editor_.shown() == before)
            return side_->showNotice(tr("Auto-tune found nothing to change."));
        side_->setBeforeAutoTune(before);
        side_->showNotice(tr("Before: %1.\nAfter: %2.").arg(describe(before), describe(editor_.shown())));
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
            side_->showRefusal(tr("Auto-tune needs driving in which the car speeds up and slows down."));
    });
}

const Curve& TuningScreen::truth() const {
    return source_->held() ? frozenTruth_ : trail_.truth();
}

Assessor::Request TuningScreen::requestFigures(bool withLog) const {
    const auto second = side_->compared(editor_.shown().latencyS);
    return {withLog ? source_->lastSeconds(std::max(source_->windowS(), kAssessedS) + kSettlingS) : SpeedLog(),
            source_->endS() - kAssessedS, withLog ? truth() : Curve(),
            editor_.onCopy() || editor_.cellHasFilter() ? std::optional(editor_.shown()) : std::nullopt,
            second ? std::optional(second->tuning) : std::nullopt};
}

void TuningScreen::renew() {
    assessor_->renew(false);
    redrawSoon();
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
    if (const auto second = side_->compared(editor_.shown().latencyS)) {
        scene.compared =
            filteredBy(second->tuning, held ? drawn_->log : source_->lastSeconds(source_->windowS() + kSettlingS))
                .cursor;
        scene.comparedName = second->name;
    }
    view_->showScene(scene);
    if (editor_.shown().kind == FilterKind::Predictive && !scene.filtered.estimates.empty())
        side_->setLearnt({scene.filtered.estimates.back().q, scene.filtered.estimates.back().r});
    source_->setHasSignal(!drawn_->log.timeS.empty());
}

} // namespace dynoaid
