#include "ui/brake/brake_screen.h"

#include "core/analysis/brake_file.h"
#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/record/run_reader.h"
#include "ui/brake/brake_form.h"
#include "ui/brake/brake_view.h"
#include "ui/cell/cell.h"
#include "ui/profiles/profile_memory.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>

namespace dynoaid {
namespace {

/// Half a minute across the screen moves by about a pixel in this time.
constexpr int kLiveBrakeRedrawMs = 50;
constexpr int kBrakePanelWidth = 280;

} // namespace

BrakeScreen::BrakeScreen(Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(16, 10, 16, 12);
    row->setSpacing(10);
    row->addWidget(makeSidePanel());
    view_ = new BrakeView;
    row->addWidget(view_, 1);

    connect(source_, &QComboBox::currentIndexChanged, this, &BrakeScreen::changeSource);
    connect(form_, &BrakeForm::changed, this, &BrakeScreen::recompute);
    connect(open_, &QPushButton::clicked, this, &BrakeScreen::chooseRecording);
    connect(export_, &QPushButton::clicked, this, &BrakeScreen::chooseExport);
    connect(pause_, &QPushButton::clicked, this, [this](bool paused) {
        // The polls of a pause are not kept, so that the held stop can be estimated again with other settings.
        if (paused)
            showLive();
        else
            changeSource();
    });
    connect(newNoise_, &QPushButton::clicked, this, [this] {
        ++seed_;
        recompute();
    });
    connect(&cell_, &Cell::refreshed, this, &BrakeScreen::takeLive);
    connect(&cell_, &Cell::channelsChanged, this, [this] {
        if (source() == Source::Live)
            changeSource();
    });
    changeSource();
}

QWidget* BrakeScreen::makeSidePanel() {
    source_ = new QComboBox;
    source_->setObjectName("source");
    source_->setAccessibleName(tr("Source"));
    source_->addItems({tr("Simulation"), tr("Live channels"), tr("Recording")});
    source_->setCurrentIndex(std::clamp(setting::kBrakeSource.value().toInt(), 0, source_->count() - 1));
    newNoise_ = makeButton(tr("&New noise"), "newNoise", tr("Repeats the stop with the next seed."));
    pause_ = makeButton(tr("Free&ze"), "pause", tr("Holds the picture, to zoom in, try other settings or export it."));
    pause_->setCheckable(true);
    open_ = makeButton(tr("Open…"), "open", tr("A run, or a table of wheel speed and brake torque."));
    form_ = new BrakeForm;
    note_ = makeLabel({}, theme::Role::Muted);
    note_->setObjectName("note");
    note_->setFont(theme::font(12));
    note_->setWordWrap(true);
    note_->setAlignment(Qt::AlignTop);
    note_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* defaults = makeButton(tr("Defaults"), "defaults", tr("Restores the published wheel and tuning."));
    connect(defaults, &QPushButton::clicked, form_, &BrakeForm::restoreDefaults);
    export_ = makeButton(tr("E&xport CSV…"), "export", tr("Writes every step of what is shown."));

    auto* panel = new QFrame;
    theme::setRole(panel, theme::Role::Card);
    panel->setFixedWidth(kBrakePanelWidth);
    auto* column = new QVBoxLayout(panel);
    auto* top = new QHBoxLayout;
    column->addLayout(top);
    top->addWidget(source_, 1);
    for (QPushButton* button : {newNoise_, pause_, open_})
        top->addWidget(button);
    column->addWidget(form_);
    column->addWidget(note_, 1);
    auto* bottom = new QHBoxLayout;
    column->addLayout(bottom);
    bottom->addWidget(defaults);
    bottom->addWidget(export_);
    return panel;
}

BrakeScreen::Source BrakeScreen::source() const {
    return static_cast<Source>(source_->currentIndex());
}

void BrakeScreen::setUnit(SpeedUnit unit) {
    unit_ = unit;
    form_->setUnit(unit);
    redraw();
}

void BrakeScreen::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    redraw();
}

void BrakeScreen::changeSource() {
    setting::kBrakeSource.set(source_->currentIndex());
    newNoise_->setVisible(source() == Source::Simulation);
    pause_->setVisible(source() == Source::Live);
    open_->setVisible(source() == Source::Recording);
    form_->setSimulating(source() == Source::Simulation);
    live_.reset();
    pause_->setChecked(false);
    advise({});
    view_->resetZoom();
    recompute();
}

void BrakeScreen::recompute() {
    ++request_;
    if (source() == Source::Live) {
        startLive();
    } else if (source() == Source::Recording) {
        estimateOpenRecording();
    } else {
        StopSetup setup = form_->setup();
        setup.seed = seed_;
        present(simulateStop(setup), tr("Simulated with seed %1.").arg(seed_));
    }
}

