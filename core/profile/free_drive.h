// Recording without a profile. It runs as a test whose trace stands at 0 until the operator ends it, and every screen
// and verdict asks `isFree` before it makes anything of that trace.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

/// No file gives a profile of this name.
inline constexpr QStringView kFreeDriveName = u"free/recording";
inline constexpr double kLongestFreeDriveS = 24 * kSecondsPerHour;

Profile freeDrive(double durationS = kLongestFreeDriveS);

inline bool isFree(const Outline& profile) {
    return profile.name == kFreeDriveName;
}

} // namespace dynoaid
