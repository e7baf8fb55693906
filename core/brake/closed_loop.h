// A simulated stop under slip control, down to rest.
#pragma once

#include "core/brake/brake_trace.h"
#include "core/brake/braked_wheel.h"
#include "core/brake/slip_controller.h"

namespace dynoaid {

inline constexpr double kDefaultBrakeV0Kmh = 108;
inline constexpr double kLeastSetPoint = 0.01;
inline constexpr double kMostSetPoint = 0.5;

struct StopSetup {
    EstimatorSettings estimator; ///< Its radius, inertia and v0 are also the truth.
    Road road = kDryRoad;        ///< The truth, as is the mass. The estimator is told neither.
    double massKg = QuarterCar().massKg;
    double setPoint = kDefaultSetPoint;
    std::uint64_t seed = 1;
};

BrakeTruth truthOf(const BrakedWheel& wheel);
/// Throws an InputError that names a setting that is out of range.
BrakeTrace simulateStop(const StopSetup& setup);

} // namespace dynoaid
