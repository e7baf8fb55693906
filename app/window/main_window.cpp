#include "app/window/main_window.h"

#include "app/cells/local_can.h"
#include "app/engine/diagnostics.h"
#include "app/window/arm_button.h"
#include "app/window/drive_page.h"
#include "core/base/settings.h"
#include "core/bench/load_bench.h"
#include "core/cell/no_signal.h"
#include "core/record/run_reader.h"
#include "hardware/os/stop_signal.h"
#include "ui/bench/bench_screen.h"
#include "ui/brake/brake_screen.h"
#include "ui/coastdown/coast_screen.h"
#include "ui/drive/drive_screen.h"
#include "ui/runs/coach.h"
#include "ui/runs/runs_screen.h"
#include "ui/runs/standing_panel.h"
#include "ui/runs/test_details_dialog.h"
#include "ui/simulator/simulator_panel.h"
#include "ui/tuning/tuning_screen.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QApplication>
#include <QDropEvent>
#include <QMessageBox>
#include <QMimeData>

namespace dynoaid {

MainWindow::MainWindow(const WindowRequest& request)
    : cell_([this] { return runs_->folder(); }), drivePage_(new DrivePage(cell_)), drive_(&drivePage_->live()),
      tuning_(new TuningScreen(cell_)), runs_(new RunsScreen), bench_(new BenchScreen(cell_)),
      brake_(new BrakeScreen(cell_)), coast_(new CoastScreen(cell_)), simulator_(new SimulatorPanel),
      standing_(new StandingPanel(cell_)) {
    setAcceptDrops(true);
    addScreens();
    connectRuns();
    connect(this, &Shell::frame, this, &MainWindow::onFrame);
    connect(this, &Shell::alarmActionChosen, this, &MainWindow::onAlarmAction);

    planControls_ = std::make_unique<PlanControls>(cell_, *drive_, request.profile, request.vehicle);
    practice_ = std::make_unique<PracticeControl>(cell_, *drive_, *planControls_);
    robotButton_ = drive_->addButton(tr("&Robot"), "robotButton");
    robotButton_->setToolTip(tr("A robot drives the simulator, until Up or Down is pressed"));
    robotButton_->setCheckable(true);
    connect(robotButton_, &QPushButton::clicked, simulator_, &SimulatorPanel::setRobot);

    request.benchFile ? useBench(*request.benchFile) : restoreBench();
    interruptedRuns_ = OpenRuns::takeInterrupted();
    simulator_->setRobot(request.robot);
    // Once the window is on screen, since it may have to ask.
    QTimer::singleShot(0, this, [this, request] {
        if (!request.file.isEmpty())
            openFile(request.file);
        cell_.runner().startWhenReady(request.start);
    });
}

MainWindow::~MainWindow() {
    disconnect(tuning_, nullptr, simulator_, nullptr);
    deleteScreens();
}

void MainWindow::addScreens() {
    addScreen(tr("Drive"), drivePage_);
    addScreen(tr("Tuning"), tuning_);
    addScreen(tr("Runs"), runs_);
    addScreen(tr("Bench"), bench_);
    addScreen(tr("Brake test"), brake_);
    addScreen(tr("Coast-down"), coast_);
    addToBar(new ArmButton(cell_));
    addFooter(standing_);
    bench_->offerCan(makeLocalCanListener(cell_));
    bench_->addPanel(tr("Simulator"), simulator_);

    connect(drive_, &DriveScreen::unitChanged, this, &MainWindow::useUnit);
    connect(tuning_, &TuningScreen::rawCursorToggled, drive_, &DriveScreen::showRawCursor);
    const auto steerSimulator = [this] {
        SimControls controls = simulator_->controls();
        controls.coast = coast_->simCoast();
        cell_.setSimControls(controls);
    };
    connect(simulator_, &SimulatorPanel::changed, this, steerSimulator);
    connect(coast_, &CoastScreen::simCoastChanged, this, steerSimulator);
    connect(coast_, &CoastScreen::robotChosen, simulator_, &SimulatorPanel::setRobot);
    connect(tuning_, &TuningScreen::roamingToggled, simulator_, &SimulatorPanel::setRoaming);
    connect(bench_, &BenchScreen::diagnosticsRequested, this, [this](const QString& file) {
        attempt(this,
                [&] { saveDiagnostics(file, cell_.engine() ? &cell_.engine()->bench() : nullptr, cell_.status()); });
    });
    connect(bench_, &BenchScreen::benchRequested, this,
            [this](const QString& file) { attempt(this, [&] { useBench(file); }); });
    useUnit(drive_->unit());
}

void MainWindow::connectRuns() {
    connect(&cell_, &LocalCell::runBegan, drivePage_, &DrivePage::closeReplay);

    connect(&cell_, &LocalCell::runSaved, this, [this](const QString& file, const QString& remark) {
        lastRun_ = QFileInfo(file).absoluteFilePath();
        cell_.setDetails(detailsForNextRun(cell_.plan().details));
        rememberDetails(cell_.plan().details);
        runs_->showRun(file);
        if (!cell_.status().progress.underWay())
            showScreen(runs_);
        if (!remark.isEmpty())
            showError(this, remark);
    });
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
    connect(drivePage_, &DrivePage::replayBegan, this, [this] { showScreen(drivePage_); });
    connect(drivePage_, &DrivePage::replayLeft, this, [this] { showScreen(runs_); });
}

void MainWindow::useUnit(SpeedUnit unit) {
    tuning_->setUnit(unit);
    runs_->setUnit(unit);
    brake_->setUnit(unit);
    coast_->setUnit(unit);
}

void MainWindow::restoreBench() {
    const QString file = setting::kBench.text();
    try {
        useBench(file);
    } catch (const Error& error) {
        benchFault_ = error.message();
        showBench(file);
    }
}

void MainWindow::useBench(const QString& file) {
    const bool wasSimulated = cell_.simulated();
    cell_.loadBench(file);
    benchFault_.clear();

    setting::kBench.set(file.isEmpty() ? file : QFileInfo(file).absoluteFilePath());
    showBench(file);
    if (wasSimulated != cell_.simulated())
        planControls_->setTraining(cell_.simulated());
}

void MainWindow::showBench(const QString& file) {
    const bool builtIn = file.isEmpty();
    bench_->setBenchFile(file);
    bench_->setPanelVisible(simulator_, builtIn);
    simulator_->setActive(builtIn);
    const auto trueKmh = [this] { return cell_.engine()->simulator()->truth().speedKmh; };
    tuning_->setSimulator(cell_.engine() && cell_.engine()->simulator() ? trueKmh : std::function<double()>());
    robotButton_->setVisible(builtIn);
    drive_->setHint(builtIn
                        ? tr("Up and Down move the pedals, which stay where you leave them.\nOr let the Robot drive.")
                        : QString());
    setWindowTitle(tr("%1 – dynoaid").arg(builtIn ? tr("Simulator") : QFileInfo(file).fileName()));
}

void MainWindow::openFile(const QString& file) {
    if (file.endsWith(".toml", Qt::CaseInsensitive)) {
        attempt(this, [&] { useBench(file); });
    } else if (tuning_->isVisible()) {
        tuning_->openRecording(file);
    } else if (brake_->isVisible()) {
        brake_->openRecording(file);
    } else if (coast_->isVisible()) {
        coast_->openRecording(file);
    } else if (looksLikeRun(file)) {
        showRun(file);
    } else {
        drivePage_->closeReplay();
        showScreen(drivePage_);
        planControls_->openProfileFile(file);
    }
}

void MainWindow::showRun(const QString& file) {
    runs_->showRun(file);
    showScreen(runs_);
}

void MainWindow::onFrame() {
    if (stopRequested())
        return QApplication::exit(0);
    attempt(this, [this] { cell_.turn(); });
    cell_.refresh();
    drivePage_->refreshReplay();
    paceBy(drivePage_->isVisible() && !drive_->monitor() ? screen() : drive_->monitor());
    const bool underWay = cell_.status().progress.underWay();
    const QString locked = underWay ? tr("Not during a run") : QString();
    planControls_->setLocked(locked);
    bench_->setLocked(locked);
    simulator_->setRoaming(simulator_->controls().roaming && !underWay);
    tuning_->setRoaming(simulator_->controls().roaming);
    robotButton_->setChecked(simulator_->controls().robot);
    coast_->showSimulator(!robotButton_->isHidden(), robotButton_->isChecked());
    standing_->setVisible((underWay || drive_->isVisible()) && !drive_->mustHideStanding());
    showAlarms();
}

void MainWindow::showAlarms() {
    QStringList grave = cell_.runner().alarms();
    QString action = cell_.runner().troubled() ? tr("Save elsewhere…") : QString();
    if (!benchFault_.isEmpty())
        grave << benchFault_;
    grave << noSignalTexts(cell_.status());
    QStringList all = grave + cell_.status().warnings;
    if (cell_.engine() && !cell_.engine()->bench().find("raw_speed"))
        all << tr("This bench has no raw_speed, so there is no cursor. Set up a coupler or CAN on the Bench screen.");
    if (const auto& recent = cell_.recent(); drive_->isVisible() && recent.size() > LagWatch::kFewestPolls) {
        const double periodS = (recent.back().timeS - recent.front().timeS) / double(recent.size() - 1);
        if (const QString& lags = lagWatch_.warning(cell_.status().tuning, periodS); !lags.isEmpty())
            all << lags;
    }
    drive_->setWarning(all.value(0));
    if (cell_.engine())
        all << cell_.engine()->warnings();
    if (!planControls_->fault().isEmpty())
        all << planControls_->fault();
    if (action.isEmpty() && !interruptedRuns_.isEmpty()) {
        all << interruptedRuns_.front().text;
        action = interruptedRuns_.front().file.isEmpty() ? tr("Dismiss") : tr("Show it");
    }
    setAlarm(all.join('\n'), !grave.isEmpty(), action);
}

void MainWindow::onAlarmAction() {
    if (!cell_.runner().troubled()) {
        const QString file = interruptedRuns_.isEmpty() ? QString() : interruptedRuns_.takeFirst().file;
        return file.isEmpty() ? void() : showRun(file);
    }
    const auto save = [this](const QString& file) {
        if (Recorder* recorder = cell_.runner().troubled())
            attempt(this, [&] { recorder->saveElsewhere(file); });
    };
    // A run that exists is refused, so there is nothing to confirm.
    askWhereToSave(this, tr("Save the run elsewhere"),
                   QDir::home().filePath(QFileInfo(cell_.runner().troubled()->file()).fileName()),
                   tr("Runs (*.dynorun)"), "dynorun", save, QFileDialog::DontConfirmOverwrite);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!coast_->mayClose())
        return event->ignore();
    const bool unsaved = cell_.runner().troubled() != nullptr;
    if (unsaved || cell_.status().progress.underWay()) {
        QMessageBox box(QMessageBox::Warning, tr("Close dynoaid"),
                        unsaved ? tr("Part of a run is in memory only. Closing tries to save it in your home folder, "
                                     "and loses it if that fails. \"Save elsewhere\" lets you choose.")
                                : tr("A run is under way. Closing aborts it; what was driven so far is kept."),
                        QMessageBox::Cancel, this);
        QPushButton* close =
            box.addButton(unsaved ? tr("&Close") : tr("&Abort and close"), QMessageBox::DestructiveRole);
        close->setObjectName("confirmClose");
        box.setDefaultButton(QMessageBox::Cancel);
        box.exec();
        if (box.clickedButton() != close)
            return event->ignore();
    }
    drive_->goFullScreen(nullptr);
    Shell::closeEvent(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (const QList<QUrl> urls = event->mimeData()->urls();
        !urls.isEmpty() && std::ranges::all_of(urls, &QUrl::isLocalFile))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Later, so that the program that dragged does not wait for a dialog here.
    for (const QUrl& url : event->mimeData()->urls())
        QTimer::singleShot(0, this, [this, url] { openFile(url.toLocalFile()); });
    event->acceptProposedAction();
}

} // namespace dynoaid
