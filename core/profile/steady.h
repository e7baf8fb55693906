// Constant speeds as steps of a test: their ramps, and their length, which a run may change.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

/// The driver sees the end of a constant speed coming for so long. None is planned shorter.
inline constexpr double kSteadyNoticeS = 20;
/// From rest, as after a break, the WLTP gives so long to reach the speed.
inline constexpr double kRunUpS = 60;

/// Where a round holds its speed, on the profile's time. The ramps around it are a guide, and are not judged.
struct Plateau {
    double fromS = 0;
    double toS = 0;
};

/// `named` with the points of that speed: a ramp to it, the planned length, and a ramp to rest if asked for.
Cycle steadyCycle(Cycle named, const Terms& terms, double fromKmh, bool toRest);

/// Of a round at constant speed.
Plateau plateauOf(const Profile& profile, size_t round);
bool onRamp(const Profile& profile, size_t round, double atS);

/// The length of each plateau, in order.
std::vector<double> steadyLengthsOf(const Profile& profile);
/// The same, but for that round's.
std::vector<double> steadyLengthsWith(const Profile& profile, size_t round, double lengthS);
/// Gives the plateaus these lengths, and moves all that follows them. Those that get none go back to their plan.
void retime(Profile& profile, const std::vector<double>& steadyS);

/// Drops the rounds that begin after that time, and what a constant speed was to last beyond it.
void cutAfter(Profile& profile, double atS);
/// Whether any step is more than a cycle against the clock.
bool hasTerms(const Profile& profile);

} // namespace dynoaid
