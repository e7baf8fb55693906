// Notices a sudden change of acceleration, such as an emergency stop, that is far beyond what a model allows for.
#pragma once

#include <algorithm>
#include <cmath>

namespace dynoaid::predictive {

/// Page's two-sided CUSUM test on the normalised innovations. Without it, a long run of them would be learnt as noise.
class ManoeuvreDetector {
public:
    /// Inflates the model's covariance if the innovations have been large and of one sign.
    template <typename Model>
    void check(Model& model, double measuredKmh, double r, double dt) {
        const double innovation = measuredKmh - model.speed();
        const double normalised =
            std::clamp(innovation / std::sqrt(model.variance() + r), -kMostNormalised, kMostNormalised);
        if (side_ * normalised + sum_ <= kDrift) {
            side_ = normalised < 0 ? -1 : 1;
            sum_ = runS_ = 0;
        }
        sum_ = std::max(sum_ + side_ * normalised - kDrift, 0.0);
        runS_ = sum_ > 0 ? runS_ + dt : 0;
        if (sum_ < kThreshold || runS_ <= 0)
            return;
        model.inflate(std::min(std::abs(innovation) / runS_, kHardestChange), runS_);
        sum_ = runS_ = 0;
    }

private:
    static constexpr double kDrift = 1.25;         ///< Only what an innovation has beyond this is added up.
    static constexpr double kThreshold = 6;        ///< Noise alone reaches this once in millions of samples.
    static constexpr double kMostNormalised = 4.5; ///< One sample alone is no manoeuvre, but two can be.
    static constexpr double kHardestChange = 50;   ///< In km/h/s: more than tyres can give.

    double side_ = 1;
    double sum_ = 0;
    double runS_ = 0;
};

} // namespace dynoaid::predictive
