#include "core/sim/battery.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kUnstatedBatteryKwh = 50;
/// Of the power at the terminals, what reaches the wheels; and of the braking, what reaches the terminals.
constexpr double kBatteryDriveShare = 0.89;
constexpr double kBatteryRecoveryShare = 0.68;
constexpr double kBatteryAuxiliariesW = 350;
/// Harder braking than this, and the last of each stop, is left to the friction brakes.
constexpr double kMostRecoveryMps2 = 2;
constexpr double kFullRecoveryFromKmh = 10;
constexpr double kFullBatteryV = 400;
constexpr double kEmptyBatteryV = 330;
constexpr double kBatteryOhm = 0.06;
/// The power fades between these shares of the usable energy, so that a car breaks off near the end of that.
constexpr double kFadesFromCharge = 0.03;
constexpr double kDeadAtCharge = -0.012;

} // namespace

bool hasBattery(const Vehicle& vehicle, const CarModel& standIn) {
    return modelOf(vehicle, standIn).vehicle.powertrain == Powertrain::Electric;
}

void Battery::advance(double dtS, Car& car) {
    const Vehicle& vehicle = car.vehicle();
    if (vehicle.powertrain != Powertrain::Electric) {
        *this = {};
        return car.limitPower(1);
    }
    const double charge = 1 - drawnWh_ / 1000 / (vehicle.batteryKwh > 0 ? vehicle.batteryKwh : kUnstatedBatteryKwh);
    car.limitPower(std::clamp((charge - kDeadAtCharge) / (kFadesFromCharge - kDeadAtCharge), 0.0, 1.0));

    const double kmh = car.speedKmh();
    const double brakingW = std::min(car.brakePowerW(), kMostRecoveryMps2 * vehicle.massKg * kmh / kKmhPerMps) *
                            std::min(kmh / kFullRecoveryFromKmh, 1.0);
    const double wantedW = car.drivePowerW() / kBatteryDriveShare - kBatteryRecoveryShare * brakingW +
                           (charge > kDeadAtCharge ? kBatteryAuxiliariesW : 0);
    const double restV = std::lerp(kEmptyBatteryV, kFullBatteryV, std::clamp(charge, 0.0, 1.0));
    voltageV_ = (restV + std::sqrt(std::max(restV * restV - 4 * kBatteryOhm * wantedW, 0.0))) / 2;
    currentA_ = wantedW / voltageV_;
    drawnWh_ += wantedW * dtS / kSecondsPerHour;
}

} // namespace dynoaid
