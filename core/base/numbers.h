// Constants that every part shares.
#pragma once

#include <limits>

namespace dynoaid {

/// What stands where there is no value. A failed read is this, never 0.
inline constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kSecondsPerHour = 3600;
inline constexpr double kKmhPerMps = 3.6;
inline constexpr double kKmhPerMph = 1.609344;
inline constexpr double kGravityMps2 = 9.81;

} // namespace dynoaid
