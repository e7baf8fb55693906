// The arithmetic of a vehicle's drive: gears, tyres, power and road load.
#pragma once

#include "core/vehicle/vehicle.h"

#include <array>

namespace dynoaid {

/// Of a size such as "225/45 R17", after UN GTR 15 Annex 7, paragraph 8. NaN for other text.
double rollingCircumferenceMm(const QString& tyre);
/// From the gearbox's ratios, axle ratio and tyre.
std::vector<double> rpmPerKmhOf(const Gearbox& gearbox);

/// In straight lines between its points. Beyond its ends, their values.
double powerKwAt(const std::vector<FullLoadPoint>& curve, double rpm);
/// As the WLTP counts it, with 3 % more mass for the parts that turn.
double powerNeededKw(const Vehicle& vehicle, double kmh, double mps2);

/// A road load in N and km/h as one in lbf and mph.
std::array<double, 3> inUsUnits(std::array<double, 3> load);
/// F0, F1 and F2 as they were given: in N and km/h, or in lbf and mph.
std::array<double, 3> givenRoadLoad(const Vehicle& vehicle);
void giveRoadLoad(Vehicle& vehicle, const std::array<double, 3>& load, bool us);

} // namespace dynoaid
