// A stretch of driving on which tunings are judged, with the best that can be said of its speed in hindsight.
#pragma once

#include "core/signal/speed_log.h"
#include "core/tuning/curve.h"

namespace dynoaid {

struct Stretch {
    /// The signal is `latencyS` late. Where `truth` has a speed, that is the reference.
    Stretch(SpeedLog driven, double judgedFromS, double latencyS = 0, const Curve& truth = {});

    SpeedLog log;
    double fromS;               ///< The rows before it only let a filter settle.
    double noiseKmh = kNoValue; ///< A standard deviation, without spikes.
    /// At the frames of `filteredBy`: a smoothing that also sees the future, and so has no lag.
    Curve reference;
};

} // namespace dynoaid
