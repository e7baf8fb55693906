// What the two estimators share. Users of an estimator need only estimator.h.
#pragma once

#include "core/brake/estimator/estimator.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {

/// Below this speed the slip, which divides by it, is lost in the noise of the wheel.
inline constexpr double kStandstillMps = 1;
/// For so long an input may be missing. After that there is no signal, and the estimator starts afresh.
inline constexpr double kLongestGapS = 0.25;

/// Beyond a racing tyre.
inline constexpr double kLargestFriction = 2;

/// The torque at a friction of 1.
inline double tyreLoadNm(const QuarterCar& car) {
    return car.massKg * kGravityMps2 * car.radiusM;
}

/// A tenth of what snow can take is well above the noise of a torque sensor, and below any brake test.
inline bool brakeApplied(const QuarterCar& car, double torqueNm) {
    return torqueNm > 0.02 * tyreLoadNm(car);
}

/// A value that has been averaged over the last tenth of a second, so that one bad sample proves nothing.
class RecentMean {
public:
    double add(double value, double dtS) { return mean_ += (value - mean_) * dtS / (kSpanS + dtS); }

private:
    static constexpr double kSpanS = 0.1;
    double mean_ = 0;
};

/// Notices an estimate that no braked wheel can have.
class Plausibility {
public:
    bool holds(const QuarterCarEstimate& estimate, double dtS) {
        const double leadMps = estimate.braking ? -estimate.slip * estimate.speedKmh / kKmhPerMps : 0;
        const bool wheelOutrunsCar = leadMps_.add(leadMps, dtS) > kLargestLeadMps;
        return std::abs(friction_.add(estimate.friction, dtS)) < kLargestFriction && !wheelOutrunsCar;
    }

private:
    static constexpr double kLargestLeadMps = 0.5; ///< A braked wheel lags. This allows for a radius that is 1.5 % off.
    RecentMean leadMps_;
    RecentMean friction_;
};

/// Keeps the clock and bridges short gaps, so that an estimator sees only steps that it can take.
class SteppedEstimator : public QuarterCarEstimator {
public:
    void step(const BrakeSample& sample) final;
    const QuarterCarEstimate& estimate() const final { return estimate_; }
    void setNoise(std::optional<double> q, std::optional<double> r) final;

protected:
    explicit SteppedEstimator(const EstimatorSettings& settings);

    /// From a wheel's and a roller's speed. `given` says that they are no samples but the known v0.
    virtual void start(double wheelRadS, double speedMps, bool given) = 0;
    /// The torque is never missing.
    virtual QuarterCarEstimate advance(const BrakeSample& sample, double dtS) = 0;
    const EstimatorSettings& settings() const { return settings_; }

private:
    EstimatorSettings settings_;
    QuarterCarEstimate estimate_;
    BrakeSample latest_{.timeS = kNoValue};
    double wheelAgeS_ = 0;
    double torqueAgeS_ = 0;
    double rollerAgeS_ = 0;
};

std::unique_ptr<QuarterCarEstimator> makePublishedEstimator(const EstimatorSettings& settings);
std::unique_ptr<QuarterCarEstimator> makeRollerEstimator(const EstimatorSettings& settings);

} // namespace dynoaid
