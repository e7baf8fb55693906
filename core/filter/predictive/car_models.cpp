#include "core/filter/predictive/car_models.h"

#include <utility>

namespace dynoaid::predictive {
namespace {

using Matrix3 = kalman::Matrix<3>;
using Vector3 = kalman::Vector<3>;

/// Modes last for tenths of a second, so mixing them at every fast poll would only cost time.
constexpr double kMixEveryS = 0.025;
/// Before anything is learnt, a full pedal may give about 14 and 25 km/h/s.
constexpr double kThrottleGainVariance = 200;
constexpr double kBrakeGainVariance = 600;

double chanceOf(double ratePerS, double dt) {
    return 1 - decay(ratePerS * dt);
}

/// Pending acceleration arrives with a lag.
Matrix3 driving(double dt, double lagS) {
    const double left = decay(dt / lagS);
    Matrix3 a;
    a << 1, dt, dt - lagS * (1 - left), 0, 1, 1 - left, 0, 0, left;
    return a;
}

/// The acceleration goes at once, and is pending until the next gear is in. So the step's length does not matter.
Matrix3 shifting() {
    Matrix3 a;
    a << 1, 0, 0, 0, 0, 0, 0, 1, 1;
    return a;
}

/// The covariance from a kick to the pending acceleration in the middle of a step.
Matrix3 kick(const Matrix3& halfStep, double variance) {
    return (variance * halfStep.col(2)).lazyProduct(halfStep.col(2).transpose());
}

template <int N>
void placeIn(kalman::Belief<N>& belief, const Motion& motion, double speedVariance, double accelVariance) {
    belief.x.template head<3>() << motion.speed, motion.accel, motion.pendingAccel;
    belief.p.template topRows<3>().setZero();
    belief.p.template leftCols<3>().setZero();
    belief.p(0, 0) = speedVariance;
    belief.p(1, 1) = belief.p(2, 2) = accelVariance;
}

/// The chance that a gear change begins in this step. Also teaches the map, with the chance that one ends.
double beginShift(ShiftMap& map, const Motion& motion, double dt, double expectedPerKmh, double shifting,
                  double ending) {
    const double gainedKmh = std::max(motion.accel, 0.0) * dt;
    const double expected = map.ratePerKmh(motion.speed, expectedPerKmh) * gainedKmh;
    map.learn(motion.speed, gainedKmh * (1 - shifting), shifting * ending);
    return 1 - decay(expected);
}

} // namespace

void TachoModel::place(const Motion& motion, double speedVariance, double accelVariance) {
    kalman::Belief<3> belief;
    placeIn(belief, motion, speedVariance, accelVariance);
    models_.start(belief, {0.5, 0.5, 0});
}

void TachoModel::mix(double dt) {
    const double end = chanceOf(kTachoShiftEndsPerS, dt);
    const double shift = beginShift(shifts_, motion(), dt, kTachoShiftsPerKmh, models_.weight(Shifting), end);
    const double brisk = (1 - shift) * chanceOf(kToBriskPerS, dt);
    const double calm = (1 - shift) * chanceOf(kToCalmPerS, dt);
    Matrix3 chance;
    chance << 1 - shift - brisk, brisk, shift, calm, 1 - shift - calm, shift, end / 2, end / 2, 1 - end;
    models_.mix(chance);
}

[[gnu::flatten]] void TachoModel::predict(double dt, double level) {
    unmixedS_ += dt;
    if (unmixedS_ >= kMixEveryS)
        mix(std::exchange(unmixedS_, 0));

    const double accel = models_.mean()(1);
    const double scale = level * dt * (1 + std::min(kNoisePerAccel2 * accel * accel, 100.0));
    const Matrix3 halfDrive = driving(dt / 2, kTachoLagS);
    const Matrix3 drive = halfDrive.lazyProduct(halfDrive);
    const Matrix3 driveNoise = kick(halfDrive, scale);
    models_.predict([&](int mode, kalman::Belief<3>& belief) {
        if (mode == Shifting)
            kalman::predict<3>(belief, shifting(), kick(shifting(), kTachoShiftNoise * scale));
        else
            kalman::predict<3>(belief, drive, (mode == Calm ? kUsualQ : kBriskNoise) * driveNoise);
    });
}

Motion TachoModel::motion() const {
    return {models_.mean()(0), models_.mean()(1), (1 - models_.weight(Shifting)) * models_.mean()(2)};
}

PedalModel::PedalModel() {
    kalman::Belief<5> belief;
    belief.p(ThrottleGain, ThrottleGain) = kThrottleGainVariance;
    belief.p(BrakeGain, BrakeGain) = kBrakeGainVariance;
    models_.start(belief, {1, 0});
}

void PedalModel::place(const Motion& motion, double speedVariance, double accelVariance) {
    kalman::Belief<5> belief = models_.belief(Driving);
    placeIn(belief, motion, speedVariance, accelVariance);
    models_.start(belief, {1, 0});
}

double PedalModel::Pedal::follow(double readingPct, double share) {
    if (!std::isfinite(readingPct))
        return 0;
    const double reading = std::clamp(readingPct / 100, 0.0, 1.0);
    const double moved = share * (reading - position.value_or(reading));
    position = position.value_or(reading) + moved;
    // Without this, a released pedal decays into subnormal numbers, which are slow.
    if (*position < 1e-9)
        position = 0;
    return moved;
}

void PedalModel::mix(double dt) {
    const double end = chanceOf(kPedalShiftEndsPerS, dt);
    const double shift = beginShift(shifts_, motion(), dt, kPedalShiftsPerKmh, models_.weight(Shifting), end);
    kalman::Matrix<2> chance;
    chance << 1 - shift, shift, end, 1 - end;
    models_.mix(chance);
}

[[gnu::flatten]] void PedalModel::predict(double dt, double level, double throttlePct, double brakePct, bool resting) {
    unmixedS_ += dt;
    if (unmixedS_ >= kMixEveryS)
        mix(std::exchange(unmixedS_, 0));

    const double share = 1 - decay(dt / kPedalSmoothingS);
    const double brakeMove = brake_.follow(brakePct, share) * (resting ? 0 : 1);
    throttle_.follow(throttlePct, share);
    const double pull =
        std::pow(throttle_.position.value_or(0), kThrottleExponent) / (1 + std::abs(speed()) / kHalfPullKmh);
    const double pullMove = pull - pull_.value_or(pull);
    if (throttle_.position)
        pull_ = pull;

    const double jerk = pullMove * models_.mean()(ThrottleGain) / std::max(dt, 1e-3);
    const double gainNoise =
        std::min(kThrottleGainNoisePerKmh * std::abs(models_.mean()(1)) + kThrottleCurveNoise * jerk * jerk,
                 kThrottleGainVariance);
    models_.predict([&](int mode, kalman::Belief<5>& belief) {
        const bool shifts = mode == Shifting;
        const Matrix3 half = shifts ? shifting() : driving(dt / 2, kEngineLagS);
        // B u, where B holds the gains: as they are states, the pedals' movements stand in A.
        kalman::Matrix<3, 5> a;
        a << half.lazyProduct(half), pullMove * half.col(2),
            brakeMove * (kBrakeSuddenShare * half.col(1) + (1 - kBrakeSuddenShare) * half.col(2));

        // A change of the throttle's gain also changes what the present throttle gives.
        kalman::Vector<5> regain;
        regain << pull * half.col(2), 1, 0;
        const double regainVariance = dt * (gainNoise + (shifts ? kThrottleGainShiftNoise : kThrottleGainNoise));
        kalman::Matrix<5> q = (regainVariance * regain).lazyProduct(regain.transpose());
        q.topLeftCorner<3, 3>() += kick(half, level * dt * (shifts ? kPedalShiftNoise : kUnexplainedNoise));
        q(BrakeGain, BrakeGain) = kBrakeGainNoise * dt;
        kalman::predictLeading<5, 3>(belief, a, q);
    });
}

Motion PedalModel::motion() const {
    return {models_.mean()(0), models_.mean()(1), (1 - models_.weight(Shifting)) * models_.mean()(2)};
}

} // namespace dynoaid::predictive
