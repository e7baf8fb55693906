// Takes out of a sample the noise that is left over from the last. The models would take such noise for driving.
#pragma once

#include "core/base/numbers.h"

#include <algorithm>
#include <cmath>

namespace dynoaid::predictive {

/// The noise is taken to be autoregressive of the first order: it keeps the share c from each sample to the next. The
/// steps between samples then have the autocorrelation (c - 1) / 2 at lag 1, and c times that at lag 2. Hum does not
/// fit the second, and whitening would only amplify it.
class Whitener {
public:
    /// What the sample would have been with white noise. `accel` is in km/h/s, and `dt` the time since the last.
    double whiten(double valueKmh, double accel, double dt, double periodS) {
        const double step = valueKmh - lastKmh_ - accel * dt;
        lastKmh_ = valueKmh;
        if (!std::isfinite(step))
            return valueKmh;
        learn(step, periodS);
        const double atLag1 = covariance1_ / variance_;
        const double colour = 1 + 2 * atLag1;
        const double drivenKmh = kUnforeseenAccel * periodS;
        if (colour < kLeastColour || colour < kLeastColour + 3 / std::sqrt(samples_) ||
            variance_ < drivenKmh * drivenKmh || covariance2_ / variance_ < kLeastAtLag2)
            return valueKmh;
        const double kept = std::min(colour, kLongestColourS / (kLongestColourS + periodS));
        return valueKmh + step * kept / (1 - kept);
    }

    /// The next sample has no usable one before it.
    void skip() { lastKmh_ = kNoValue; }

private:
    static constexpr double kMemoryS = 10; ///< Colour belongs to the wiring, and takes many samples to measure.
    static constexpr double kFewestSamples = 300;
    static constexpr double kLeastColour = 0.2;    ///< Less is chance, or harmless.
    static constexpr double kLeastAtLag2 = -0.3;   ///< Such noise never has less than -1/8 at lag 2.
    static constexpr double kLongestColourS = 0.1; ///< What lasts longer cannot be told from driving.
    static constexpr double kUnforeseenAccel = 4;  ///< In km/h/s. Smaller steps between samples may be driving.
    static constexpr double kMostSquare = 16;      ///< Four standard deviations, so that a glitch hardly counts.
    static constexpr double kLeastSquare = 1e-9;   ///< Keeps a constant signal from decaying into subnormal numbers.

    void learn(double step, double periodS) {
        samples_ += 1;
        const double share = std::max(1 / (samples_ + 1), std::min(periodS / kMemoryS, 1 / kFewestSamples));
        if (samples_ >= kFewestSamples && step * step > kMostSquare * variance_)
            step = std::copysign(std::sqrt(kMostSquare * variance_), step);
        variance_ += share * (step * step + kLeastSquare - variance_);
        covariance1_ += share * (step * step1_ + kLeastSquare - covariance1_);
        covariance2_ += share * (step * step2_ + kLeastSquare - covariance2_);
        step2_ = step1_;
        step1_ = step;
    }

    double lastKmh_ = kNoValue;
    double step1_ = 0; ///< One sample ago.
    double step2_ = 0;
    double samples_ = 0;
    double variance_ = 0; ///< Of the steps.
    double covariance1_ = 0;
    double covariance2_ = 0;
};

} // namespace dynoaid::predictive
