// The filter on the roller model: when it may learn the mass, what it does with outliers, and when it gives up.
#include "core/brake/estimator/estimator_parts.h"
#include "core/brake/estimator/extended_kalman.h"
#include "core/brake/estimator/roller_model.h"

namespace dynoaid {
namespace {

constexpr double kDefaultWheelVariance = 1;
/// The mass that it is told is a guess, and may be out by half. Between two stops the load may shift a little.
constexpr double kMassGuessShare = 0.5;
constexpr double kMassShiftShare = 0.01;
constexpr double kBetweenStopsS = 1;
/// The mass counts as seen when its standard deviation is below this share of it.
constexpr double kMassSeenShare = 0.02;
/// A mass that is out by more than this factor is a wrong unit or a driven wheel, not a load.
constexpr double kLargestMassFactor = 8;
/// What the friction may be when nothing is known of it.
constexpr double kFirstFriction = 0.5;
/// It stays flagged while the fresh start proves itself.
constexpr double kProbationS = 0.5;
/// Without readings for longer, a braked wheel's speed runs away in the model. It is then taken to keep its slip.
constexpr double kLongestBlindS = 0.03;

double squared(double value) {
    return value * value;
}

/// Watches the innovations of one sensor, in standard deviations.
class InnovationWatch {
public:
    /// One wild sample is a fault of the sensor. The second in a row is the truth.
    bool admits(double surprise, double dtS) {
        const bool wasWild = wild_;
        wild_ = std::abs(surprise) > kWild;
        const double bounded = std::clamp(surprise, -kWild, kWild);
        // Weighed by the sample, so that slow polls are judged by as many samples as fast ones.
        const double weightS = std::min(dtS, kBrakeStepS);
        mean_ = recentMean_.add(bounded, weightS);
        meanSquare_ = recentSquare_.add(squared(bounded), weightS);
        return !wild_ || wasWild;
    }
    bool wild() const { return wild_; }
    bool leaning() const { return std::abs(mean_) > kLargestMean / 2; }
    bool biased() const { return std::abs(mean_) > kLargestMean; }
    bool scattered() const { return meanSquare_ > kLargestMeanSquare; }

private:
    static constexpr double kWild = 6;
    static constexpr double kLargestMean = 1.2;      ///< Seven times what chance gives.
    static constexpr double kLargestMeanSquare = 12; ///< Three and a half times the noise that it was told.
    RecentMean recentMean_;
    RecentMean recentSquare_;
    double mean_ = 0;
    double meanSquare_ = 0;
    bool wild_ = false;
};

class RollerEstimator final : public SteppedEstimator {
public:
    explicit RollerEstimator(const EstimatorSettings& settings) : SteppedEstimator(settings), model_{settings.car} {
        forgetMass();
    }

private:
    using enum RollerModel::Index;

    void start(double wheelRadS, double speedMps, bool) override {
        filter_.reset(kWheel, wheelRadS, wheelVariance());
        filter_.reset(kSpeed, speedMps, rollerVariance());
        filter_.reset(kTyreTorque, 0, squared(kFirstFriction * tyreLoadNm(model_.car)));
        wheelWatch_ = rollerWatch_ = {};
        plausibility_ = {};
        braking_ = false;
        lastTorqueNm_ = kNoValue;
    }

    QuarterCarEstimate advance(const BrakeSample& sample, double dtS) override {
        chooseMode(sample, dtS);
        predict(sample, dtS);
        correct(kWheel, sample.wheelRadS, wheelVariance(), wheelWatch_, dtS);
        correct(kSpeed, sample.rollerKmh / kKmhPerMps, rollerVariance(), rollerWatch_, dtS);

        // While it is still a guess, the inverse of the mass may stray, but not through zero.
        double& inverseMass = filter_.belief.x[kInverseMass];
        inverseMass = std::max(inverseMass, 1 / (2 * kLargestMassFactor * model_.car.massKg));

        probationS_ -= dtS;
        QuarterCarEstimate estimate = current();
        if (!plausibility_.holds(estimate, dtS) || lost()) {
            restart(sample);
            estimate = current();
        }
        return estimate;
    }

