#include "app/engine/fast_run.h"

#include "core/cell/station.h"
#include "core/sim/dyno.h"

#include <QObject>

namespace dynoaid {

void runFast(const Bench& bench, const TestPlan& plan, const SimControls& controls,
             const std::shared_ptr<RunSink>& sink, const std::function<bool()>& goOn) {
    const DeviceSpec& device = bench.devices.front();
    const auto pollsPerMinute = static_cast<qint64>(60 / device.pollS);
    Station station(bench);
    Dyno dyno;
    dyno.setControls(controls);
    dyno.setProfile(plan.profile);
    station.startWithSignal(plan, sink);
    std::vector<Reading> readings(device.inputs.size());
    for (qint64 poll = 0; poll == 0 || station.progress().underWay(); ++poll) {
        const double nowS = static_cast<double>(poll) * device.pollS;
        dyno.advanceTo(nowS);
        const auto inputs = dyno.readInputs();
        for (size_t i = 0; i < readings.size(); ++i)
            readings[i] = {static_cast<double>(inputs.at(i)), Quality::Good};
        station.deliver(0, nowS, readings);
        if (station.progress().state == RunState::Holding)
            station.pauseOrResume(nowS);
        dyno.setProgress(station.progress());
        if (poll % pollsPerMinute == 0 && !goOn())
            station.abort(nowS, QObject::tr("the program was stopped"));
    }
}

} // namespace dynoaid
