// Measures the raw samples with no model of car or tacho: their trend, their noise, and how far off a cursor without
// the predictive filter would be.
#pragma once

#include "core/base/numbers.h"

#include <algorithm>
#include <cmath>

namespace dynoaid::predictive {

class SampleGauge {
public:
    /// What the models predicted serves only to tell a sharp manoeuvre on a clean tacho from noise.
    void add(double timeS, double valueKmh, double predictedKmh, double periodS) {
        if (std::isnan(lastS_)) {
            lastS_ = timeS;
            lastKmh_ = meanKmh_ = meanOfMeanKmh_ = classicKmh_ = valueKmh;
        }
        const double dt = timeS - lastS_;
        const double missKmh = std::min({kPredictedMisses * std::abs(valueKmh - predictedKmh),
                                         std::abs(valueKmh - meanKmh_), std::abs(valueKmh - trendKmh())});
        // One sample alone may be a small spike.
        holdPeak(noiseKmh_, std::min(missKmh, kMostNoiseGrowth * std::max(noiseKmh_, missKmh_)), dt / kNoiseMemoryS);
        missKmh_ = missKmh;
        // A value that only repeats the last says nothing of the noise.
        if (const double stepKmh = valueKmh - lastKmh_; stepKmh != 0) {
            roughnessKmh_ += kRoughnessShare * (std::abs(stepKmh - stepKmh_) / 2 + kLeast - roughnessKmh_);
            stepKmh_ = stepKmh;
        }
        lastS_ = timeS;
        lastKmh_ = valueKmh;

        const double share = dt / (kMeanS + dt);
        meanKmh_ += share * (valueKmh - meanKmh_);
        meanOfMeanKmh_ += share * (meanKmh_ - meanOfMeanKmh_);
        const double lagKmh = kLagShare * std::abs(trendKmh() - classicKmh_) + std::abs(slope()) * silenceS_ / 2;
        holdPeak(lagKmh_, lagKmh, dt / kLagMemoryS);
        const double classicLagS = std::clamp(kClassicLagPolls * periodS, kMeanS, kLongestClassicLagS);
        classicKmh_ += dt / (classicLagS + dt) * (valueKmh - classicKmh_);
    }

    /// Nothing came for `intervalS`, where a sample was due after `periodS`.
    void waited(double intervalS, double periodS) {
        holdPeak(silenceS_, intervalS - periodS, intervalS / kNoiseMemoryS);
    }

    double lastS() const { return lastS_; }
    double lastKmh() const { return lastKmh_; }
    /// It lags, but never overshoots.
    double meanKmh() const { return meanKmh_; }
    /// The mean with its lag on a ramp made up for, by Brown's double exponential smoothing.
    double trendKmh() const { return 2 * meanKmh_ - meanOfMeanKmh_; }
    /// In km/h/s.
    double slope() const { return (meanKmh_ - meanOfMeanKmh_) * (1 / kMeanS); }
    /// Half the mean second difference, which for white noise is its deviation.
    double roughnessKmh() const { return roughnessKmh_; }
    /// The largest error of a sample of late.
    double noiseKmh() const { return noiseKmh_; }
    /// The largest error of the raw speed or the classic filter of late, or one that is too small to matter.
    double worstKmh() const { return std::max({kHarmlessKmh, lagKmh_, noiseKmh_}); }
    /// The longest that samples have been overdue of late.
    double silenceS() const { return silenceS_; }

    static constexpr double kHarmlessKmh = 1;

private:
    static constexpr double kMeanS = 0.3;
    /// Of the classic filter with its default tuning.
    static constexpr double kClassicLagPolls = 31;
    static constexpr double kLongestClassicLagS = 3;
    static constexpr double kLagShare = 0.8; ///< The rest may be the trend's own overshoot.
    static constexpr double kLagMemoryS = 200;
    static constexpr double kNoiseMemoryS = 30;
    static constexpr double kPredictedMisses = 1.5; ///< The models follow slow noise, and so miss it by less.
    static constexpr double kMostNoiseGrowth = 1.25;
    static constexpr double kRoughnessShare = 0.05;
    static constexpr double kLeast = 0.005; ///< Keeps what fades from becoming a subnormal number.

    static void holdPeak(double& peak, double value, double faded) {
        peak = std::max({peak * (1 - std::max(faded, 0.0)), value, kLeast});
    }

    double lastS_ = kNoValue;
    double lastKmh_ = 0;
    double stepKmh_ = 0;
    double missKmh_ = 0;
    double meanKmh_ = 0;
    double meanOfMeanKmh_ = 0;
    double classicKmh_ = 0;
    double roughnessKmh_ = 0.5;
    double noiseKmh_ = kLeast;
    double lagKmh_ = 0;
    double silenceS_ = kLeast;
};

} // namespace dynoaid::predictive
