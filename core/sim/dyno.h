// The simulated dyno: a car, its driver and its sensors, as the input registers of a coupler.
#pragma once

#include "core/profile/progress.h"
#include "core/profile/route_place.h"
#include "core/sim/battery.h"
#include "core/sim/coasting.h"
#include "core/sim/controls.h"
#include "core/sim/feet.h"
#include "core/sim/robot_manner.h"

#include <array>

namespace dynoaid {

class Dyno {
public:
    /// Tacho, throttle, brake and gear.
    static constexpr size_t kInputs = 4;

    explicit Dyno(double nowS = 0, unsigned seed = 1);

    void setControls(const SimControls& controls);
    /// The car becomes this vehicle, as far as it is known. The one chosen in the controls stands in for the rest.
    void setVehicle(const Vehicle& vehicle);
    /// The trace that the robot follows, and whose gradient the rollers apply.
    void setProfile(Profile profile);
    /// Each run begins with a full battery.
    void setProgress(const Progress& progress);
    /// The motor drives the rollers as the throttle does: 10 V is all of it.
    void setMotorCounts(std::int16_t counts);

    void advanceTo(double nowS);
    /// Each call is a new conversion, with new noise.
    std::array<std::int16_t, kInputs> readInputs();
    /// The battery's current and voltage, which a coupler has from word 8 on.
    std::array<std::int16_t, 2> readBattery() const;
    const Battery& battery() const { return battery_; }
    const Car& car() const { return car_; }
    Pedals pedals() const { return lever_.pedals(); }

private:
    void step();

    SimControls controls_;
    Vehicle vehicle_;
    Car car_;
    Battery battery_;
    Tacho tacho_;
    RobotManner manner_;
    KeyLever lever_;
    CoastDriver coastDriver_;
    Profile profile_;
    RoutePlace place_;
    double startM_ = 0; ///< What the car had driven when the run began.
    Progress progress_;
    double roamingSinceS_ = 0;
    double motorShare_ = 0;
    double timeS_;
    std::int16_t tachoCounts_ = 0;
};

} // namespace dynoaid
