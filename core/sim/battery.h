// The traction battery of a simulated car: it takes back much of the braking, and its power fades as it runs out.
#pragma once

#include "core/sim/car.h"

namespace dynoaid {

/// Whether the simulator gives that vehicle one, with `standIn` for what the vehicle does not tell.
bool hasBattery(const Vehicle& vehicle, const CarModel& standIn);

class Battery {
public:
    /// Draws what the car needs now, and limits the car to what is left. A car that is not electric reads 0 A and 0 V.
    void advance(double dtS, Car& car);
    void recharge() { drawnWh_ = 0; }

    /// Discharge is positive.
    double currentA() const { return currentA_; }
    double voltageV() const { return voltageV_; }

private:
    double drawnWh_ = 0;
    double currentA_ = 0;
    double voltageV_ = 0;
};

} // namespace dynoaid
