// All that a test cell decides between a poll and its record: the bus, the run, and whether outputs may be on.
// It has no thread and no clock, so the worker thread and a run at full speed share it.
#pragma once

#include "core/cell/arming.h"
#include "core/cell/live_run.h"
#include "core/cell/tacho_watch.h"

#include <functional>

namespace dynoaid {

class Station {
public:
    /// Told of every poll. `drive` is null for one that did not include the tacho.
    using Listener = std::function<void(const Row& row, const DriveSample* drive)>;

    explicit Station(const Bench& bench, Listener listener = {});

    void deliver(size_t device, double timeS, std::span<const Reading> readings);
    /// A poll that failed: a gap in each of the device's channels.
    void fail(size_t device, double timeS, const QString& cause);
    /// Does what is due without a poll.
    void tick(double nowS);
    double nextTickS() const { return bus_.nextTickS(); }

    /// Throws an InputError that says why, if a run cannot start like that now.
    void refuseStart(Start start, double nowS) const;
    void start(const TestPlan& plan, std::shared_ptr<RunSink> sink, double nowS, Start start);
    void pauseOrResume(double nowS);
    /// Also calls off a run that still waits for the signal.
    void abort(double nowS, Ending why = Ending::Aborted);
    /// Forgets a run that is over.
    void reset();

    /// Throws an InputError that says why, if the outputs cannot be trusted now.
    void arm(double nowS);
    /// Arms at the first moment at which that is possible, once.
    void armWhenReady() { arming_.armWhenReady(); }
    void disarm(double nowS, const QString& why);
    bool armed() const { return arming_.armed(); }
    /// A device answers, but its outputs cannot be driven. An empty `why` lifts that.
    void forbidArming(size_t device, const QString& why) { arming_.forbid(device, why); }

    /// `by` says who did it, for the record, if not the operator.
    void set(ChannelId channel, double value, double nowS, const QString& by = {});
    void setTuning(const Tuning& tuning, double nowS, const QString& by = {});
    /// Adds an event to the run, if one is under way.
    void note(RunEvent::Kind kind, const QString& text, const QJsonObject& data = {});

    const Bench& bench() const { return bench_; }
    const Bus& bus() const { return bus_; }
    Progress progress() const;
    /// Fills in all but the devices' statistics.
    void report(CellStatus& status) const;

private:
    struct Link {
        bool online = false;
        bool everOnline = false;
    };

    struct Order {
        TestPlan plan;
        std::shared_ptr<RunSink> sink;
        Start start;
    };

    void begin(const Order& order);
    double advanceTo(double timeS);
    RunSignals runSignals() const { return run_ ? run_->signalsAt(clockS_) : RunSignals(); }
    void afterPoll();
    void guardOutputs();
    void watchInputs();

    Bench bench_;
    Bus bus_;
    Arming arming_;
    Listener listener_;
    std::optional<ChannelId> rawSpeed_;
    std::vector<Link> links_;
    std::vector<double> values_;
    std::optional<LiveRun> run_;
    std::optional<Order> pendingRun_; ///< It waits for the signal.
    PointMaker points_{bench_.channels};
    TachoWatch tachoWatch_;
    QString inputWarning_;
    double clockS_ = 0;
    double signalKeepsS_ = 0;
    double signalUntilS_ = -1;
};

} // namespace dynoaid
