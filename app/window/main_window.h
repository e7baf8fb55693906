// The window: wires the screens to the cell on this machine.
#pragma once

#include "app/cells/local_cell.h"
#include "app/window/plan_controls.h"
#include "app/window/practice_control.h"
#include "core/tuning/lag_watch.h"
#include "ui/simulator/simulator_input.h"
#include "ui/window/shell.h"

namespace dynoaid {

/// What the command line asks for. What it leaves out is as it was last time.
struct WindowRequest {
    std::optional<QString> benchFile; ///< Empty for the built-in dyno.
    QString profile;
    QString file; ///< Opened as if it were dropped.
    bool robot = false;
    bool start = false;
    QString vehicle; ///< A file, or a name in the folder of vehicles.
};

class MainWindow : public Shell {
    Q_OBJECT

public:
    /// Throws an InputError if what is asked for cannot be loaded.
    explicit MainWindow(const WindowRequest& request);
    ~MainWindow() override;

    LocalCell& cell() { return cell_; }
    /// A bench or a run, by its ending. A table is a recording on the screens that take one, and else a profile.
    void openFile(const QString& file);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// In the order of their tabs. All but Drive are made when they are first needed, and are null until then.
    enum Screen { kDrive, kTuning, kRuns, kBench, kBrake, kCoast };

    // These are in screens.cpp.
    void addScreens();
    QWidget* makeTuning();
    QWidget* makeRuns();
    QWidget* makeBench();
    QWidget* makeBrake();
    QWidget* makeCoast();
    class RunsScreen& runs();
    void tellTuningOfBench();
    void tellScreensOfBench();
    void tellScreensOfFrame(const QString& whyLocked);
    void writeDiagnostics(const QString& file);

    void onRunSaved(const QString& file, const QString& remark);
    void steerSimulator();
    void showSimulatorHint();
    void restoreBench();
    void useBench(const QString& file);
    void showBench(const QString& file);
    void showRun(const QString& file);
    void onFrame();

    void showAlarms();
    void onAlarmAction();

    LocalCell cell_;
    SimulatorInput simulator_;
    class DrivePage* drivePage_;
    DriveScreen* drive_;
    class TuningScreen* tuning_ = nullptr;
    RunsScreen* runs_ = nullptr;
    class BenchScreen* bench_ = nullptr;
    class BrakeScreen* brake_ = nullptr;
    class CoastScreen* coast_ = nullptr;
    QWidget* simulatorPanel_ = nullptr;
    class StandingPanel* standing_;
    std::unique_ptr<PlanControls> planControls_;
    std::unique_ptr<PracticeControl> practice_;
    QPushButton* robotButton_ = nullptr;
    LagWatch lagWatch_;
    QString benchFile_; ///< Empty for the built-in dyno.
    QString benchFault_;
    QString lastRun_; ///< The file of the run that Drive shows the end of.
    QList<OpenRuns::Interrupted> interruptedRuns_;
};

} // namespace dynoaid
