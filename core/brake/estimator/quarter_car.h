// One wheel, and the share of the vehicle that it carries.
#pragma once

namespace dynoaid {

/// From a bicycle to a lorry. What lies outside is a slip of the unit, such as a radius in millimetres.
inline constexpr double kLeastQuarterMassKg = 10;
inline constexpr double kMostQuarterMassKg = 20000;
inline constexpr double kLeastWheelRadiusM = 0.05;
inline constexpr double kMostWheelRadiusM = 2;
inline constexpr double kLeastWheelInertiaKgM2 = 0.01;
inline constexpr double kMostWheelInertiaKgM2 = 500;

struct QuarterCar {
    double massKg = 450;
    double radiusM = 0.32;
    double inertiaKgM2 = 1; ///< Of the wheel and all that turns with it.
};

} // namespace dynoaid
