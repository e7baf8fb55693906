// One wheel, and the share of the vehicle that it carries.
#pragma once

namespace dynoaid {

struct QuarterCar {
    double massKg = 450;
    double radiusM = 0.32;
    double inertiaKgM2 = 1; ///< Of the wheel and all that turns with it.
};

} // namespace dynoaid
