#include "ui/tuning/tuning_screen.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/tuning/assessment.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/refilter.h"
#include "ui/tuning/filter_panel.h"
#include "ui/tuning/settings_panel.h"
#include "ui/tuning/source_bar.h"
#include "ui/tuning/tuning_view.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDropEvent>
#include <QMimeData>
#include <QScrollArea>

namespace dynoaid {
namespace {

/// Qt Charts takes several milliseconds, and shares its thread with the Drive screen.
constexpr int kRedrawLiveMs = 50;
/// Figures that change faster cannot be read.
constexpr int kAssessEveryMs = 250;
/// The figures are over this time.
constexpr double kAssessedS = 30;
/// A filter runs for this long before what is shown of it, to settle and to learn.
constexpr double kSettlingS = 30;
constexpr int kSidePanelWidth = 350;

/// Empty unless it is one file on this machine. A bench file is left to the window.
QString droppedRecording(const QMimeData& data) {
    const QString file = data.urls().size() == 1 ? data.urls().constFirst().toLocalFile() : QString();
    return file.endsWith(".toml", Qt::CaseInsensitive) ? QString() : file;
}

} // namespace

TuningScreen::TuningScreen(Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell) {
    auto* charts = new QVBoxLayout;
    source_ = new SourceBar(cell, this);
    charts->addWidget(source_);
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
    connect(source_, &SourceBar::stretchChanged, this, &TuningScreen::redrawSoon);
    redrawTimer_.setSingleShot(true);
    connect(&redrawTimer_, &QTimer::timeout, this, &TuningScreen::redraw);
    assessTimer_.setSingleShot(true);
    connect(&assessTimer_, &QTimer::timeout, this, &TuningScreen::reassess);
    connect(&cell, &Cell::refreshed, this, &TuningScreen::followCell);
    setAcceptDrops(true);
    followSource();
    followCell();
}

QWidget* TuningScreen::makeSidePanel() {
    auto* side = new QWidget;
    panel_ = new FilterPanel(side);
    connect(panel_, &FilterPanel::edited, this, &TuningScreen::retune);
    connect(panel_, &FilterPanel::refused, this, [this](const QString& message) { showNotice(message, true); });
    connect(panel_, &FilterPanel::autoTuneRequested, this, &TuningScreen::autoTune);
    connect(panel_, &FilterPanel::namesChanged, this, &TuningScreen::listComparisons);
    notice_ = makeLabel();
    notice_->setObjectName("tuningNotice");
    notice_->setWordWrap(true);

    compare_ = new QComboBox(side);
    compare_->setObjectName("compareWith");
    compare_->setAccessibleName(tr("Compare with"));
    compare_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    listComparisons();
    connect(compare_, &QComboBox::currentIndexChanged, this, [this] {
        setting::kTuningComparison.set(compare_->currentText());
        redrawSoon();
    });
    auto* raw = new QCheckBox(tr("Show the &unfiltered cursor on Drive"), side);
    raw->setObjectName("rawCursor");
    connect(raw, &QCheckBox::toggled, this, &TuningScreen::rawCursorToggled);

    settings_ = new SettingsPanel(cell_, side);
    connect(settings_, &SettingsPanel::answered, this, [this](const QString& refusal) { showNotice(refusal, true); });

    auto* layout = new QVBoxLayout(side);
    layout->setContentsMargins(0, 0, 4, 0);
    layout->setSpacing(8);
    layout->addWidget(panel_);
    layout->addSpacing(14);
    layout->addWidget(makeLabel(tr("Compare with"), theme::Role::Heading));
    layout->addWidget(compare_);
    layout->addWidget(raw);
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
    return column;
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
    showNotice(source_->held() && whyNotTuneCell().isEmpty() ? tr("Changes also act on the driver's cursor.")
                                                             : QString(),
               false);
    if (!source_->held() && cellTuning_ && unconfirmed_.empty()) {
        tuning_ = *cellTuning_;
        panel_->setTuning(tuning_);
    }
    redrawSoon();
}

void TuningScreen::setUnit(SpeedUnit unit) {
    view_->setUnit(unit);
    redrawSoon();
}

void TuningScreen::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    settings_->refresh();
    redrawSoon();
}

void TuningScreen::setLocked(const QString& why) {
    if (std::exchange(whyLocked_, why) != why)
        redrawSoon();
}

QString TuningScreen::whyNotTuneCell() const {
    return cellTuning_ ? whyLocked_
                       : tr("In this bench, \"speed\" is no filter. Freeze the chart or open a recording to try one.");
}

void TuningScreen::followCell() {
    const std::optional<Tuning>& reported = cell_.status().tuning;
    if (reported != cellTuning_) {
        cellTuning_ = reported;
        // The echo of an earlier change must not pull a slider back.
        const auto echoed = reported ? std::ranges::find(unconfirmed_, *reported) : unconfirmed_.end();
        const bool ours = echoed != unconfirmed_.end();
        unconfirmed_.erase(unconfirmed_.begin(), ours ? echoed + 1 : echoed);
        if (reported && !ours) {
            tuning_ = *reported;
            panel_->setTuning(tuning_);
            redrawSoon();
        }
    }
    if (!isVisible() || (sinceRedraw_.isValid() && sinceRedraw_.elapsed() < kRedrawLiveMs))
        return;
    settings_->refresh();
    if (!source_->held())
        redrawSoon();
}

