// One coast-down as it was timed, or why it does not count.
#pragma once

#include "core/coastdown/road_load.h"

#include <optional>
#include <vector>

namespace dynoaid {

/// The regulations time the speed at this rate or faster.
inline constexpr double kCoastRateHz = 10;

struct Gate {
    double fromKmh = 0;
    double toKmh = 0;
    double timeS = 0;

    double speedKmh() const { return (fromKmh + toKmh) / 2; }
    double forceN(double massKg) const { return coastForceN(massKg, fromKmh, toKmh, timeS); }
};

struct Rejection {
    enum class Cause { Throttle, Brake, Gap, Rose, Stalled, Unfinished, Uneven, TooHard };

    Cause cause = Cause::Unfinished;
    double atKmh = 0;
    double value = kNoValue; ///< The pedal in per cent, the gap in seconds, or the deceleration in m/s².
};

struct Coast {
    double startS = 0;       ///< At the highest edge, on the clock of the samples.
    std::vector<Gate> gates; ///< From the highest. Empty if it is rejected.
    std::optional<Rejection> rejection;
    double rateHz = kNoValue;
    double doubtMps2 =
        0; ///< What the tacho's noise leaves open of the deceleration in the highest gate, as a standard error.
    bool throttleKnown = true; ///< Throughout.
    bool brakeKnown = true;
    std::optional<RoadLoad> setting; ///< What the dyno was set to, if that is known.
};

/// The forces in three gates or more, fitted.
RoadLoad roadLoadOf(const std::vector<Gate>& gates, double massKg);

} // namespace dynoaid
