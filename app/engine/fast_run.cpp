#include "app/engine/fast_run.h"

#include "app/engine/engine.h"

namespace dynoaid {

FastRun::FastRun(TestPlan plan, const SimControls& controls, Station::Listener listener)
    : plan_(std::move(plan)), controls_(controls),
      station_(simulatorBench(0, simulatesBattery(plan_, controls)), std::move(listener)),
      readings_(station_.bench().devices.front().inputs.size()), pollS_(station_.bench().devices.front().pollS) {
    dyno_.setControls(controls);
    dyno_.setVehicle(plan_.vehicle);
    dyno_.setProfile(plan_.profile);
}

bool FastRun::advance(double seconds) {
    for (const double endS = nowS() + seconds; polls_ == 0 || station_.progress().underWay(); ++polls_) {
        if (nowS() >= endS)
            return true;
        dyno_.advanceTo(nowS());
        const auto inputs = dyno_.readInputs();
        const auto battery = dyno_.readBattery();
        // The bench has the tacho and the pedals, and then perhaps the battery.
        const std::array words{inputs[0], inputs[1], inputs[2], battery[0], battery[1]};
        for (size_t i = 0; i < readings_.size(); ++i)
            readings_[i] = {static_cast<double>(words.at(i)), Quality::Good};
        station_.deliver(0, nowS(), readings_);

        dyno_.setProgress(station_.progress());
    }
    return false;
}

} // namespace dynoaid
