// Measures the noise of a speed from how far each sample lies off the line between its neighbours.
#pragma once

#include "core/verdict/history.h"

namespace dynoaid {

class NoiseGauge {
public:
    /// `share` is how far the middle sample lies, in time, from the first to the last. True when `noiseKmh` is new.
    bool add(double firstKmh, double middleKmh, double lastKmh, double share);
    /// The standard deviation of one sample, over the latest few hundred.
    double noiseKmh() const { return noiseKmh_; }

private:
    /// Enough to know the noise to 5 %, and at 100 Hz few enough to follow a change within seconds.
    static constexpr std::int64_t kResiduals = 512;

    History<double, kResiduals> residuals_;
    double noiseKmh_ = 0;
};

} // namespace dynoaid
