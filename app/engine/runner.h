// A run's whole life: its start, its record, and its rescue. The window, the commands and the network all come through
// here.
#pragma once

#include "app/engine/engine.h"
#include "app/engine/fast_run.h"
#include "app/engine/recorder.h"

namespace dynoaid {

/// For the thread that made it. It outlives engines, since a run may still be in memory when its bench is closed.
class Runner {
public:
    struct Saved {
        QString file;
        QString remark; ///< What went wrong on the way there, if anything did.
    };

    /// `nextFile` names the file of each run as it starts.
    explicit Runner(std::function<QString(const TestPlan&)> nextFile) : nextFile_(std::move(nextFile)) {}

    /// These throw an InputError if the run cannot start. With nobody there to see an alarm, a file that cannot be
    /// written is a DeviceError.
    void start(Engine& engine, Start start);
    void start(FastRun& run);
    /// What the Start button does.
    void startOrPause(Engine& engine);
    /// Starts once every device answers, with the plan as it is then. Any other start calls that off, and so does
    /// `false`.
    void startWhenReady(bool wanted) { startWanted_ = wanted; }
    /// Call it often. It makes that start, and one that the network has asked for.
    void turn(Engine& engine);

    /// So many runs have been started.
    int started() const { return started_; }
    /// The files of the runs that are being recorded, or are yet to be taken.
    QStringList openFiles() const;
    /// The oldest recorder that the disk has left with unwritten data, if any.
    Recorder* troubled() const;
    /// What the user must know of the open runs' files.
    QStringList alarms() const;
    /// The runs that are now whole on disk. A countdown that was called off is not among them.
    std::vector<Saved> takeSaved();
    /// After the engine has gone: waits for every run, and tries other disks for what its own does not take. The file
    /// of one that none took is empty.
    std::vector<Saved> finish();

private:
    std::shared_ptr<RunSink> record(const RunInfo& info, const TestPlan& plan, bool attended);

    std::function<QString(const TestPlan&)> nextFile_;
    std::vector<std::unique_ptr<Recorder>> recorders_;
    bool startWanted_ = false;
    int started_ = 0;
};

/// An InputError if the plan is a range test, and the bench or the simulated car has no battery.
void refuseWithoutBattery(const TestPlan& plan, const Bench& bench, const std::optional<SimControls>& simulator);

/// What a run's file says of it.
RunInfo describeRun(const Bench& bench, const TestPlan& plan, const std::optional<Tuning>& tuning, bool robot = false);

} // namespace dynoaid
