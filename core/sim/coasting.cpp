#include "core/sim/coasting.h"

#include <utility>

namespace dynoaid {
namespace {

/// Tyres, bearings and gearbox of a car of `kLossesOfKg`.
constexpr std::array kOwnLosses{55.0, 0.2, 0.001};
constexpr double kLossesOfKg = 1750;
/// Enough to run up with any likely load.
constexpr double kCoastingWPerKg = 160;
constexpr double kRobotRunUpMps2 = 2;
/// The robot goes this far past each mark, for the screen that sees it late.
constexpr double kRobotBeyondKmh = 2;
/// What an engine drags with the throttle closed, as a share of the brakes.
constexpr double kEngineDragShare = 0.03;

} // namespace

CarModel coastingModel(const SimCoast& coast) {
    const auto load = [&](size_t i) {
        return coast.setting.at(i) + (coast.empty ? 0 : kOwnLosses.at(i) * coast.massKg / kLossesOfKg);
    };
    return {{{}, coast.massKg, load(0), load(1), load(2)}, kCoastingWPerKg * coast.massKg};
}

void CoastDriver::advance(double dtS, const SimCoast& coast, const SimControls& controls, KeyLever& lever, Car& car) {
    ranUp_ = car.speedKmh() > (ranUp_ ? coast.endKmh - kRobotBeyondKmh : coast.runUpKmh + kRobotBeyondKmh);
    const bool neutral = controls.robot ? ranUp_ || coast.waits : coast.neutral;
    if (std::exchange(neutral_, neutral) != neutral || (controls.robot && neutral))
        lever.set({});
    else if (controls.robot)
        lever.set(car.pedalsFor(kRobotRunUpMps2, 0));
    else
        lever.advance(dtS, controls.key);
    Pedals pedals = lever.pedals();
    if (!neutral && pedals.throttle == 0)
        pedals.brake += kEngineDragShare;
    car.limitPower(1); // A range test may have left its battery flat.
    car.setNeutral(neutral);
    car.advance(dtS, pedals, 0);
}

} // namespace dynoaid
