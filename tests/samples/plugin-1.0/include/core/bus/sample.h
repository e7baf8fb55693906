// A value with its time and quality. Part of the driver interface, so it needs nothing but this header.
#pragma once

#include <cstdint>
#include <limits>

namespace dynoaid {

enum class Quality : std::uint8_t {
    Missing,    ///< No sample yet; from a device, no new one in this poll.
    Good,       ///< The only quality whose value may be used.
    Failed,     ///< The read failed.
    Stale,      ///< Too old.
    OutOfRange, ///< At the rail of its input module.
    Invalid,    ///< Not a number, such as after a division by zero.
};

/// What a device gives for a channel, before scaling.
struct Reading {
    double value = std::numeric_limits<double>::quiet_NaN();
    Quality quality = Quality::Missing;
};

/// The value is NaN unless the quality is good. The time is monotonic.
struct Sample {
    double value = std::numeric_limits<double>::quiet_NaN();
    double timeS = 0;
    Quality quality = Quality::Missing;

    bool good() const { return quality == Quality::Good; }
};

} // namespace dynoaid
