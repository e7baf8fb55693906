// Averages very noisy samples in blocks, before the models see them.
#pragma once

#include "core/base/numbers.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace dynoaid::predictive {

/// White noise loses nothing by this. But pulses that are counted at each poll are far off one by one and nearly exact
/// together, which the models cannot know.
class Decimator {
public:
    struct Mean {
        double timeS = 0;
        double valueKmh = 0;
    };

    bool active() const { return active_; }

    /// The sample itself, the mean of a block that it completes, or nothing.
    std::optional<Mean> add(double timeS, double valueKmh, double periodS) {
        learn(valueKmh, periodS);
        if (!active_ || timeS - sum_.timeS / std::max(samples_, 1.0) > kBlockS) {
            sum_ = {};
            samples_ = 0;
        }
        if (!active_)
            return Mean{timeS, valueKmh};
        sum_ = {sum_.timeS + timeS, sum_.valueKmh + valueKmh};
        if (++samples_ * periodS < kBlockS)
            return std::nullopt;
        const Mean mean{sum_.timeS / samples_, sum_.valueKmh / samples_};
        sum_ = {};
        samples_ = 0;
        return mean;
    }

private:
    /// Just under a whole number of the usual polls.
    static constexpr double kBlockS = 0.075;
    /// The mean step between samples at which it begins, and ends. Spikes alone stay below.
    static constexpr double kBeginsKmh = 2.5;
    static constexpr double kEndsKmh = 1.2;
    static constexpr double kMemoryS = 10;
    static constexpr double kFewestSteps = 50;
    static constexpr double kMostStepKmh = 15;

    void learn(double valueKmh, double periodS) {
        const double stepKmh = std::abs(valueKmh - lastKmh_);
        lastKmh_ = valueKmh;
        // Zeros at rest say nothing of the noise in motion.
        if (std::isnan(stepKmh) || (stepKmh == 0 && valueKmh == 0))
            return;
        steps_ += 1;
        meanStepKmh_ += std::clamp(periodS / kMemoryS, 1 / (steps_ + kFewestSteps), 1.0) *
                        (std::min(stepKmh, kMostStepKmh) + 1e-9 - meanStepKmh_);
        active_ = periodS > 0 && periodS < kBlockS && meanStepKmh_ > (active_ ? kEndsKmh : kBeginsKmh);
    }

    bool active_ = false;
    double lastKmh_ = kNoValue;
    double steps_ = 0;
    double meanStepKmh_ = 0;
    Mean sum_;
    double samples_ = 0;
};

} // namespace dynoaid::predictive
