// A motorcycle's gears in the WMTC, after Regulation (EU) 134/2014 Annex II, 4.5.5.2. The shift speeds give the
// regulation's example. The rules that make gears of them are recalled, and unconfirmed.
#pragma once

#include "core/vehicle/tailoring.h"
#include "core/vehicle/vehicle.h"

namespace dynoaid {

/// As the cycle's table prints it for each second. It does not follow from the speeds.
enum class WmtcPhase : char { Stop, Acceleration, Cruise, Deceleration };

struct WmtcShiftSpeeds {
    std::vector<double> upKmh;   ///< In an acceleration: from first gear to second, and so on.
    std::vector<double> downKmh; ///< Otherwise: from second gear to first, or to no gear, and so on.
    double firstGearKmh = 0;     ///< Below this, the clutch is not closed even in first gear.
};

/// Throws a KeyError for a key that the vehicle lacks.
WmtcShiftSpeeds wmtcShiftSpeeds(const Vehicle& vehicle);
/// Both have a value for each second.
std::vector<GearSecond> wmtcGears(const WmtcShiftSpeeds& shifts, const std::vector<double>& speedKmh,
                                  const std::vector<WmtcPhase>& phases);
/// A gear of up to 4 s between two equal ones becomes theirs. The shortest goes first, and of equals the earliest.
void leaveOutBriefWmtcGears(std::vector<int>& gears);

} // namespace dynoaid
