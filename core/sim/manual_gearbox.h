// The engine and manual gearbox of a simulated vehicle.
#pragma once

#include "core/vehicle/vehicle.h"

namespace dynoaid {

class ManualGearbox {
public:
    /// Empty unless the vehicle is shifted by hand, and tells its gears and engine speeds. Without a full-load curve,
    /// the engine has the same torque up to `powerW`.
    static std::optional<ManualGearbox> of(const Vehicle& vehicle, double powerW);

    int gears() const { return int(box_.rpmPerKmh.size()); }
    /// At full throttle. Gear 0 is neutral.
    double pullN(int gear, double kmh) const;
    /// Where a driver without cues would go from this gear.
    int nextGear(int gear, double kmh, double throttle) const;

private:
    explicit ManualGearbox(Gearbox box) : box_(std::move(box)) {}
    double rpmAt(double share) const { return box_.idleRpm + share * (box_.ratedRpm - box_.idleRpm); }
    double rpmPerKmh(int gear) const { return box_.rpmPerKmh[size_t(gear - 1)]; }

    Gearbox box_;
};

} // namespace dynoaid
