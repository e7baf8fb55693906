// The published filter, and the guards that let it run for longer than one stop.
#include "core/brake/estimator/estimator_parts.h"
#include "core/brake/estimator/extended_kalman.h"
#include "core/brake/estimator/published_model.h"

namespace dynoaid {
namespace {

/// The published R is this over the step.
constexpr double kPublishedNoiseDensity = 0.005;
/// After so long without torque, the stop is over. A slip controller lets go for less.
constexpr double kReleasedS = 0.2;
/// Under a friction below this the wheel has next to no slip, so that it still tells the speed of the car.
constexpr double kLightFriction = 0.15;
/// Below this speed the noise takes the slip below 0, where the exponential of the friction curve explodes.
constexpr double kSlowMps = 8;
/// So far off the roller, the slip is out by a third of the set-point at 30 m/s, and by more below.
constexpr double kLargestStrayMps = 1;

/// Follows a wheel that is not braked, of which the published model knows nothing, to give it a speed to start from.
class RollingWheel {
public:
    void start(double wheelRadS, double variance) {
        belief_ = {{wheelRadS, 0}, kalman::Vector<2>(variance, kAccelerationVariance).asDiagonal()};
    }
    void step(double wheelRadS, double variance, double dtS) {
        kalman::predict<2>(belief_, kalman::Matrix<2>{{1, dtS}, {0, 1}},
                           kalman::Matrix<2>{{0, 0}, {0, kAccelerationVariance * dtS}});
        if (std::isnan(wheelRadS))
            return;
        kalman::correct<2, 1>(belief_, kalman::Vector<1>(wheelRadS), {1, 0}, kalman::Matrix<1>(variance));
    }
    double radS() const { return belief_.x[0]; }
    double radPerS2() const { return belief_.x[1]; }

private:
    /// A driver changes the acceleration by some 2 m/s^2, which is 7 rad/s^2, in a second.
    static constexpr double kAccelerationVariance = 50;
    kalman::Belief<2> belief_;
};

class PublishedEstimator final : public SteppedEstimator {
public:
    explicit PublishedEstimator(const EstimatorSettings& settings) : SteppedEstimator(settings), model_{settings.car} {}

private:
    using enum PublishedModel::Index;

    void start(double wheelRadS, double, bool given) override {
        rolling_.start(wheelRadS, wheelVariance(kBrakeStepS));
        running_ = diverged_ = wasUnbraked_ = false;
        strayMps_ = {};
        if (given && wheelRadS * model_.car.radiusM > kStandstillMps)
            beginStop(true);
    }

    QuarterCarEstimate advance(const BrakeSample& sample, double dtS) override {
        const bool applied = brakeApplied(model_.car, sample.brakeTorqueNm);
        releasedS_ = applied ? 0 : releasedS_ + dtS;
        if (!running_ && applied && !diverged_ && rolling_.radS() * model_.car.radiusM > 2 * kStandstillMps) {
            beginStop(false);
            diverged_ = !wasUnbraked_ && sample.brakeTorqueNm > kLightFriction * tyreLoadNm(model_.car);
        }
        wasUnbraked_ = !applied;
        if (running_)
            filter(sample, dtS);
        if (running_ && releasedS_ > kReleasedS && (!givenStart_ || diverged_))
            endStop(sample);
        if (!running_)
            rolling_.step(sample.wheelRadS, wheelVariance(dtS), dtS);

        QuarterCarEstimate estimate = running_ ? filtered() : rolled();
        estimate.braking = applied;
        judge(estimate, sample, dtS);
        return estimate;
    }

    void beginStop(bool givenStart) {
        const double wheelRadS = rolling_.radS();
        filter_.belief = {{wheelRadS, wheelRadS * model_.car.radiusM, 0, 0, model_.car.massKg}};
        running_ = true;
        givenStart_ = givenStart;
        plausibility_ = {};
    }

    void endStop(const BrakeSample& sample) {
        rolling_.start(std::isnan(sample.wheelRadS) ? lastWheelRadS_ : sample.wheelRadS, wheelVariance(kBrakeStepS));
        running_ = false;
    }

    /// A late poll is reached in several steps, since the model is unstable over a long one.
    void filter(const BrakeSample& sample, double dtS) {
        constexpr double kRounding = 1.001;
        const int steps = dtS > kRounding * longestStepS(EstimatorKind::Published) ? std::lround(dtS / kBrakeStepS) : 1;
        const double fromRadS = lastWheelRadS_ = filter_.belief.x[kWheel];
        model_.noiseFactor = settings().q.value_or(1);
        for (int i = 1; i <= steps && running_; ++i) {
            filter_.predict(model_, {dtS / steps, sample.brakeTorqueNm});
            if (!std::isnan(sample.wheelRadS))
                filter_.correct(kWheel, std::lerp(fromRadS, sample.wheelRadS, double(i) / steps),
                                wheelVariance(dtS / steps));
            guard(sample);
        }
    }

    /// The equations run untouched until they near standstill or leave all meaning behind.
    void guard(const BrakeSample& sample) {
        constexpr double kAbsurdFriction = 1e3;
        auto& x = filter_.belief.x;
        if (x[kSpeed] < kSlowMps)
            x[kSlip] = std::clamp(x[kSlip], 0.0, 1.0);
        const bool lost = !filter_.finite() || std::abs(x[kFriction]) > kAbsurdFriction;
        if (lost || x[kSpeed] < kStandstillMps)
            endStop(sample);
        diverged_ = diverged_ || lost;
    }

    void judge(QuarterCarEstimate& estimate, const BrakeSample& sample, double dtS) {
        const double strayMps = (estimate.speedKmh - sample.rollerKmh) / kKmhPerMps;
        const bool strays = !std::isnan(strayMps) && std::abs(strayMps_.add(strayMps, dtS)) > kLargestStrayMps;
        // Once astray it cannot find back, for it never measures the speed. Only a rolling wheel tells it again.
        if (!running_ && releasedS_ > kReleasedS)
            diverged_ = false;
        diverged_ = diverged_ || strays || (running_ && !plausibility_.holds(estimate, dtS));
        const bool spikes = std::abs(estimate.friction) > kLargestFriction;
        estimate.status = diverged_ || spikes ? EstimateStatus::Diverged : EstimateStatus::Good;
    }

    QuarterCarEstimate filtered() const {
        const auto& x = filter_.belief.x;
        return {EstimateStatus::Good, x[kWheel], x[kSpeed] * kKmhPerMps, x[kSlip], x[kFriction], x[kMass]};
    }

    QuarterCarEstimate rolled() const {
        const double speedMps = std::max(rolling_.radS() * model_.car.radiusM, 0.0);
        const double friction =
            speedMps < kStandstillMps ? 0 : -rolling_.radPerS2() * model_.car.radiusM / kGravityMps2;
        return {EstimateStatus::Good, rolling_.radS(), speedMps * kKmhPerMps, 0, friction, model_.car.massKg};
    }

    double wheelVariance(double dtS) const { return settings().r.value_or(kPublishedNoiseDensity / dtS); }

    PublishedModel model_;
    ExtendedKalman<PublishedModel> filter_;
    RollingWheel rolling_;
    Plausibility plausibility_;
    RecentMean strayMps_;
    bool running_ = false;
    bool givenStart_ = false;
    bool diverged_ = false;
    bool wasUnbraked_ = false;
    double releasedS_ = 0;
    double lastWheelRadS_ = 0;
};

} // namespace

std::unique_ptr<QuarterCarEstimator> makePublishedEstimator(const EstimatorSettings& settings) {
    return std::make_unique<PublishedEstimator>(settings);
}

} // namespace dynoaid
