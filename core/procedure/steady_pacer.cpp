#include "core/procedure/steady_pacer.h"

#include "core/profile/battery_plan.h"
#include "core/profile/steady.h"

#include <cmath>

namespace dynoaid {
namespace {

constexpr double kLookEveryS = 1;
/// A step without a foreseeable end is lengthened by so much, when less than the second is left.
constexpr double kLengthenByS = 300;
constexpr double kLengthenWithinS = 45;
/// The plan on the screen follows the estimate once that is off by this share of what is left, and by so many seconds.
constexpr double kReplanShare = 0.1;
constexpr double kReplanS = 15;
/// The power at the speed is known after so long.
constexpr double kPowerKnownAfterS = 30;

double plannedKmFrom(const Profile& profile, double fromS, double toS) {
    double km = 0, lastS = fromS, lastKmh = profile.speedAt(fromS);
    const auto add = [&](double timeS, double kmh) {
        km += (lastKmh + kmh) / 2 * (timeS - lastS) / kSecondsPerHour;
        lastS = timeS;
        lastKmh = kmh;
    };
    profile.forEachPoint(fromS, toS, add);
    add(toS, profile.speedAt(toS));
    return km;
}

} // namespace

std::optional<double> SteadyPacer::follow(const Profile& profile, double atS, double drivenKm, double drawnWh) {
    const Mark now{atS, drivenKm, drawnWh};
    if (const size_t round = profile.roundAt(atS); round != round_)
        enterRound(profile, round, now);
    const Terms& terms = profile.termsOf(round_);
    if (!terms.steady() || terms.until == Until::Clock || settled_ || atS < nextLookS_)
        return {};
    nextLookS_ = atS + kLookEveryS;
    const Plateau plateau = plateauOf(profile, round_);
    if (atS <= plateau.fromS)
        plateauBegan_ = now;

    const double soonestS = std::max(atS + kSteadyNoticeS, plateau.fromS + 1), nearS = soonestS + 2 * kLookEveryS;
    const double endS = plateau.fromS + std::ceil(std::max(wantedEndS(profile, now), soonestS) - plateau.fromS);
    settled_ = endS <= nearS;
    const bool open = terms.until == Until::Driver || terms.until == Until::BreakOff;
    const bool farOff = std::abs(endS - plateau.toS) > std::max(kReplanS, kReplanShare * (endS - atS));
    const bool replans = settled_ || open || farOff || plateau.toS <= nearS;
    return replans && endS != plateau.toS ? std::optional(endS - plateau.fromS) : std::nullopt;
}

bool SteadyPacer::askToEnd(const Profile& profile, double atS) {
    if (profile.roundAt(atS) != round_ || profile.termsOf(round_).until != Until::Driver || asked_ || settled_)
        return false;
    asked_ = true;
    nextLookS_ = atS;
    return true;
}

void SteadyPacer::enterRound(const Profile& profile, size_t round, const Mark& now) {
    if (!profile.termsOf(round_).steady()) {
        inCycles_.km += now.km - roundBegan_.km;
        inCycles_.wh += now.wh - roundBegan_.wh;
    }
    round_ = round;
    roundBegan_ = now;
    asked_ = settled_ = false;
}

double SteadyPacer::wantedEndS(const Profile& profile, const Mark& now) const {
    const Terms& terms = profile.termsOf(round_);
    const Plateau plateau = plateauOf(profile, round_);
    // A vehicle that stands would otherwise keep the run going for ever.
    const double latestS = plateau.fromS + 4 * terms.plannedS + kSecondsPerHour;
    if (terms.until == Until::Distance) {
        const double plannedKm =
            now.km - roundBegan_.km + plannedKmFrom(profile, now.atS, profile.rounds[round_].endS());
        return std::fmin(plateau.toS + (terms.distanceKm - plannedKm) / terms.steadyKmh * kSecondsPerHour, latestS);
    }
    if (terms.until == Until::Battery) {
        const bool known = now.atS > plateau.fromS + kPowerKnownAfterS;
        const double leftS = secondsOfBatteryLeft(profile, now);
        // Until then, an estimate only counts if the plan or the battery leaves no time for a better one.
        const bool waits =
            !known && plateau.toS > plateau.fromS + 2 * kPowerKnownAfterS && leftS > 2 * kPowerKnownAfterS;
        return waits || std::isnan(leftS) ? plateau.toS : std::fmin(std::max(now.atS, plateau.fromS) + leftS, latestS);
    }
    if (asked_)
        return now.atS;
    const bool lengthens = plateau.toS - now.atS < kLengthenWithinS && !(unattended_ && terms.until == Until::Driver);
    return plateau.toS + (lengthens ? kLengthenByS : 0);
}

/// What is still to be driven is taken to need, for each km, what its like has needed so far.
double SteadyPacer::secondsOfBatteryLeft(const Profile& profile, const Mark& now) const {
    const Terms& terms = profile.termsOf(round_);
    const bool known = now.atS > plateauBegan_.atS + kPowerKnownAfterS;
    const double ofCycles = std::abs(inCycles_.wh) / inCycles_.km;
    const double atSpeed = known ? std::abs(now.wh - plateauBegan_.wh) / (now.km - plateauBegan_.km) : ofCycles;
    double leftWh = (1 - kEndShareOfBattery) * terms.batteryWh - std::abs(now.wh);
    for (size_t later = round_ + 1; later < profile.rounds.size(); ++later)
        if (const Terms& own = profile.termsOf(later); own.until != Until::BreakOff && own.until != Until::Battery)
            leftWh -=
                profile.rounds[later].cycle->distanceKm() * (own.steady() || std::isnan(ofCycles) ? atSpeed : ofCycles);
    return atSpeed > 0 ? leftWh / atSpeed / terms.steadyKmh * kSecondsPerHour : kNoValue;
}

} // namespace dynoaid
