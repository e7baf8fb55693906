// Lays out a range test for a vehicle, from a rough guess at what it consumes. No result rests on that guess.
#pragma once

#include "core/profile/profile.h"
#include "core/vehicle/vehicle.h"

namespace dynoaid {

/// A step that ends by the battery aims to leave this share for the last: the middle of what the WLTP allows.
inline constexpr double kEndShareOfBattery = 0.05;
/// From a range of so many cycles on, the WLTP asks for the shortened test.
inline constexpr double kCyclesForShortenedTest = 3;

/// How often a part is laid out that repeats until the break-off: so often that the battery gives out first.
int roundsUntilBreakOff(const Profile& part, const Vehicle& vehicle);
/// Plans the constant speeds that the battery ends, and warns if the vehicle looks meant for the other range test.
void planForBattery(Profile& profile, const Vehicle& vehicle);
/// The first round that is a cycle and a test. The range is given for its cycle.
std::optional<size_t> firstTestCycle(const Profile& profile);

} // namespace dynoaid
