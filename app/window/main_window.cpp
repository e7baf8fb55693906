#include "app/window/main_window.h"

#include "app/engine/stop_signal.h"
#include "app/window/arm_button.h"
#include "core/profile/library.h"
#include "core/record/run_reader.h"
#include "ui/bench/bench_screen.h"
#include "ui/brake/brake_screen.h"
#include "ui/drive/drive_screen.h"
#include "ui/simulator/simulator_panel.h"
#include "ui/tuning/tuning_screen.h"
#include "ui/widgets/common.h"

#include <QApplication>
#include <QDropEvent>
#include <QFileDialog>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>

namespace dynoaid {
namespace {

constexpr auto kFirstProfile = "wltc-3b";
constexpr auto kBenchKey = "window/bench";
constexpr auto kProfileKey = "window/profile";
/// Names the run being recorded. If it is still there at the next start, the program died.
constexpr auto kRecordingKey = "window/recording";

} // namespace

MainWindow::MainWindow(const WindowRequest& request)
    : cell_([] { return QDir::home().filePath("Documents/dynoaid"); }), drive_(new DriveScreen(cell_)),
      tuning_(new TuningScreen(cell_)), bench_(new BenchScreen(cell_)), brake_(new BrakeScreen(cell_)),
      simulator_(new SimulatorPanel) {
    setAcceptDrops(true);
    addScreens();
    addToBar(new ArmButton(cell_));
    addDriveControls();

    connect(this, &Shell::frame, this, &MainWindow::onFrame);
    connect(this, &Shell::alarmActionChosen, this, &MainWindow::onAlarmAction);
    connect(simulator_, &SimulatorPanel::changed, this, [this] { cell_.setSimControls(simulator_->controls()); });
    restore(request);
}

MainWindow::~MainWindow() {
    // The screens refer to the cell, which as a member would go before them.
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void MainWindow::addScreens() {
    addScreen(tr("Drive"), drive_);
    addScreen(tr("Tuning"), tuning_);
    addScreen(tr("Bench"), bench_);
    addScreen(tr("Brake test"), brake_);
    bench_->addPanel(tr("Simulator"), simulator_);

    connect(drive_, &DriveScreen::unitChanged, this, &MainWindow::useUnit);
    connect(tuning_, &TuningScreen::rawCursorToggled, drive_, &DriveScreen::showRawCursor);
    connect(bench_, &BenchScreen::benchRequested, this,
            [this](const QString& file) { attempt(this, [&] { useBench(file); }); });
    useUnit(drive_->unit());
}

void MainWindow::useUnit(SpeedUnit unit) {
    tuning_->setUnit(unit);
    brake_->setUnit(unit);
}

void MainWindow::addDriveControls() {
    profileButton_ = drive_->addButton(tr("&Profile…"), "profileButton");
    detailsButton_ = drive_->addButton(tr("&Details…"), "detailsButton");
    trainingButton_ = drive_->addButton(tr("&Training"), "trainingButton");
    robotButton_ = drive_->addButton(tr("&Robot"), "robotButton");
    detailsButton_->setToolTip(tr("Vehicle, driver, notes and rules"));
    trainingButton_->setToolTip(tr("Shows the band even where the rules hide it, and marks the run as training"));
    robotButton_->setToolTip(tr("A robot drives the built-in dyno, until Up or Down is pressed"));
    trainingButton_->setCheckable(true);
    robotButton_->setCheckable(true);
    connect(trainingButton_, &QPushButton::clicked, this,
            [this](bool on) { changePlan([on](TestPlan& plan) { plan.training = on; }); });
    connect(robotButton_, &QPushButton::clicked, simulator_, &SimulatorPanel::setRobot);
}

void MainWindow::restore(const WindowRequest& request) {
    const QSettings settings;
    useProfile(loadProfile(kFirstProfile), {});
    if (!request.profile.isEmpty())
        useProfile(loadProfile(request.profile), request.profile);
    if (request.benchFile) {
        useBench(*request.benchFile);
    } else {
        try {
            useBench(settings.value(kBenchKey).toString());
        } catch (const Error& error) {
            benchFault_ = error.message();
        }
    }
    simulator_->setRobot(request.robot);
    if (request.start && cell_.engine())
        cell_.startWithSignal();
}

void MainWindow::useBench(const QString& file) {
    const bool wasSimulated = cell_.engine() && cell_.simulated();
    cell_.loadBench(file);
    benchFault_.clear();
    QSettings().setValue(kBenchKey, file.isEmpty() ? file : QFileInfo(file).absoluteFilePath());
    bench_->setBenchFile(file);
    bench_->setPanelVisible(simulator_, file.isEmpty());
    simulator_->setActive(file.isEmpty());
    robotButton_->setVisible(file.isEmpty());
    drive_->setHint(file.isEmpty()
                        ? tr("Up and Down move the pedals, which stay where you leave them.\nOr let the Robot drive.")
                        : QString());
    setWindowTitle(tr("%1 – dynoaid").arg(file.isEmpty() ? tr("Simulator") : QFileInfo(file).fileName()));
    if (wasSimulated != cell_.simulated())
        changePlan([this](TestPlan& plan) { plan.training = cell_.simulated(); });
}

void MainWindow::useProfile(const Profile& profile, const QString& nameOrFile) {
    TestPlan plan = cell_.plan();
    plan.rules = defaultRules(profile);
    plan.profile = profile;
    cell_.setPlan(plan);
    if (!nameOrFile.isEmpty())
        QSettings().setValue(kProfileKey, builtInProfileNames().contains(nameOrFile)
                                              ? nameOrFile
                                              : QFileInfo(nameOrFile).absoluteFilePath());
}

void MainWindow::changePlan(const std::function<void(TestPlan&)>& change) {
    attempt(this, [&] {
        TestPlan plan = cell_.plan();
        change(plan);
        cell_.setPlan(plan);
    });
}

void MainWindow::openFile(const QString& file) {
    attempt(this, [&] {
        if (file.endsWith(".toml", Qt::CaseInsensitive))
            useBench(file);
    });
}

void MainWindow::onFrame() {
    if (stopRequested())
        return QApplication::exit(0);
    cell_.refresh();
    const QString locked = cell_.status().progress.underWay() ? tr("Not during a run") : QString();
    for (QPushButton* button : {profileButton_, detailsButton_, trainingButton_})
        enableUnless(button, locked);
    bench_->setLocked(locked);
    if (cell_.engine() && cell_.engine()->takeStartRequest() && locked.isEmpty())
        startForNetwork();
    trainingButton_->setChecked(cell_.plan().training);
    robotButton_->setChecked(simulator_->controls().robot);
    showAlarms();
}

void MainWindow::startForNetwork() {
    try {
        cell_.startOrPause();
    } catch (const Error&) {
        // Whoever asked sees "No signal" too, and nobody may be here to close a dialog.
    }
}

void MainWindow::showAlarms() {
    QStringList grave;
    QString action;
    if (const Recorder* recorder = cell_.troubledRecorder()) {
        grave << tr("The run is not being saved, but is kept in memory. %1").arg(recorder->fault());
        action = tr("Save elsewhere…");
    }
    if (!benchFault_.isEmpty())
        grave << benchFault_;
    for (const DeviceStatus& device : cell_.status().devices)
        if (!device.online && device.errors > 0)
            grave << tr("No signal from %1 at %2: %3").arg(device.name, device.address, device.fault);
    QStringList all = grave + cell_.status().warnings;
    drive_->setWarning(all.value(0));
    if (cell_.engine())
        all << cell_.engine()->warnings();
    if (action.isEmpty() && !interruptedRun_.isEmpty()) {
        all << tr("The program ended while it was recording %1. The run is kept, marked incomplete.")
                   .arg(QFileInfo(interruptedRun_).fileName());
        action = tr("Show it");
    }
    setAlarm(all.join('\n'), !grave.isEmpty(), action);
}

void MainWindow::onAlarmAction() {
    if (!cell_.troubledRecorder())
        return openFile(std::exchange(interruptedRun_, {}));
    auto* dialog = new QFileDialog(this, tr("Save the run elsewhere"),
                                   QDir::home().filePath(QFileInfo(cell_.troubledRecorder()->file()).fileName()),
                                   tr("Runs (*.dynorun)"));
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("dynorun");
    dialog->setOption(QFileDialog::DontConfirmOverwrite); // A run that exists is refused.
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, this, [this](const QString& file) {
        if (Recorder* recorder = cell_.troubledRecorder())
            attempt(this, [&] { recorder->saveElsewhere(file); });
    });
    dialog->open();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    const bool unsaved = cell_.troubledRecorder() != nullptr;
    if (unsaved || cell_.status().progress.underWay()) {
        QMessageBox box(QMessageBox::Warning, tr("Close dynoaid"),
                        unsaved
                            ? tr("Part of a run is in memory only, and closing loses it. \"Save elsewhere\" keeps it.")
                            : tr("A run is under way. Closing aborts it; what was driven so far is kept."),
                        QMessageBox::Cancel, this);
        QPushButton* close =
            box.addButton(unsaved ? tr("&Lose it and close") : tr("&Abort and close"), QMessageBox::DestructiveRole);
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
