// A run on the built-in dyno without socket or clock: the same station, as fast as it computes.
#pragma once

#include "core/cell/station.h"
#include "core/sim/dyno.h"

namespace dynoaid {

class FastRun {
public:
    /// A `Runner` starts it.
    FastRun(TestPlan plan, const SimControls& controls, Station::Listener listener = {});

    /// Drives on for this much simulated time. False once the run is over.
    bool advance(double seconds);

    double nowS() const { return static_cast<double>(polls_) * pollS_; }
    Station& station() { return station_; }
    const TestPlan& plan() const { return plan_; }
    const SimControls& controls() const { return controls_; }

private:
    TestPlan plan_;
    SimControls controls_;
    Station station_;
    Dyno dyno_;
    std::vector<Reading> readings_;
    double pollS_;
    qint64 polls_ = 0;
};

} // namespace dynoaid
