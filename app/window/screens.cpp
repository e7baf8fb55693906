// Makes the window's screens, each when it is first needed, and wires them up. A driver waits for none but Drive.
#include "app/cells/local_can.h"
#include "app/engine/diagnostics.h"
#include "app/window/drive_page.h"
#include "app/window/main_window.h"
#include "ui/bench/ask_diagnostics.h"
#include "ui/bench/bench_screen.h"
#include "ui/brake/brake_screen.h"
#include "ui/coastdown/coast_screen.h"
#include "ui/drive/drive_screen.h"
#include "ui/help/help_button.h"
#include "ui/runs/coach.h"
#include "ui/runs/runs_screen.h"
#include "ui/simulator/simulator_panel.h"
#include "ui/tuning/tuning_screen.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QFileInfo>
#include <QPushButton>

namespace dynoaid {
namespace {

template <class Screen>
Screen* inUnitOf(DriveScreen& drive, Screen* screen) {
    screen->setUnit(drive.unit());
    QObject::connect(&drive, &DriveScreen::unitChanged, screen, &Screen::setUnit);
    return screen;
}

} // namespace

void MainWindow::addScreens() {
    addScreen(tr("Drive"), drivePage_);
    addScreen(tr("Tuning"), [this] { return makeTuning(); });
    addScreen(tr("Runs"), [this] { return makeRuns(); });
    addScreen(tr("Bench"), [this] { return makeBench(); });
    addScreen(tr("Brake test"), [this] { return makeBrake(); });
    addScreen(tr("Coast-down"), [this] { return makeCoast(); });
    connect(drivePage_, &DrivePage::replayBegan, this, [this] { showScreen(drivePage_); });
    connect(drivePage_, &DrivePage::replayLeft, this, [this] { showScreen(&runs()); });
    help().offerDiagnostics(
        [this] { askWhereToSaveDiagnostics(this, [this](const QString& file) { writeDiagnostics(file); }); });
}

QWidget* MainWindow::makeTuning() {
    tuning_ = inUnitOf(*drive_, new TuningScreen(cell_));
    connect(tuning_, &TuningScreen::rawCursorToggled, drive_, &DriveScreen::showRawCursor);
    connect(tuning_, &TuningScreen::lagShown, this,
            [this](const Tuning& tuning, double lagS) { lagWatch_.setMeasured(tuning, lagS); });
    connect(tuning_, &TuningScreen::roamingToggled, &simulator_, &SimulatorInput::setRoaming);
    tellTuningOfBench();
    return tuning_;
}

QWidget* MainWindow::makeRuns() {
    runs_ = inUnitOf(*drive_, new RunsScreen);
    connect(runs_, &RunsScreen::replayRequested, this, [this](const QString& file) {
        if (cell_.status().progress.underWay())
            showError(this, tr("A run is under way, and its driver needs the Drive screen."));
        else
            drivePage_->replay(file);
    });
    connect(runs_, &RunsScreen::profileMade, this, [this](const QString& file) {
        if (!cell_.status().progress.underWay())
            askToConfirm(
                this, tr("The profile is written"), tr("Drive %1 next?").arg(QFileInfo(file).fileName()), tr("&Use it"),
                "useProfile", [this, file] { openFile(file); }, QMessageBox::AcceptRole);
    });
    connect(runs_, &RunsScreen::runShown, this, [this](const QString& file) {
        if (file == lastRun_)
            drive_->setCoaching(runs_->coach().advice());
    });
    connect(&runs_->coach(), &CoachBar::practiceRequested, this, [this](const TestPlan& practice) {
        attempt(this, [&] {
            practice_->practise(practice);
            drivePage_->closeReplay();
            showScreen(drivePage_);
        });
    });
    return runs_;
}

RunsScreen& MainWindow::runs() {
    makeScreen(kRuns);
    return *runs_;
}

QWidget* MainWindow::makeBench() {
    bench_ = new BenchScreen(cell_);
    bench_->offerCan(makeLocalCanListener(cell_));
    simulatorPanel_ = new SimulatorPanel(simulator_);
    bench_->addPanel(tr("Simulator"), simulatorPanel_);
    connect(bench_, &BenchScreen::diagnosticsRequested, this, &MainWindow::writeDiagnostics);
    connect(bench_, &BenchScreen::benchRequested, this,
            [this](const QString& file) { attempt(this, [&] { useBench(file); }); });
    tellScreensOfBench();
    return bench_;
}

QWidget* MainWindow::makeBrake() {
    brake_ = inUnitOf(*drive_, new BrakeScreen(cell_));
    return brake_;
}

QWidget* MainWindow::makeCoast() {
    coast_ = inUnitOf(*drive_, new CoastScreen(cell_));
    connect(coast_, &CoastScreen::simCoastChanged, &simulator_, &SimulatorInput::changed);
    connect(coast_, &CoastScreen::robotChosen, &simulator_, &SimulatorInput::setRobot);
    return coast_;
}

void MainWindow::tellTuningOfBench() {
    const auto trueKmh = [this] { return cell_.engine()->simulator()->truth().speedKmh; };
    if (tuning_)
        tuning_->setSimulator(cell_.engine() && cell_.engine()->simulator() ? trueKmh : std::function<double()>());
}

void MainWindow::tellScreensOfBench() {
    tellTuningOfBench();
    if (bench_) {
        bench_->setBenchFile(benchFile_);
        bench_->setPanelVisible(simulatorPanel_, benchFile_.isEmpty());
    }
}

void MainWindow::tellScreensOfFrame(const QString& whyLocked) {
    if (bench_)
        bench_->setLocked(whyLocked);
    if (tuning_)
        tuning_->setRoaming(simulator_.controls().roaming);
    if (coast_)
        coast_->showSimulator(benchFile_.isEmpty(), simulator_.controls().robot);
}

void MainWindow::writeDiagnostics(const QString& file) {
    attempt(this, [&] { saveDiagnostics(file, cell_.engine() ? &cell_.engine()->bench() : nullptr, cell_.status()); });
}

} // namespace dynoaid
