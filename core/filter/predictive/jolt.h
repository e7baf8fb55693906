// Notices a sudden change of acceleration, such as an emergency stop, that is far beyond what a model allows for.
#pragma once

#include "core/filter/predictive/constants.h"

#include <algorithm>
#include <cmath>

namespace dynoaid::predictive {

/// Page's cumulative sum over the innovations. Without it, a long run of them would be learnt as noise.
class JoltWatch {
public:
    /// Lets the model off its course if the innovations have been large and of one sign.
    template <typename Model>
    void check(Model& model, double measuredKmh, double r, double dt) {
        const double innovation = measuredKmh - model.speed();
        const double surprise = std::clamp(innovation / std::sqrt(model.variance() + r), -kMostSurprise, kMostSurprise);
        if (side_ * surprise + sum_ <= kJoltSlack) {
            side_ = surprise < 0 ? -1 : 1;
            sum_ = runS_ = 0;
        }
        sum_ = std::max(sum_ + side_ * surprise - kJoltSlack, 0.0);
        runS_ = sum_ > 0 ? runS_ + dt : 0;
        if (sum_ < kJoltSum || runS_ <= 0)
            return;
        model.doubt(std::min(std::abs(innovation) / runS_, kHardestJolt), runS_);
        sum_ = runS_ = 0;
    }

private:
    static constexpr double kMostSurprise = 4.5; ///< One sample alone is no jolt, but two can be.
    static constexpr double kHardestJolt = 50;   ///< In km/h/s: more than tyres can give.

    double side_ = 1;
    double sum_ = 0;
    double runS_ = 0;
};

} // namespace dynoaid::predictive
