#include "app/engine/fast_run.h"

namespace dynoaid {

FastRun::FastRun(const Bench& bench, const TestPlan& plan, const SimControls& controls, std::shared_ptr<RunSink> sink,
                 Station::Listener listener)
    : station_(bench, std::move(listener)), readings_(bench.devices.front().inputs.size()),
      pollS_(bench.devices.front().pollS) {
    dyno_.setControls(controls);
    dyno_.setProfile(plan.profile);
    station_.startWithSignal(plan, std::move(sink));
}

bool FastRun::advance(double seconds) {
    for (const double endS = nowS() + seconds; polls_ == 0 || station_.progress().underWay(); ++polls_) {
        if (nowS() >= endS)
            return true;
        dyno_.advanceTo(nowS());
        const auto inputs = dyno_.readInputs();
        for (size_t i = 0; i < readings_.size(); ++i)
            readings_[i] = {static_cast<double>(inputs.at(i)), Quality::Good};
        station_.deliver(0, nowS(), readings_);
        if (station_.progress().state == RunState::Holding)
            station_.pauseOrResume(nowS());
        dyno_.setProgress(station_.progress());
    }
    return false;
}

} // namespace dynoaid