    void chooseMode(const BrakeSample& sample, double dtS) {
        const bool applied = brakeApplied(model_.car, sample.brakeTorqueNm);
        releasedS_ = applied ? 0 : releasedS_ + dtS;
        // Between two pulses of the brake the wheel is taken to coast, until the roller says that it is driven.
        const bool wasCoasting = braking_ && !applied;
        const bool coasting = wasCoasting && releasedS_ < kBetweenStopsS && !rollerWatch_.leaning();
        if (wasCoasting && !coasting)
            endCoasting();
        if (applied)
            massAtRelease_ = {filter_.belief.x[kInverseMass], filter_.belief.p(kInverseMass, kInverseMass)};

        blindS_ = std::isnan(sample.wheelRadS) ? blindS_ + dtS : 0;
        const bool braking = (applied || coasting) && turning(sample, dtS) && blindS_ < kLongestBlindS;
        if (braking && !braking_)
            beginBraking();
        // A wheel that locks or is driven changes its friction at once.
        if (!braking && braking_)
            filter_.belief.p(kTyreTorque, kTyreTorque) += squared(kFirstFriction * tyreLoadNm(model_.car));
        braking_ = braking;
        unbrakedS_ = braking ? 0 : unbrakedS_ + dtS;
    }

    /// A brake that holds its wheel takes less torque than its pressure says.
    bool turning(const BrakeSample& sample, double dtS) const {
        const double slowRadS = kStandstillMps / model_.car.radiusM;
        const double wheelRadS = filter_.belief.x[kWheel];
        const bool couldLock = wheelRadS - sample.brakeTorqueNm * dtS / model_.car.inertiaKgM2 < slowRadS;
        return wheelRadS > slowRadS && !(couldLock && sample.wheelRadS < slowRadS);
    }

    /// The brake did not come back, so a drive may have acted: what was learnt of the mass since is void.
    void endCoasting() {
        filter_.reset(kInverseMass, massAtRelease_.first, massAtRelease_.second);
        filter_.belief.p(kSpeed, kSpeed) += rollerVariance();
    }

    void beginBraking() {
        auto& belief = filter_.belief;
        // Whatever drove the wheel has let go by now.
        belief.p(kTyreTorque, kTyreTorque) += squared(belief.x[kTyreTorque]);
        // The speed of a rolling car lags a little, and always the same way. That must not be taken for mass.
        belief.p(kSpeed, kSpeed) += rollerVariance();
        if (unbrakedS_ > kBetweenStopsS)
            belief.p(kInverseMass, kInverseMass) += squared(kMassShiftShare * belief.x[kInverseMass]);
    }

    void predict(const BrakeSample& sample, double dtS) {
        const double changeNm = std::isnan(lastTorqueNm_) ? 0 : sample.brakeTorqueNm - lastTorqueNm_;
        lastTorqueNm_ = sample.brakeTorqueNm;
        model_.noiseFactor = settings().q.value_or(1);
        const double inverseMass = filter_.belief.x[kInverseMass];
        const double variance = filter_.belief.p(kInverseMass, kInverseMass);
        // Cut off from the other states, the mass learns nothing, as it must while a torque is unknown.
        if (!braking_)
            filter_.reset(kInverseMass, inverseMass, 0);
        filter_.predict(model_, {dtS, braking_, sample.brakeTorqueNm, changeNm});
        filter_.belief.p(kInverseMass, kInverseMass) = variance;
    }

    void correct(int state, double measured, double variance, InnovationWatch& watch, double dtS) {
        if (std::isnan(measured) || !watch.admits(filter_.surprise(state, measured, variance), dtS))
            return;
        if (watch.wild() && !braking_)
            filter_.reset(state, measured, variance);
        else
            filter_.correct(state, measured, variance);
    }

