#include "app/window/main_window.h"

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
#include "ui/help/help_button.h"
#include "ui/runs/runs_folder.h"
#include "ui/runs/runs_screen.h"
#include "ui/runs/standing_panel.h"
#include "ui/runs/test_details_dialog.h"
#include "ui/tuning/tuning_screen.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QApplication>
#include <QDropEvent>
#include <QMessageBox>
#include <QMimeData>

namespace dynoaid {

MainWindow::MainWindow(const WindowRequest& request)
    : cell_([this] { return runs_ ? runs_->folder() : rememberedRunsFolder(); }), drivePage_(new DrivePage(cell_)),
      drive_(&drivePage_->live()), standing_(new StandingPanel(cell_)) {
    setAcceptDrops(true);
    addScreens();
    addToBar(new ArmButton(cell_));
    addFooter(standing_);
    connect(&cell_, &LocalCell::runBegan, drivePage_, &DrivePage::closeReplay);
    connect(&cell_, &LocalCell::runSaved, this, &MainWindow::onRunSaved);
    connect(&simulator_, &SimulatorInput::changed, this, &MainWindow::steerSimulator);
    connect(this, &Shell::frame, this, &MainWindow::onFrame);
    connect(this, &Shell::alarmActionChosen, this, &MainWindow::onAlarmAction);

    planControls_ = std::make_unique<PlanControls>(cell_, *drive_, request.profile, request.vehicle);
    practice_ = std::make_unique<PracticeControl>(cell_, *drive_, *planControls_);
    robotButton_ = drive_->addButton(tr("&Robot"), "robotButton");
    robotButton_->setToolTip(tr("A robot drives the simulator, until Up or Down is pressed"));
    robotButton_->setCheckable(true);
    connect(robotButton_, &QPushButton::clicked, &simulator_, &SimulatorInput::setRobot);

    request.benchFile ? useBench(*request.benchFile) : restoreBench();
    interruptedRuns_ = OpenRuns::takeInterrupted();
    simulator_.setRobot(request.robot);
    // Once the window is on screen, since it may have to ask.
    QTimer::singleShot(0, this, [this, request] {
        if (!request.file.isEmpty())
            openFile(request.file);
        cell_.runner().startWhenReady(request.start);
    });
}

MainWindow::~MainWindow() {
    // A screen that goes may still speak to the simulator, which would then ask one that is gone.
    simulator_.disconnect(this);
    deleteScreens();
}

void MainWindow::onRunSaved(const QString& file, const QString& remark) {
    lastRun_ = QFileInfo(file).absoluteFilePath();
    cell_.setDetails(detailsForNextRun(cell_.plan().details));
    rememberDetails(cell_.plan().details);
    runs().showRun(file);
    if (!cell_.status().progress.underWay())
        showScreen(runs_);
    if (!remark.isEmpty())
        showError(this, remark);
}

void MainWindow::steerSimulator() {
    SimControls controls = simulator_.controls();
    controls.coast = coast_ ? coast_->simCoast() : std::nullopt;
    cell_.setSimControls(controls);
    showSimulatorHint();
}

void MainWindow::showSimulatorHint() {
    if (!benchFile_.isEmpty())
        drive_->setHint({});
    else if (simulator_.controls().robot)
        drive_->setHint(tr("The robot drives, until you press Up or Down."));
    else
        drive_->setHint(tr("Up and Down move the pedals, which stay where you leave them.\nOr let the Robot drive."));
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
    benchFile_ = file;
    tellScreensOfBench();
    simulator_.setActive(builtIn);
    robotButton_->setVisible(builtIn);
    showSimulatorHint();
    setWindowTitle(tr("%1 – dynoaid").arg(builtIn ? tr("Simulator") : QFileInfo(file).fileName()));
}

void MainWindow::openFile(const QString& file) {
    if (file.endsWith(".toml", Qt::CaseInsensitive)) {
        attempt(this, [&] { useBench(file); });
    } else if (tuning_ && tuning_->isVisible()) {
        tuning_->openRecording(file);
    } else if (brake_ && brake_->isVisible()) {
        brake_->openRecording(file);
    } else if (coast_ && coast_->isVisible()) {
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
    runs().showRun(file);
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
    simulator_.setRoaming(simulator_.controls().roaming && !underWay);
    robotButton_->setChecked(simulator_.controls().robot);
    // The operator is now free to open any screen in mid-run, when making it would cost the driver frames.
    if (drive_->carView() && !underWay)
        for (int screen = kTuning; screen <= kCoast; ++screen)
            makeScreen(screen);
    tellScreensOfFrame(locked);
    help().followRun(underWay, drive_->monitor());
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
    if (cell_.engine() && !cell_.engine()->bench().find("raw_speed") && !(bench_ && bench_->isVisible()))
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
    if (coast_ && !coast_->mayClose())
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
