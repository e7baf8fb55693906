// Where a range test allows the driver a break, and for how long.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

bool allowsBreaks(const Profile& profile);
/// Whether a break may lie between that round and the one before.
bool mayBreakBefore(const Profile& profile, size_t round);
/// Whether a stop of the trace there is a break: at a constant speed, or in the standstill between two cycles.
bool mayBreakAt(const Profile& profile, double atS);
/// Where the first break from then on can begin. Infinity if there is no such place.
double nextBreakS(const Profile& profile, double fromS);

/// Whether the round's distance is what the WLTP's table of breaks goes by.
bool earnsBreaks(const Profile& profile, size_t round);
/// All breaks together, after such rounds of that distance. NaN where the manufacturer decides.
double breaksAllowedS(const Profile& profile, double earningKm);
/// The last figure of that table.
inline constexpr double kLongestTabledBreaksS = 3600;

} // namespace dynoaid
