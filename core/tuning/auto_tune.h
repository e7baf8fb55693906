// Finds a tacho's noise, and each filter's best Q and R, from a recording alone.
#pragma once

#include "core/filter/filter.h"
#include "core/signal/speed_log.h"

#include <functional>

namespace dynoaid {

struct Advice {
    double noiseKmh = 0; ///< A standard deviation, without spikes.
    double periodS = 0;
    Tuning classic;
    Tuning kinematic;
    Noise predictive;   ///< The median of what it learnt.
    bool moved = false; ///< Q depends on the driving, so the advice is worth little without any.
};

/// Q is the one with the least RMS error. Throws an InputError if there are too few samples.
/// `progress` is called with the share that is done, and may throw.
Advice autoTune(const SpeedLog& log, int kinematicOrder = Tuning().order,
                const std::function<void(double)>& progress = {});

/// The standard deviation of the noise, given the estimates of the predictive filter. NaN if there are none.
double noiseKmhOf(const SpeedLog& log, const std::vector<Estimate>& predictive);

/// How far the classic filter settles behind a ramp: T (1 - K) / K.
double classicLagS(Noise noise, double periodS);

} // namespace dynoaid
