// A run on the built-in dyno without socket or clock: the same station, as fast as it computes.
#pragma once

#include "core/cell/station.h"
#include "core/sim/dyno.h"

namespace dynoaid {

class FastRun {
public:
    /// `bench` is that of `simulatorBench`.
    FastRun(const Bench& bench, const TestPlan& plan, const SimControls& controls, std::shared_ptr<RunSink> sink,
            Station::Listener listener = {});

    /// Drives on for this much simulated time. False once the run is over. A hold lasts its least time.
    bool advance(double seconds);
    void abort(const QString& why) { station_.abort(nowS(), why); }
    double nowS() const { return static_cast<double>(polls_) * pollS_; }
    const Station& station() const { return station_; }

private:
    Station station_;
    Dyno dyno_;
    std::vector<Reading> readings_;
    double pollS_;
    qint64 polls_ = 0;
};

} // namespace dynoaid
