// The units in which people give and read a speed. Inside the program it is always km/h.
#pragma once

#include "core/base/numbers.h"

#include <QString>

namespace dynoaid {

enum class SpeedUnit { Kmh, Mph, Mps };

constexpr double kmhPer(SpeedUnit unit) {
    return unit == SpeedUnit::Mph ? kKmhPerMph : unit == SpeedUnit::Mps ? kKmhPerMps : 1.0;
}

inline QString symbolOf(SpeedUnit unit) {
    return unit == SpeedUnit::Mph ? "mph" : unit == SpeedUnit::Mps ? "m/s" : "km/h";
}

} // namespace dynoaid
