#include "core/sim/car.h"

#include "core/base/numbers.h"
#include "core/vehicle/vehicle_needs.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace dynoaid {
namespace {

/// The most that each gear pulls, in N per kg, unless the engine's power is the limit.
constexpr std::array kGearPullMps2{5.2, 4.3, 3.4, 2.7, 2.1, 1.7};
/// Where a gently driven car shifts up. Full throttle holds each gear for `kKickDown` longer.
constexpr std::array kShiftUpKmh{20.0, 38.0, 56.0, 74.0, 92.0};
constexpr double kKickDown = 0.35;
/// It shifts down at this share of the gentle speed, or the gearbox would hunt.
constexpr double kShiftDownShare = 0.75;
constexpr double kShiftS = 0.25;
/// What is left of the pull while an automatic shifts. A clutch leaves none.
constexpr double kShiftPullShare = 0.4;
/// A driver who shifts by feel stays in a gear for so long.
constexpr double kLeastInGearS = 1.5;
constexpr double kEngineLagS = 0.18;
constexpr double kBrakeLagS = 0.08;
constexpr double kFullBrakeMps2 = 7;

} // namespace

const std::vector<CarModel>& carModels() {
    // Masses and road loads are those of real cars in the US EPA's 2022 test car list. The powers are ours.
    static const std::vector<CarModel> models{
        {{"Simulated compact car", 1531, 111.2, 0.5269, 0.03147}, 140e3},
        {{"Simulated small car", 1077, 69.9, 0.5535, 0.02583}, 57e3},
        {{"Simulated pick-up", 2495, 124.7, 0.6346, 0.06013}, 250e3},
        // This one is made up, with a battery so small that a range test takes little over an hour.
        {{.name = "Simulated battery car",
          .massKg = 1500,
          .f0N = 120,
          .f1NPerKmh = 0.4,
          .f2NPerKmh2 = 0.03,
          .powertrain = Powertrain::Electric,
          .batteryKwh = 8},
         110e3},
    };
    return models;
}

CarModel modelOf(const Vehicle& vehicle, const CarModel& standIn) {
    CarModel model{vehicle};
    Vehicle& own = model.vehicle;
    if (isOnlyAName(vehicle) && vehicle.powertrain == Powertrain::Combustion) {
        own.powertrain = standIn.vehicle.powertrain;
        own.batteryKwh = standIn.vehicle.batteryKwh;
    }
    if (own.massKg <= 0)
        own.massKg = std::isnan(own.runningOrderMassKg) ? standIn.vehicle.massKg : own.runningOrderMassKg;
    const double scale = own.massKg / standIn.vehicle.massKg;
    if (!own.hasRoadLoad()) {
        own.f0N = standIn.vehicle.f0N * scale;
        own.f1NPerKmh = standIn.vehicle.f1NPerKmh * scale;
        own.f2NPerKmh2 = standIn.vehicle.f2NPerKmh2 * scale;
    }
    model.powerW = ratedPowerKwOf(vehicle) > 0 ? 1000 * ratedPowerKwOf(vehicle) : standIn.powerW * scale;
    return model;
}

void Car::setModel(const CarModel& model) {
    model_ = model;
    manual_ = ManualGearbox::of(model.vehicle, model.powerW);
    gear_ = manual_ ? std::min(gear_, manual_->gears()) : std::clamp(gear_, 1, int(kGearPullMps2.size()));
}

void Car::advance(double dtS, Pedals pedals, double gradePct) {
    shift(dtS, pedals.throttle);
    const double shiftShare = manual_ ? 0 : kShiftPullShare;
    const double askedN = neutral_ ? 0 : pedals.throttle * mostPullN() * (shiftLeftS_ > 0 ? shiftShare : 1);
    pullN_ += (askedN - pullN_) * dtS / (kEngineLagS + dtS);
    brakeN_ += (pedals.brake * mostBrakeN() - brakeN_) * dtS / (kBrakeLagS + dtS);
    const double accelerationMps2 = (pullN_ - brakeN_ - resistanceN(gradePct)) / model_.vehicle.massKg;
    speedMps_ = std::max(speedMps_ + accelerationMps2 * dtS, 0.0);
    distanceM_ += speedMps_ * dtS;
}

Pedals Car::pedalsFor(double accelerationMps2, double gradePct) const {
    const double forceN = model_.vehicle.massKg * accelerationMps2 + resistanceN(gradePct);
    return {forceN > 0 && gear_ > 0 ? std::min(forceN / mostPullN(), 1.0) : 0,
            std::clamp(-forceN / mostBrakeN(), 0.0, 1.0)};
}

double Car::speedKmh() const {
    return speedMps_ * kKmhPerMps;
}

void Car::shift(double dtS, double throttle) {
    shiftLeftS_ -= dtS;
    if (const int next = nextGear(throttle); next != gear_) {
        gear_ = next;
        shiftLeftS_ = kShiftS;
    }
}

int Car::nextGear(double throttle) const {
    if (manual_ && selected_)
        return std::clamp(*selected_, 0, manual_->gears());
    if (manual_)
        return gear_ > 0 && shiftLeftS_ > kShiftS - kLeastInGearS ? gear_
                                                                  : manual_->nextGear(gear_, speedKmh(), throttle);
    if (gear_ <= std::ssize(kShiftUpKmh) && speedKmh() > kShiftUpKmh.at(gear_ - 1) * (1 + kKickDown * throttle))
        return gear_ + 1;
    return gear_ > 1 && speedKmh() < kShiftUpKmh.at(gear_ - 2) * kShiftDownShare ? gear_ - 1 : gear_;
}

double Car::mostPullN() const {
    const double engineN = manual_ ? manual_->pullN(gear_, speedKmh()) : model_.powerW / std::max(speedMps_, 1.0);
    return powerShare_ * std::min(kGearPullMps2.at(manual_ ? 0 : gear_ - 1) * model_.vehicle.massKg, engineN);
}

double Car::mostBrakeN() const {
    return kFullBrakeMps2 * model_.vehicle.massKg;
}

double Car::resistanceN(double gradePct) const {
    return model_.vehicle.roadLoadN(speedKmh()) + model_.vehicle.massKg * kGravityMps2 * gradePct / 100;
}

} // namespace dynoaid
