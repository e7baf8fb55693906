// Turns a route, which gives speeds against distance, into a trace against time.
#pragma once

#include "core/profile/cycle.h"

#include <vector>

namespace dynoaid {

/// From a lorry on a long climb to what tyres on a roller can hardly give.
inline constexpr double kLeastRouteMps2 = 0.05;
inline constexpr double kMostRouteMps2 = 6;

/// A point of a route. Its speed and its gradient hold up to the next.
struct Waypoint {
    double atM = 0;
    double kmh = 0;
    double gradePct = 0;
    bool stops = false;
    double stopS = 0;
};

struct DrivenRoute {
    Cycle cycle;                  ///< Only its points.
    std::vector<double> arrivalS; ///< At each waypoint.
};

/// The quickest way from rest at the first waypoint to rest at the last that is nowhere faster than the route: it
/// speeds up after a higher speed begins, and brakes before a lower one does. The distances rise from 0, and all speeds
/// but the last are above 0.
DrivenRoute driveRoute(const std::vector<Waypoint>& waypoints, double accelMps2);

} // namespace dynoaid
