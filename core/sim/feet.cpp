#include "core/sim/feet.h"

#include "core/profile/gear_cues.h"

#include <algorithm>
#include <array>

namespace dynoaid {
namespace {

/// The robot asks for the trace's slope around a moment this far ahead, about the engine's lag.
constexpr double kRobotLeadS = 0.15;
constexpr double kRobotSlopeSpanS = 0.8;
constexpr double kRobotGainPerS = 1.2;
constexpr double kRobotStopMps2 = -1.5;

/// It makes for each of these speeds in turn, for so long, and no harder than in a brisk cycle.
constexpr std::array kRoamingKmh{40.0, 60.0, 30.0, 55.0, 75.0, 45.0, 15.0};
constexpr double kRoamingLegS = 7;
constexpr double kRoamingMostMps2 = 1.6;

/// A tap moves the lever by a per cent or two; a held key speeds up.
constexpr double kLeverFirstRatePerS = 0.2;
constexpr double kLeverSpeedUpPerS2 = 1.0;
constexpr double kLeverMostRatePerS = 1.2;

} // namespace

Pedals robotPedals(const Car& car, const Profile& profile, double profileTimeS, bool traceMoves, double gradePct) {
    const double beforeKmh = profile.speedAt(profileTimeS + kRobotLeadS - kRobotSlopeSpanS / 2);
    const double afterKmh = profile.speedAt(profileTimeS + kRobotLeadS + kRobotSlopeSpanS / 2);
    if (!traceMoves || (beforeKmh <= 0 && afterKmh <= 0))
        return car.pedalsFor(kRobotStopMps2, gradePct);
    const double errorKmh = profile.speedAt(profileTimeS) - car.speedKmh();
    return car.pedalsFor(((afterKmh - beforeKmh) / kRobotSlopeSpanS + kRobotGainPerS * errorKmh) / kKmhPerMps,
                         gradePct);
}

Pedals roamingPedals(const Car& car, double sinceS) {
    const double errorKmh = kRoamingKmh[size_t(sinceS / kRoamingLegS) % kRoamingKmh.size()] - car.speedKmh();
    return car.pedalsFor(std::clamp(kRobotGainPerS * errorKmh / kKmhPerMps, -kRoamingMostMps2, kRoamingMostMps2), 0);
}

Pedals runUpPedals(const Car& car, double targetKmh) {
    constexpr double kRunUpMps2 = 1;
    return car.pedalsFor(std::min(kRobotGainPerS * (targetKmh - car.speedKmh()) / kKmhPerMps, kRunUpMps2), 0);
}

std::optional<int> robotGear(const Profile& profile, double profileTimeS) {
    if (!cuesGears(*profile.rounds[profile.roundAt(profileTimeS)].cycle))
        return {};
    return profile.gearAt(profileTimeS);
}

void KeyLever::advance(double dtS, int direction) {
    heldS_ = direction == 0 ? 0 : heldS_ + dtS;
    const double ratePerS = std::min(kLeverFirstRatePerS + kLeverSpeedUpPerS2 * heldS_, kLeverMostRatePerS);
    position_ = std::clamp(position_ + direction * ratePerS * dtS, -1.0, 1.0);
}

Pedals KeyLever::pedals() const {
    return {std::max(position_, 0.0), std::max(-position_, 0.0)};
}

} // namespace dynoaid
