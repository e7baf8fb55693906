#include "ui/brake/brake_screen.h"

#include "core/analysis/brake_file.h"
#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/record/run_reader.h"
#include "ui/brake/brake_form.h"
#include "ui/brake/brake_report.h"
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
constexpr int kBrakePanelWidth = 290;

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
    connect(export_, &QPushButton::clicked, this,
            [this] { chooseOutput(tr("Export the brake test"), tr("CSV (*.csv)"), "csv", &BrakeScreen::exportCsv); });
    connect(report_, &QPushButton::clicked, this,
            [this] { chooseOutput(tr("Save the report"), tr("PDF (*.pdf)"), "pdf", &BrakeScreen::saveReport); });
    connect(pause_, &QPushButton::clicked, this, [this](bool paused) {
        // The polls of a pause are not kept, so that the held stop can be estimated again with other settings.
        if (paused)
            showLive();
        else
            changeSource();
    });
    connect(repeat_, &QPushButton::clicked, this, [this] {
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
    source_->addItems({tr("Simulated stop"), tr("Live from the bench"), tr("Recording")});
    source_->setCurrentIndex(std::clamp(setting::kBrakeSource.value().toInt(), 0, source_->count() - 1));
    repeat_ = makeButton(tr("&Repeat"), "repeatStop",
                         tr("Simulates the same stop again. The sensors' noise differs, as it would on a rig."));
    pause_ = makeButton(tr("Free&ze"), "pause", tr("Holds the picture, to zoom in, try other settings or export it."));
    pause_->setCheckable(true);
    open_ = makeButton(tr("&Open…"), "open", tr("A run, or a table of wheel speed and brake torque."));
    form_ = new BrakeForm;
    note_ = makeLabel({}, theme::Role::Muted);
    note_->setObjectName("note");
    note_->setFont(theme::font(12));
    note_->setWordWrap(true);
    note_->setAlignment(Qt::AlignTop);
    note_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* defaults = makeButton(tr("Defaults"), "defaults", tr("Puts every field back to its first value."));
    connect(defaults, &QPushButton::clicked, form_, &BrakeForm::restoreDefaults);
    export_ = makeButton(tr("E&xport…"), "export",
                         tr("Writes every sample of what is shown, as a table for a spreadsheet (CSV)."));
    report_ =
        makeButton(tr("Re&port…"), "brakeReport", tr("Writes the settings, the stops and their plots as a PDF file."));

    auto* panel = new QFrame;
    theme::setRole(panel, theme::Role::Card);
    panel->setFixedWidth(kBrakePanelWidth);
    auto* column = new QVBoxLayout(panel);
    auto* top = new QHBoxLayout;
    column->addLayout(top);
    top->addWidget(source_, 1);
    for (QPushButton* button : {repeat_, pause_, open_})
        top->addWidget(button);
    column->addWidget(form_);
    column->addWidget(note_, 1);
    auto* bottom = new QHBoxLayout;
    column->addLayout(bottom);
    bottom->addWidget(defaults);
    bottom->addWidget(export_);
    bottom->addWidget(report_);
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
    repeat_->setVisible(source() == Source::Simulation);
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
        present({.trace = simulateStop(setup), .setup = setup, .simulated = true},
                tr("Simulated stop no. %1. Nothing is measured.").arg(seed_));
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
        present({live_->trace(), form_->setup(), {}, cell_.plan().vehicle.name, cell_.simulated()},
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
    const auto test = std::make_shared<BrakeTest>(
        BrakeTest{.setup = form_->setup(), .file = recording_->file, .simulated = recording_->simulated});
    try {
        test->warnings = recording_->warnings + checkRecording(*recording_, test->setup.estimator.kind);
    } catch (const InputError& error) {
        advise(error.message());
        return;
    }
    QStringList notes{QFileInfo(test->file).fileName()};
    if (test->simulated)
        notes << tr("Recorded on the simulator.");
    notes << test->warnings;
    runLongWork(
        this, tr("Estimating"),
        [recording = recording_, test](const ReportProgress& progress) {
            test->trace = estimateRecording(*recording, test->setup.estimator, progress);
        },
        [this, test, notes, request = request_] {
            if (request == request_)
                present(std::move(*test), notes.join('\n'));
        },
        [this, request = request_] {
            if (request == request_)
                advise(tr("Cancelled. Change a setting or open a recording to estimate again."));
        });
}

void BrakeScreen::present(BrakeTest test, const QString& note) {
    test_ = std::make_shared<const BrakeTest>(std::move(test));
    note_->setText(note);
    // A small monitor has no room for a recording's warnings.
    note_->setToolTip(plainTip(note));
    for (QPushButton* button : {export_, report_})
        enableUnless(button, {});
    redraw();
}

void BrakeScreen::advise(const QString& advice) {
    view_->showAdvice(advice);
    test_.reset();
    note_->clear();
    note_->setToolTip({});
    for (QPushButton* button : {export_, report_})
        enableUnless(button, tr("There is nothing to write yet."));
}

void BrakeScreen::redraw() {
    if (test_ && isVisible())
        view_->showTest(test_, unit_, live_ && !pause_->isChecked());
}

void BrakeScreen::chooseRecording() {
    askForFile(this, tr("Open a brake test"), setting::kBrakeFolder.text(),
               tr("Recordings (*.dynorun %1);;All files (*)").arg(tableFilePatterns().join(' ')),
               [this](const QString& file) {
                   setting::kBrakeFolder.set(QFileInfo(file).absolutePath());
                   openRecording(file);
               });
}

void BrakeScreen::chooseOutput(const QString& title, const QString& filter, const QString& suffix,
                               void (BrakeScreen::*save)(const QString&)) {
    // What is written is what was seen when the button was pressed.
    pause_->setChecked(live_.has_value());
    const QString offered = QDir(setting::kBrakeFolder.text(QDir::homePath())).filePath("brake-test." + suffix);
    askWhereToSave(this, title, offered, filter, suffix, [this, save](const QString& file) {
        setting::kBrakeFolder.set(QFileInfo(file).absolutePath());
        (this->*save)(file);
    });
}

bool BrakeScreen::mayWriteTo(const QString& file) {
    const QFileInfo target(file);
    const bool precious =
        target.exists() && (looksLikeRun(file) || (recording_ && target == QFileInfo(recording_->file)));
    if (precious)
        showError(this, tr("%1 is a run or the open recording. Choose another name.").arg(file));
    return test_ && !precious;
}

void BrakeScreen::exportCsv(const QString& file) {
    if (mayWriteTo(file))
        runLongWork(this, tr("Exporting"), [test = test_, file](const ReportProgress& progress) {
            writeBrakeCsv(test->trace, file, progress);
        });
}

void BrakeScreen::saveReport(const QString& file) {
    if (mayWriteTo(file))
        runLongWork(this, tr("Writing the report"),
                    [test = test_, file, unit = unit_](const ReportProgress&) { writeReport(*test, file, unit); });
}

} // namespace dynoaid
