// What was worked out for one vehicle, to make a cycle its own.
#pragma once

#include "core/base/numbers.h"

#include <QString>

#include <vector>

namespace dynoaid {

enum class Clutch : char { Engaged, Disengaged, Slipping };

struct GearSecond {
    int gear = 0; ///< 0 is no gear: neutral if the clutch is engaged.
    Clutch clutch = Clutch::Engaged;

    bool operator==(const GearSecond&) const = default;
};

struct Tailoring {
    QString wltpClass; ///< "1", "2", "3a" or "3b". Empty for a cycle that is no WLTC.
    double downscale = 0;
    double capKmh = kNoValue;
    /// These three are known only with a gearbox: the WLTP's v_max and ng_vmax, and the mean gear on the move.
    double topSpeedKmh = kNoValue;
    double topGear = kNoValue;
    double meanGear = kNoValue;
    /// These two are for the moment at which it is worked out. A run keeps the gears as cues.
    std::vector<GearSecond> gears;
    std::vector<double> upshiftKmh; ///< Of the WMTC, from first gear on.
};

} // namespace dynoaid
