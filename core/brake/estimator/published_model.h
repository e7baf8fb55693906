// Goddard's five-state quarter car, from "Using an Extended Kalman Filter for Estimating Vehicle Dynamics and Mass".
#pragma once

#include "core/base/numbers.h"
#include "core/brake/estimator/quarter_car.h"
#include "core/brake/estimator/road.h"
#include "core/filter/kalman.h"

namespace dynoaid {

/// Every right-hand side uses the state of the step before. It divides by the speed: keep it away from standstill.
struct PublishedModel {
    enum Index { kWheel, kSpeed, kSlip, kFriction, kMass, kStates };
    using State = kalman::Vector<kStates>;
    using Square = kalman::Matrix<kStates>;
    struct Input {
        double dtS = 0;
        double torqueNm = 0;
    };

    QuarterCar car;
    double noiseFactor = 1;

    State next(const State& x, const Input& u) const {
        const double tyreNm = car.radiusM * kGravityMps2 * x[kFriction] * x[kMass];
        const double brakeNm = x[kWheel] > 0 ? u.torqueNm : x[kWheel] < 0 ? -u.torqueNm : 0;
        return {x[kWheel] + u.dtS / car.inertiaKgM2 * (tyreNm - brakeNm),
                x[kSpeed] - u.dtS * kGravityMps2 * x[kFriction], (x[kSpeed] - car.radiusM * x[kWheel]) / x[kSpeed],
                kDryRoad.friction(x[kSlip]), x[kMass]};
    }

    Square jacobian(const State& x, const Input& u) const {
        const double spin = u.dtS / car.inertiaKgM2 * car.radiusM * kGravityMps2;
        Square a = Square::Zero();
        a(kWheel, kWheel) = a(kSpeed, kSpeed) = a(kMass, kMass) = 1;
        a(kWheel, kFriction) = spin * x[kMass];
        a(kWheel, kMass) = spin * x[kFriction];
        a(kSpeed, kFriction) = -u.dtS * kGravityMps2;
        a(kSlip, kWheel) = -car.radiusM / x[kSpeed];
        a(kSlip, kSpeed) = car.radiusM * x[kWheel] / (x[kSpeed] * x[kSpeed]);
        a(kFriction, kSlip) = kDryRoad.slope(x[kSlip]);
        return a;
    }

    Square noise(const State&, const Input&) const {
        return (noiseFactor * State(1e-4, 1e-4, 1, 1, 1e-6)).asDiagonal();
    }
};

} // namespace dynoaid
