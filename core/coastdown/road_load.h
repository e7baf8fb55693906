// A road load as three coefficients, and the force and power that a timed coast shows.
#pragma once

#include "core/base/numbers.h"

#include <span>

namespace dynoaid {

/// F = f0 + f1 v + f2 v², with v in km/h. A dyno calls them A, B and C.
struct RoadLoad {
    double f0N = 0;
    double f1NPerKmh = 0;
    double f2NPerKmh2 = 0;

    double forceN(double kmh) const { return f0N + (f1NPerKmh + f2NPerKmh2 * kmh) * kmh; }

    RoadLoad operator+(const RoadLoad& other) const {
        return {f0N + other.f0N, f1NPerKmh + other.f1NPerKmh, f2NPerKmh2 + other.f2NPerKmh2};
    }
    RoadLoad operator-(const RoadLoad& other) const {
        return {f0N - other.f0N, f1NPerKmh - other.f1NPerKmh, f2NPerKmh2 - other.f2NPerKmh2};
    }
    bool operator==(const RoadLoad&) const = default;
};

/// The mean force that takes a mass from one speed to another in that time. Positive if it slows.
double coastForceN(double massKg, double fromKmh, double toKmh, double timeS);
/// The mean power that the mass gives up meanwhile.
double coastPowerW(double massKg, double fromKmh, double toKmh, double timeS);

/// By least squares, through three different speeds or more.
RoadLoad fitRoadLoad(std::span<const double> speedKmh, std::span<const double> forceN);

/// Where the WLTP begins on a dyno of one axle, which leaves the rest to the vehicle's own losses on the rollers.
RoadLoad startingSetting(const RoadLoad& target);

} // namespace dynoaid