void BrakeScreen::startLive() {
    try {
        if (live_)
            live_->setSettings(form_->setup().estimator);
        else
            live_.emplace(cell_.channels(), form_->setup().estimator);
        showLive();
    } catch (const InputError& error) {
        advise(
            tr("There are no live channels to show: %1.\n\nTo try it without hardware, run \"dynoaid simulate\", and "
               "choose its brake stand under \"From example\" on the Bench screen.")
                .arg(error.message()));
    }
}

void BrakeScreen::takeLive() {
    if (!live_ || pause_->isChecked())
        return;
    live_->add(cell_.newRows());
    if (isVisible() && (!sinceLiveDrawn_.isValid() || sinceLiveDrawn_.hasExpired(kLiveBrakeRedrawMs)))
        showLive();
}

void BrakeScreen::showLive() {
    if (!live_)
        return;
    sinceLiveDrawn_.start();
    if (live_->trace().empty())
        advise(tr("Waiting for the first samples of wheel and brake_torque."));
    else if (const QString obstacle = live_->obstacle(); !obstacle.isEmpty())
        advise(obstacle);
    else
        present(live_->trace(),
                (cell_.simulated() ? tr("The last %1 s of the simulator.") : tr("The last %1 s of the bench."))
                    .arg(LiveBrake::kKeptS));
}

void BrakeScreen::openRecording(const QString& file) {
    auto loaded = std::make_shared<BrakeRecording>();
    runLongWork(
        this, tr("Reading the recording"),
        [file, loaded](const ReportProgress& progress) { *loaded = loadBrakeRecording(file, {}, progress); },
        [this, loaded] {
            recording_ = loaded;
            const QSignalBlocker quiet(source_);
            source_->setCurrentIndex(static_cast<int>(Source::Recording));
            changeSource();
        });
}

void BrakeScreen::estimateOpenRecording() {
    if (!recording_) {
        advise(tr("Open a run, or a table with time_s, wheel_rad_s, brake_torque_nm and roller_kmh."));
        return;
    }
    const EstimatorSettings settings = form_->setup().estimator;
    QStringList notes{QFileInfo(recording_->file).fileName()};
    if (recording_->simulated)
        notes << tr("Recorded on the simulator.");
    try {
        notes << recording_->warnings << checkRecording(*recording_, settings.kind);
    } catch (const InputError& error) {
        advise(error.message());
        return;
    }
    auto trace = std::make_shared<BrakeTrace>();
    runLongWork(
        this, tr("Estimating"),
        [recording = recording_, settings, trace](const ReportProgress& progress) {
            *trace = estimateRecording(*recording, settings, progress);
        },
        [this, trace, notes, request = request_] {
            if (request == request_)
                present(std::move(*trace), notes.join('\n'));
        },
        [this, request = request_] {
            if (request == request_)
                advise(tr("Cancelled. Change a setting or open a recording to estimate again."));
        });
}

void BrakeScreen::present(BrakeTrace trace, const QString& note) {
    trace_ = std::make_shared<const BrakeTrace>(std::move(trace));
    note_->setText(note);
    enableUnless(export_, {});
    redraw();
}

void BrakeScreen::advise(const QString& advice) {
    view_->showAdvice(advice);
    trace_.reset();
    note_->clear();
    enableUnless(export_, tr("There is nothing to export yet."));
}

void BrakeScreen::redraw() {
    if (!trace_ || !isVisible())
        return;
    const StopSetup setup = form_->setup();
    const double setPoint = source() == Source::Simulation ? setup.setPoint : kNoValue;
    view_->showTrace(trace_, {unit_, setup.estimator.car.radiusM, form_->road(), setPoint}, setup.estimator.kind,
                     live_ && !pause_->isChecked());
}

void BrakeScreen::chooseRecording() {
    askForFile(this, tr("Open a brake test"), setting::kBrakeFolder.text(),
               tr("Recordings (*.dynorun %1);;All files (*)").arg(tableFilePatterns().join(' ')),
               [this](const QString& file) {
                   setting::kBrakeFolder.set(QFileInfo(file).absolutePath());
                   openRecording(file);
               });
}

void BrakeScreen::chooseExport() {
    // What is exported is what was seen when the button was pressed.
    pause_->setChecked(live_.has_value());
    const QString offered = QDir(setting::kBrakeFolder.text()).filePath("brake-test.csv");
    askWhereToSave(this, tr("Export the brake test"), offered, tr("CSV (*.csv)"), "csv", [this](const QString& file) {
        setting::kBrakeFolder.set(QFileInfo(file).absolutePath());
        exportCsv(file);
    });
}

void BrakeScreen::exportCsv(const QString& file) {
    if (!trace_)
        return;
    const QFileInfo target(file);
    if (target.exists() && (looksLikeRun(file) || (recording_ && target == QFileInfo(recording_->file)))) {
        showError(this, tr("%1 is a run or the open recording. Export under another name.").arg(file));
        return;
    }
    runLongWork(this, tr("Exporting"),
                [trace = trace_, file](const ReportProgress& progress) { writeBrakeCsv(*trace, file, progress); });
}

} // namespace dynoaid
