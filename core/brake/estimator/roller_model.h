// A quarter car on a roller. It knows no friction curve, so it holds on any road.
#pragma once

#include "core/base/numbers.h"
#include "core/brake/estimator/quarter_car.h"
#include "core/filter/kalman.h"

namespace dynoaid {

/// The wheel's speed tells the tyre's torque, and the roller tells what that torque does to the car, which is the mass.
/// With the torque and the inverse of the mass as states, only one product of states is left to linearise.
struct RollerModel {
    enum Index { kWheel, kSpeed, kTyreTorque, kInverseMass, kStates };
    using State = kalman::Vector<kStates>;
    using Square = kalman::Matrix<kStates>;
    struct Input {
        double dtS = 0;
        /// Only then are all torques on the wheel known. A driven or a locked wheel says nothing about the mass.
        bool braking = false;
        double torqueNm = 0;
        double torqueChangeNm = 0; ///< Since the step before.
    };

    /// How fast the friction wanders, per second: briskly under the brake, and gently under a driver's foot.
    static constexpr double kBrakingFrictionVariance = 0.3;
    static constexpr double kRollingFrictionVariance = 0.03;
    /// The share of a change in the brake's torque that may reach the tyre within the step.
    static constexpr double kTorqueFollowing = 0.5;
    /// In (m/s)^2 per second, for forces that the model lacks, such as the road load.
    static constexpr double kSpeedVariance = 2e-4;
    /// In (rad/s)^2 per second, for a wheel under an unknown torque.
    static constexpr double kRollingWheelVariance = 5;

    QuarterCar car;
    double noiseFactor = 1;

    State next(const State& x, const Input& u) const {
        const double speedChange = -u.dtS * x[kTyreTorque] * x[kInverseMass] / car.radiusM;
        const double wheelChange =
            u.braking ? u.dtS / car.inertiaKgM2 * (x[kTyreTorque] - u.torqueNm) : speedChange / car.radiusM;
        return x + State(wheelChange, speedChange, 0, 0);
    }

    Square jacobian(const State& x, const Input& u) const {
        Square a = Square::Identity();
        a.col(kTyreTorque) = perTyreTorque(x, u);
        a(kSpeed, kInverseMass) = -u.dtS * x[kTyreTorque] / car.radiusM;
        a(kWheel, kInverseMass) = u.braking ? 0 : a(kSpeed, kInverseMass) / car.radiusM;
        return a;
    }

    Square noise(const State& x, const Input& u) const {
        const double loadNm = car.radiusM * kGravityMps2 / x[kInverseMass];
        const double followingNm = u.braking ? kTorqueFollowing * u.torqueChangeNm : 0;
        const double wander = (u.braking ? kBrakingFrictionVariance : kRollingFrictionVariance) * u.dtS;
        // A new tyre torque moves wheel and car in the same step, which keeps their joint momentum exact.
        const State effect = perTyreTorque(x, u);
        Square q = (wander * loadNm * loadNm + followingNm * followingNm) * effect * effect.transpose();
        // Nothing tells when within the step the brake's torque changed.
        const double timingRadS = 0.5 * u.torqueChangeNm * u.dtS / car.inertiaKgM2;
        q(kWheel, kWheel) += u.braking ? timingRadS * timingRadS : kRollingWheelVariance * u.dtS;
        q(kSpeed, kSpeed) += kSpeedVariance * u.dtS;
        return noiseFactor * q;
    }

private:
    State perTyreTorque(const State& x, const Input& u) const {
        const double speed = -u.dtS * x[kInverseMass] / car.radiusM;
        return {u.braking ? u.dtS / car.inertiaKgM2 : speed / car.radiusM, speed, 1, 0};
    }
};

} // namespace dynoaid
