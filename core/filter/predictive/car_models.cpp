#include "core/filter/predictive/car_models.h"

#include <utility>

namespace dynoaid::predictive {
namespace {

using Matrix3 = kalman::Matrix<3>;
using Vector3 = kalman::Vector<3>;

/// Modes last for tenths of a second, so mixing them at every fast poll would only cost time.
constexpr double kMixEveryS = 0.035;
/// Before anything is learnt, a full brake may give about 25 km/h/s.
constexpr double kBrakeGainVariance = 600;
/// A pedal that jumps must not wipe out all that is known of its gain.
constexpr double kMostGainNoise = 200;

double probabilityOf(double ratePerS, double dt) {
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
Matrix3 covarianceOfKick(const Matrix3& halfStep, double variance) {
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

/// The probability that a gear change begins in this step. Also teaches the map, with the probability that one ends.
double beginShift(ShiftMap& map, const Motion& motion, double dt, double priorPasses, double expectedPerKmh,
                  double shifting, double ending) {
    const double gainedKmh = std::max(motion.accel, 0.0) * dt;
    const double expected = map.ratePerKmh(motion.speed, expectedPerKmh, priorPasses) * gainedKmh;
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
    const double end = probabilityOf(constants_.tachoShiftEndsPerS, dt);
    const double shift = beginShift(shifts_, motion(), dt, constants_.shiftPriorPasses, constants_.tachoShiftsPerKmh,
                                    models_.probability(Shifting), end);
    const double brisk = (1 - shift) * probabilityOf(constants_.toBriskPerS, dt);
    const double calm = (1 - shift) * probabilityOf(constants_.toCalmPerS, dt);
    Matrix3 transition;
    transition << 1 - shift - brisk, brisk, shift, calm, 1 - shift - calm, shift, end / 2, end / 2, 1 - end;
    models_.mix(transition);
}

[[gnu::flatten]] void TachoModel::predict(double dt, ProcessNoise noise) {
    unmixedS_ += dt;
    if (unmixedS_ >= kMixEveryS)
        mix(std::exchange(unmixedS_, 0));

    const double accel = models_.mean()(1);
    const double scale = noise.level * dt * (1 + std::min(constants_.noisePerAccel2 * accel * accel, 100.0));
    const Matrix3 halfDrive = driving(dt / 2, constants_.tachoLagS);
    const Matrix3 drive = halfDrive.lazyProduct(halfDrive);
    const Matrix3 driveNoise = covarianceOfKick(halfDrive, scale);
    models_.predict([&](int mode, kalman::Belief<3>& belief) {
        if (mode == Shifting)
            kalman::predict<3>(belief, shifting(), covarianceOfKick(shifting(), constants_.tachoShiftNoise * scale));
        else
            kalman::predict<3>(belief, drive, (mode == Calm ? kUsualQ : constants_.briskNoise) * driveNoise);
        belief.p(0, 0) += noise.speedPerS * dt;
    });
}

Motion TachoModel::motion() const {
    return {models_.mean()(0), models_.mean()(1), (1 - models_.probability(Shifting)) * models_.mean()(2)};
}

PedalModel::PedalModel(const Constants& constants) : constants_(constants) {
    kalman::Belief<6> belief;
    belief.p(ThrottleGain, ThrottleGain) = constants.throttleGainVariance;
    belief.p(KneeGain, KneeGain) = constants.kneeGainVariance;
    belief.p(BrakeGain, BrakeGain) = kBrakeGainVariance;
    models_.start(belief, {1, 0});
}

void PedalModel::place(const Motion& motion, double speedVariance, double accelVariance) {
    kalman::Belief<6> belief = models_.belief(Driving);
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
    const double end = probabilityOf(constants_.pedalShiftEndsPerS, dt);
    const double shift = beginShift(shifts_, motion(), dt, constants_.shiftPriorPasses, constants_.pedalShiftsPerKmh,
                                    models_.probability(Shifting), end);
    kalman::Matrix<2> transition;
    transition << 1 - shift, shift, end, 1 - end;
    models_.mix(transition);
}

[[gnu::flatten]] void PedalModel::predict(double dt, ProcessNoise noise, double throttlePct, double brakePct,
                                          bool resting) {
    unmixedS_ += dt;
    if (unmixedS_ >= kMixEveryS)
        mix(std::exchange(unmixedS_, 0));

    const double share = 1 - decay(dt / constants_.pedalSmoothingS);
    const double brakeMove = brake_.follow(brakePct, share) * (resting ? 0 : 1);
    throttle_.follow(throttlePct, share);
    const double throttle = throttle_.position.value_or(0);
    const kalman::Vector<2> pull = kalman::Vector<2>(throttle, throttle / (throttle + constants_.throttleKnee)) /
                                   (1 + std::abs(speed()) / constants_.halfPullKmh);
    const kalman::Vector<2> pullMove = pull - pull_.value_or(pull);
    if (throttle_.position)
        pull_ = pull;
    const double jerk = pullMove.dot(models_.mean().segment<2>(ThrottleGain)) / std::max(dt, 1e-3);
    const double gainNoise = std::min(constants_.gainNoisePerAccel * std::abs(models_.mean()(1)) +
                                          constants_.gainNoisePerJerk2 * jerk * jerk,
                                      kMostGainNoise);

    models_.predict([&](int mode, kalman::Belief<6>& belief) {
        const bool shifts = mode == Shifting;
        const Matrix3 half = shifts ? shifting() : driving(dt / 2, constants_.engineLagS);
        // B u, where B holds the gains: as they are states, the pedals' movements stand in A. The throttle goes
        // through the engine's lag, and the brake bites at once.
        kalman::Matrix<3, 6> a;
        a << half.lazyProduct(half), pullMove(0) * half.col(2), pullMove(1) * half.col(2), brakeMove * half.col(1);
        kalman::predictLeading<6, 3>(belief, a);

        // A change of the throttle's gain also changes what the present throttle gives.
        kalman::Vector<4> regain;
        regain << pull(0) * half.col(2), 1;
        const double regainVariance = dt * (gainNoise + (shifts ? constants_.gainShiftNoise : 0));
        belief.p.topLeftCorner<4, 4>() += (regainVariance * regain).lazyProduct(regain.transpose());
        belief.p.topLeftCorner<3, 3>() += covarianceOfKick(
            half, noise.level * dt * (shifts ? constants_.pedalShiftNoise : constants_.unexplainedNoise));
        belief.p.diagonal().tail<2>().array() += constants_.slowGainNoise * dt;
        belief.p(0, 0) += noise.speedPerS * dt;
    });
}

Motion PedalModel::motion() const {
    return {models_.mean()(0), models_.mean()(1), (1 - models_.probability(Shifting)) * models_.mean()(2)};
}

} // namespace dynoaid::predictive