void TuningScreen::retune(const Tuning& tuning) {
    bool valid = false;
    try {
        validate(tuning);
        valid = true;
        if (cellTuning_ && whyLocked_.isEmpty()) {
            cell_.setTuning(tuning);
            if (tuning != *cellTuning_ || !unconfirmed_.empty())
                unconfirmed_.push_back(tuning);
        }
        tuning_ = tuning;
        showNotice({}, false);
    } catch (const Error& error) {
        showNotice(error.message(), true);
        // A recording can be refiltered even where the cell may not be tuned.
        if (source_->held() && valid)
            tuning_ = tuning;
    }
    panel_->setTuning(tuning_);
    redrawSoon();
}

void TuningScreen::autoTune() {
    if (tuning_.kind == FilterKind::Predictive) {
        retune({});
        if (tuning_ == Tuning())
            showNotice(tr("The predictive filter learns Q and R as the car is driven."), false);
        return;
    }
    const auto log =
        source_->held() ? source_->held() : std::make_shared<const SpeedLog>(source_->lastSeconds(Cell::kRecentS));
    const auto advice = std::make_shared<Advice>();
    const auto search = [log, advice, order = tuning_.order](const ReportProgress& progress) {
        *advice = dynoaid::autoTune(*log, order, progress);
    };
    runLongWork(this, tr("Auto-tuning"), search, [this, advice, kind = tuning_.kind] {
        if (advice->moved)
            retune(kind == FilterKind::Classic ? advice->classic : advice->kinematic);
        else
            showNotice(tr("Auto-tune needs driving in which the car speeds up and slows down."), true);
    });
}

void TuningScreen::showNotice(const QString& text, bool refusal) {
    notice_->setText(text.left(1).toUpper() + text.mid(1));
    theme::setRole(notice_, refusal ? theme::Role::Bad : theme::Role::Muted);
}

std::optional<Tuning> TuningScreen::comparedTuning() const {
    const int index = compare_->currentIndex();
    return index > 0 ? std::optional(panel_->named()[size_t(index - 1)].tuning) : std::nullopt;
}

void TuningScreen::redrawSoon() {
    if (isVisible() && !redrawTimer_.isActive())
        redrawTimer_.start(0);
}

void TuningScreen::redraw() {
    sinceRedraw_.start();
    const double toS = source_->endS();
    TuningView::Scene scene{.log = source_->lastSeconds(source_->windowS() + kSettlingS),
                            .filteredName = source_->held() || cellTuning_ ? tr("Filtered") : tr("Speed"),
                            .fromS = toS - source_->windowS(),
                            .toS = toS,
                            .originS = source_->held() ? source_->originS() : toS,
                            .message = source_->held() ? tr("No signal in this part of the recording.")
                                                       : tr("No signal. Wait for the tacho, or open a recording.")};
    if (source_->held()) {
        scene.filtered = refilter(scene.log, tuning_);
    } else {
        const auto& recent = cell_.recent();
        for (auto sample = recent.end() - std::ssize(scene.log.timeS); sample != recent.end(); ++sample)
            scene.filtered.push_back(sample->estimate);
    }
    if (const auto compared = comparedTuning()) {
        scene.compared = refilter(scene.log, *compared);
        scene.comparedName = compare_->currentText();
    }
    view_->showScene(scene);

    if (tuning_.kind == FilterKind::Predictive && !scene.filtered.empty())
        panel_->setLearnt({scene.filtered.back().q, scene.filtered.back().r});
    if (const QString why = source_->held() ? QString() : whyNotTuneCell(); std::exchange(whyDisabled_, why) != why) {
        enableUnless(panel_, why);
        showNotice(why, false);
    }
    panel_->setVisible(source_->held() || cellTuning_);
    source_->setHasSignal(!scene.log.timeS.empty());
    figuresStale_ = true;
    if (!assessing_ && !assessTimer_.isActive())
        assessTimer_.start(kAssessEveryMs);
}

void TuningScreen::reassess() {
    const auto figures = std::make_shared<std::pair<Assessment, std::optional<Assessment>>>();
    const auto work = [figures, log = source_->lastSeconds(kAssessedS + kSettlingS),
                       fromS = source_->endS() - kAssessedS,
                       own = source_->held() || cellTuning_ ? std::optional(tuning_) : std::nullopt,
                       compared = comparedTuning()](const ReportProgress&) {
        *figures = {own ? assess(log, *own, fromS) : Assessment(),
                    compared ? std::optional(assess(log, *compared, fromS)) : std::nullopt};
    };
    figuresStale_ = false;
    assessing_ = true;
    // It takes most of a frame, and the Drive screen shares this thread.
    runUnseen(this, work, [this, figures] {
        assessing_ = false;
        view_->showFigures(figures->first, figures->second);
        if (figuresStale_)
            assessTimer_.start(kAssessEveryMs);
    });
}

} // namespace dynoaid