    bool lost() const {
        const double factor = filter_.belief.x[kInverseMass] * model_.car.massKg;
        const double doubt = 3 * std::sqrt(filter_.belief.p(kInverseMass, kInverseMass)) * model_.car.massKg;
        const bool massAbsurd = factor - doubt > kLargestMassFactor || factor + doubt < 1 / kLargestMassFactor;
        return !filter_.finite() || massAbsurd || (braking_ && rollerWatch_.biased()) || rollerWatch_.scattered() ||
               (braking_ && wheelWatch_.scattered());
    }

    void restart(const BrakeSample& sample) {
        const auto either = [](double measured, double state) {
            return !std::isnan(measured) ? measured : std::isfinite(state) ? state : 0;
        };
        const auto& x = filter_.belief.x;
        start(either(sample.wheelRadS, x[kWheel]), either(sample.rollerKmh / kKmhPerMps, x[kSpeed]), false);
        forgetMass();
        probationS_ = kProbationS;
    }

    void forgetMass() {
        filter_.reset(kInverseMass, 1 / model_.car.massKg, squared(kMassGuessShare / model_.car.massKg));
    }

    QuarterCarEstimate current() const {
        const auto& [x, p] = filter_.belief;
        const double radiusM = model_.car.radiusM;
        const double speedMps = std::max(x[kSpeed], kStandstillMps);
        const bool resting = x[kSpeed] < kStandstillMps / 2;
        const RollerModel::State slipBy(-radiusM / speedMps, radiusM * x[kWheel] / squared(speedMps), 0, 0);
        const RollerModel::State frictionBy =
            RollerModel::State(0, 0, x[kInverseMass], braking_ ? x[kTyreTorque] : 0) / (radiusM * kGravityMps2);
        const double massShare = std::sqrt(p(kInverseMass, kInverseMass)) / x[kInverseMass];
        const bool good = probationS_ <= 0;
        return {.status = good ? EstimateStatus::Good : EstimateStatus::Diverged,
                .wheelRadS = x[kWheel],
                .speedKmh = std::max(x[kSpeed], 0.0) * kKmhPerMps,
                .slip = resting ? 0 : std::clamp((x[kSpeed] - radiusM * x[kWheel]) / speedMps, -1.0, 1.0),
                .friction = resting ? 0 : x[kTyreTorque] * frictionBy[kTyreTorque],
                .massKg = 1 / x[kInverseMass],
                .speedSdKmh = std::sqrt(p(kSpeed, kSpeed)) * kKmhPerMps,
                .slipSd = std::sqrt(slipBy.dot(p.lazyProduct(slipBy))),
                .frictionSd = std::sqrt(frictionBy.dot(p.lazyProduct(frictionBy))),
                .massSdKg = massShare / x[kInverseMass],
                .massSeen = good && massShare < kMassSeenShare,
                .braking = releasedS_ == 0};
    }

    double wheelVariance() const { return settings().r.value_or(kDefaultWheelVariance); }
    double rollerVariance() const {
        return settings().rollerR.value_or(kDefaultRollerVarianceKmh2) / squared(kKmhPerMps);
    }

    RollerModel model_;
    ExtendedKalman<RollerModel> filter_;
    InnovationWatch wheelWatch_;
    InnovationWatch rollerWatch_;
    Plausibility plausibility_;
    std::pair<double, double> massAtRelease_; ///< Its inverse, and the variance of that.
    bool braking_ = false;
    double lastTorqueNm_ = kNoValue;
    double releasedS_ = 0;
    double unbrakedS_ = 0;
    double blindS_ = 0;
    double probationS_ = 0;
};

} // namespace

std::unique_ptr<QuarterCarEstimator> makeRollerEstimator(const EstimatorSettings& settings) {
    return std::make_unique<RollerEstimator>(settings);
}

} // namespace dynoaid
