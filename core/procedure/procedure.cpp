#include "core/procedure/procedure.h"

#include "core/profile/breaks.h"
#include "core/profile/steady.h"
#include "core/verdict/break_off.h"

#include <cmath>

namespace dynoaid {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();
/// The vehicle stands once it has been under this speed for so long.
constexpr double kHaltedKmh = 1.5;
constexpr double kHaltedAfterS = 2;
constexpr double kMovesOffKmh = 5;
/// After a break the trace goes on when the speed is this near. It does so anyway shortly before the run-up's limit.
constexpr double kBackAtSpeedKmh = 1;
constexpr double kRunUpMarginS = 3;

/// The filter's has no spikes, which would end a break.
double calmKmh(const DrivePoint& point) {
    return std::isfinite(point.speedKmh) ? point.speedKmh : point.rawKmh;
}

} // namespace

Procedure::Procedure(const Profile& profile, double nowS, Start start)
    : profile_(profile), unattended_(start == Start::Unattended) {
    retime(profile_, {});
    enter(RunState::Countdown, nowS, start == Start::AfterCountdown ? -kCountdownS : 0);
}

void Procedure::measure(const DrivePoint& point) {
    batteryWh_ += point.battery.positiveWh - point.battery.negativeWh;
    if (!std::isfinite(point.rawKmh))
        return;
    if (std::abs(calmKmh(point)) > kHaltedKmh)
        movedS_ = point.timeS;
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
    if (progress_.state == RunState::Running && pace(nowS))
        return true;
    if (progress_.state == RunState::Running && nowS >= dueS(progress_.nextStopS)) {
        const double atS = progress_.nextStopS;
        const bool holds = nextHold_ < profile_.holds.size() && profile_.holds[nextHold_].timeS <= atS;
        const bool breaks = !holds && breakAtS_ <= atS;
        breakAtS_ = breakAtS_ <= atS ? kNever : breakAtS_;
        enter(holds    ? RunState::Holding
              : breaks ? RunState::Paused
                       : RunState::Finished,
              dueS(atS), atS, breaks ? Interlude::Break : Interlude::None);
        return true;
    }
    if (progress_.state == RunState::Holding && (unattended_ || !profile_.holds[nextHold_].waitsForDriver)) {
        const double endS = progress_.sinceS + profile_.holds[nextHold_].minS;
        return nowS >= endS && pauseOrResume(endS);
    }
    return progress_.state == RunState::Paused && advanceInterlude(nowS);
}

bool Procedure::pace(double nowS) {
    // Without any measurement, as for the robot of `dynoaid simulate`, the plan stands.
    if (std::isnan(measured_.rawKmh))
        return false;
    const double atS = progress_.profileTimeAt(nowS);
    const std::optional<double> lengthS = pacer_.follow(profile_, atS, distanceKm_, batteryWh_);
    if (!lengthS)
        return false;
    progress_.steadyS = steadyLengthsWith(profile_, profile_.roundAt(atS), *lengthS);
    retime(profile_, progress_.steadyS);
    breakAtS_ = breakAtS_ < kNever ? nextBreakS(profile_, atS) : kNever;
    progress_.nextStopS = nextStopS();
    return true;
}

bool Procedure::advanceInterlude(double nowS) {
    const double atS = progress_.profileTimeS, targetKmh = profile_.speedAt(atS), kmh = calmKmh(measured_);
    const bool stands = measured_.timeS >= movedS_ + kHaltedAfterS;
    switch (progress_.interlude) {
    case Interlude::BreakOff:
        if (!stands && nowS <= progress_.dueS + kHaltedAfterS)
            return false;
        enter(RunState::Finished, nowS, atS, Interlude::BreakOff);
        return true;
    case Interlude::Break:
        stoodInBreak_ = stoodInBreak_ || stands;
        if (targetKmh <= kHaltedKmh || !stoodInBreak_ || !(kmh > kMovesOffKmh))
            return false;
        runUpAsked_ = false;
        enter(RunState::Paused, nowS, atS, Interlude::RunUp);
        return true;
    case Interlude::RunUp:
        if (std::abs(kmh - targetKmh) <= kBackAtSpeedKmh || nowS >= progress_.dueS)
            enter(RunState::Running, nowS, atS);
        else if (stands && !runUpAsked_)
            enter(RunState::Paused, nowS, atS, Interlude::Break);
        return progress_.interlude != Interlude::RunUp;
    default:
        return false;
    }
}

bool Procedure::pauseOrResume(double nowS) {
    const RunState state = progress_.state;
    const double atS = progress_.profileTimeAt(nowS);
    if (state == RunState::Running && profile_.termsOf(profile_.roundAt(atS)).until == Until::Driver)
        return pacer_.askToEnd(profile_, atS) && pace(nowS);
    if (state == RunState::Running && allowsBreaks(profile_))
        return askForBreak(nowS);
    if (progress_.interlude == Interlude::BreakOff || progress_.interlude == Interlude::RunUp)
        return false;
    if (progress_.interlude == Interlude::Break && profile_.speedAt(atS) > kHaltedKmh) {
        runUpAsked_ = true;
        enter(RunState::Paused, nowS, atS, Interlude::RunUp);
        return true;
    }
    if (state == RunState::Holding && nowS >= progress_.sinceS + profile_.holds[nextHold_].minS)
        ++nextHold_;
    else if (state != RunState::Running && state != RunState::Paused)
        return false;
    enter(state == RunState::Running ? RunState::Paused : RunState::Running, nowS, atS);
    return true;
}

bool Procedure::askForBreak(double nowS) {
    const double atS = progress_.profileTimeAt(nowS);
    const bool calledOff = breakAtS_ < kNever;
    const double placeS = calledOff ? kNever : nextBreakS(profile_, atS);
    if (placeS == kNever && !calledOff)
        return false;
    breakAtS_ = placeS > atS ? placeS : kNever;
    enter(placeS > atS ? RunState::Running : RunState::Paused, nowS, atS,
          placeS > atS ? Interlude::None : Interlude::Break);
    return true;
}

void Procedure::breakOff(double nowS) {
    if (progress_.underWay() && progress_.interlude != Interlude::BreakOff)
        enter(RunState::Paused, nowS, progress_.profileTimeAt(nowS), Interlude::BreakOff);
}

void Procedure::abort(double nowS) {
    if (progress_.state == RunState::Countdown)
        enter(RunState::Ready, nowS, 0);
    else if (progress_.interlude == Interlude::BreakOff)
        enter(RunState::Finished, nowS, progress_.profileTimeS, Interlude::BreakOff);
    else if (progress_.underWay())
        enter(RunState::Aborted, nowS, progress_.profileTimeAt(nowS));
}

double Procedure::nextStopS() const {
    return std::min(breakAtS_,
                    nextHold_ < profile_.holds.size() ? profile_.holds[nextHold_].timeS : profile_.durationS());
}

void Procedure::enter(RunState state, double atS, double profileTimeS, Interlude interlude) {
    stoodInBreak_ = interlude == Interlude::Break && progress_.interlude == Interlude::RunUp;
    const double withinS = interlude == Interlude::RunUp ? kRunUpS - kRunUpMarginS : kStopAfterBreakOffS;
    progress_ = {state,
                 atS,
                 profileTimeS,
                 nextStopS(),
                 state == RunState::Holding ? static_cast<int>(nextHold_) : -1,
                 state == RunState::Running && breakAtS_ < kNever ? Interlude::BreakAhead : interlude,
                 interlude == Interlude::None ? 0 : atS + withinS,
                 progress_.steadyS};
}

} // namespace dynoaid
