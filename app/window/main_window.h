// The window: wires the screens to the cell on this machine.
#pragma once

#include "app/window/local_cell.h"
#include "ui/window/shell.h"

namespace dynoaid {

class BenchScreen;
class BrakeScreen;
class DriveScreen;
class SimulatorPanel;
class TuningScreen;

/// What the command line asks for. What it leaves out is as it was last time.
struct WindowRequest {
    std::optional<QString> benchFile; ///< Empty for the built-in dyno.
    QString profile;
    QString file; ///< Opened as if it were dropped.
    bool robot = false;
    bool start = false;
};

class MainWindow : public Shell {
    Q_OBJECT

public:
    /// Throws an InputError if what is asked for cannot be loaded.
    explicit MainWindow(const WindowRequest& request);
    ~MainWindow() override;

    LocalCell& cell() { return cell_; }
    /// A bench, a run or a profile, by its ending.
    void openFile(const QString& file);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addScreens();
    void addDriveControls();
    void useUnit(SpeedUnit unit);
    void restore(const WindowRequest& request);
    void useBench(const QString& file);
    void useProfile(const Profile& profile, const QString& nameOrFile);
    void changePlan(const std::function<void(TestPlan&)>& change);
    void onFrame();
    void startForNetwork();
    void showAlarms();
    void onAlarmAction();

    LocalCell cell_;
    DriveScreen* drive_;
    TuningScreen* tuning_;
    BenchScreen* bench_;
    BrakeScreen* brake_;
    SimulatorPanel* simulator_;
    QPushButton* profileButton_ = nullptr;
    QPushButton* detailsButton_ = nullptr;
    QPushButton* trainingButton_ = nullptr;
    QPushButton* robotButton_ = nullptr;
    QString benchFault_;
    QString interruptedRun_;
};

} // namespace dynoaid
