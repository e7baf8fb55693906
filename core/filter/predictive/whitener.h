// Takes out of a sample the noise that is left over from the last. The models would take such noise for driving.
#pragma once

#include "core/base/numbers.h"
#include "core/filter/predictive/constants.h"

#include <algorithm>
#include <cmath>

namespace dynoaid::predictive {

/// The noise is taken to fade by the same share from each sample to the next. That share is learnt from the steps
/// between samples, which have a correlation of -1/2 for white noise, and of 0 for noise that does not fade.
class Whitener {
public:
    /// What the sample would have been with white noise. `accel` is in km/h/s, and `dt` the time since the last.
    double whiten(double valueKmh, double accel, double dt) {
        const double step = valueKmh - lastKmh_ - accel * dt;
        lastKmh_ = valueKmh;
        if (!std::isfinite(step))
            return valueKmh;
        samples_ += 1;
        const double share = std::max(1 / (samples_ + 1), std::min(dt / kColourMemoryS, 1 / kFewestSamples));
        const double tamed = samples_ < kFewestSamples || step * step < kMostPower * power_
                                 ? step
                                 : std::copysign(std::sqrt(kMostPower * power_), step);
        power_ += share * (tamed * tamed + kLeastPower - power_);
        echo_ += share * (tamed * lastStep_ + kLeastPower - echo_);
        lastStep_ = tamed;

        const double colour = 1 + 2 * echo_ / power_;
        const double doubt = kLeastColour + 3 / std::sqrt(samples_);
        const double drivenKmh = kUnforeseenAccel * dt;
        if (colour < doubt || power_ < drivenKmh * drivenKmh)
            return valueKmh;
        const double kept = std::min(colour, kLongestColourS / (kLongestColourS + dt));
        return valueKmh + step * kept / (1 - kept);
    }

    /// The next sample has no usable one before it.
    void skip() { lastKmh_ = kNoValue; }

private:
    static constexpr double kFewestSamples = 300;
    static constexpr double kMostPower = 16;    ///< Four standard deviations, so that a glitch hardly counts.
    static constexpr double kLeastPower = 1e-9; ///< Keeps a constant signal from decaying into subnormal numbers.

    double lastKmh_ = kNoValue;
    double lastStep_ = 0;
    double samples_ = 0;
    double power_ = 0; ///< The mean square of a step.
    double echo_ = 0;  ///< The mean product of a step and the one before.
};

} // namespace dynoaid::predictive
