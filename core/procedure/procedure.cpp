#include "core/procedure/procedure.h"

#include <cmath>

namespace dynoaid {

Procedure::Procedure(const Profile& profile, double nowS, Start start)
    : holds_(profile.holds), durationS_(profile.durationS()), unattended_(start == Start::Unattended) {
    enter(RunState::Countdown, nowS, start == Start::AfterCountdown ? -kCountdownS : 0);
}

void Procedure::measure(const DrivePoint& point) {
    if (!std::isfinite(point.rawKmh))
        return;
    if (std::isfinite(measured_.rawKmh))
        distanceKm_ += (measured_.rawKmh + point.rawKmh) / 2 * (point.timeS - measured_.timeS) / kSecondsPerHour;
    measured_ = point;
}

bool Procedure::advance(double nowS) {
    const auto dueS = [this](double profileTimeS) { return progress_.sinceS + profileTimeS - progress_.profileTimeS; };
    if (progress_.state == RunState::Countdown && nowS >= dueS(0)) {
        enter(RunState::Running, dueS(0), 0);
        return true;
    }
    if (progress_.state == RunState::Running && nowS >= dueS(progress_.nextStopS)) {
        enter(nextHold_ < holds_.size() ? RunState::Holding : RunState::Finished, dueS(progress_.nextStopS),
              progress_.nextStopS);
        return true;
    }
    if (progress_.state == RunState::Holding && (unattended_ || !holds_[nextHold_].waitsForDriver)) {
        const double endS = progress_.sinceS + holds_[nextHold_].minS;
        return nowS >= endS && pauseOrResume(endS);
    }
    return false;
}

bool Procedure::pauseOrResume(double nowS) {
    const RunState state = progress_.state;
    if (state == RunState::Holding && nowS >= progress_.sinceS + holds_[nextHold_].minS)
        ++nextHold_;
    else if (state != RunState::Running && state != RunState::Paused)
        return false;
    enter(state == RunState::Running ? RunState::Paused : RunState::Running, nowS, progress_.profileTimeAt(nowS));
    return true;
}

void Procedure::abort(double nowS) {
    if (progress_.state == RunState::Countdown)
        enter(RunState::Ready, nowS, 0);
    else if (progress_.underWay())
        enter(RunState::Aborted, nowS, progress_.profileTimeAt(nowS));
}

void Procedure::enter(RunState state, double atS, double profileTimeS) {
    const double nextStopS = nextHold_ < holds_.size() ? holds_[nextHold_].timeS : durationS_;
    progress_ = {state, atS, profileTimeS, nextStopS, state == RunState::Holding ? static_cast<int>(nextHold_) : -1};
}

} // namespace dynoaid
