// A car on the rollers: mass, road load, a gearbox and brakes.
#pragma once

#include "core/sim/manual_gearbox.h"
#include "core/vehicle/vehicle.h"

#include <optional>
#include <vector>

namespace dynoaid {

struct CarModel {
    Vehicle vehicle;
    double powerW = 0;
};

/// A compact car, a small one, a pick-up and a battery car.
const std::vector<CarModel>& carModels();

/// The vehicle itself. What it does not tell of its mass, road load and power is that of `standIn`, to scale.
CarModel modelOf(const Vehicle& vehicle, const CarModel& standIn);

/// From 0 to 1.
struct Pedals {
    double throttle = 0;
    double brake = 0;
};

class Car {
public:
    explicit Car(const CarModel& model) { setModel(model); }

    void advance(double dtS, Pedals pedals, double gradePct);
    /// Where the pedals must be for this acceleration, once engine and brakes have followed.
    Pedals pedalsFor(double accelerationMps2, double gradePct) const;

    void setModel(const CarModel& model);
    /// The gear for a manual gearbox to be in, with 0 for neutral. Without one it is shifted by feel.
    void selectGear(std::optional<int> gear) { selected_ = gear; }
    const Vehicle& vehicle() const { return model_.vehicle; }
    /// From 0 to 1, of all that it can pull at any speed: what a battery that runs down still gives.
    void limitPower(double share) { powerShare_ = share; }
    /// What the drive gives to the wheels, and what the brakes take from them. Neither is below 0.
    double drivePowerW() const { return pullN_ * speedMps_; }
    double brakePowerW() const { return brakeN_ * speedMps_; }
    double speedKmh() const;
    double distanceM() const { return distanceM_; }
    void setNeutral(bool neutral) { neutral_ = neutral; }
    /// 0 in neutral.
    int gear() const { return neutral_ ? 0 : gear_; }

private:
    void shift(double dtS, double throttle);
    int nextGear(double throttle) const;
    double mostPullN() const;
    double mostBrakeN() const;
    double resistanceN(double gradePct) const;

    CarModel model_;
    std::optional<ManualGearbox> manual_;
    std::optional<int> selected_;
    double powerShare_ = 1;
    double speedMps_ = 0;
    double distanceM_ = 0;
    double pullN_ = 0;
    double brakeN_ = 0;
    int gear_ = 1;
    bool neutral_ = false;
    double shiftLeftS_ = 0;
};

} // namespace dynoaid
