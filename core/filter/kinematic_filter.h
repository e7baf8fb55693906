// The kinematic Kalman filter: a value and its first `Order` derivatives, with Q = q I.
// Order 0 takes the value to be constant, and is the classic filter of Hou, Bruce-Boye, Kazakov and Zhou.
#pragma once

#include "core/filter/filter.h"
#include "core/filter/kalman.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {

template <int Order>
class KinematicFilter final : public Filter {
public:
    static constexpr int kStates = Order + 1;

    KinematicFilter(const Tuning& tuning, const Filter* predecessor) : defaults_(defaultNoise(tuning.kind)) {
        setNoise(tuning.q, tuning.r);
        if (predecessor && std::isfinite(predecessor->estimate().value)) {
            carryOnFrom(*predecessor);
            return;
        }
        belief_.x(0) = estimate_.value = tuning.x0.value_or(kNoValue);
        belief_.p.diagonal().setConstant(tuning.p0.value_or(1));
    }

    [[gnu::flatten]] void step(const FilterInput& input) override {
        const bool measured = isMeasurement(input.value);
        if (!std::isfinite(input.timeS) || (std::isnan(belief_.x(0)) && !measured))
            return;
        if (std::isnan(belief_.x(0)))
            belief_.x(0) = input.value;
        const double dt = std::isnan(timeS_) ? 0 : std::max(input.timeS - timeS_, 0.0);
        timeS_ = input.timeS;

        kalman::predict<kStates>(belief_, transition(dt), noise_.q * Square::Identity());
        estimate_ = {.value = belief_.x(0), .predicted = belief_.x(0), .q = noise_.q, .r = noise_.r};
        if (measured)
            correct(input.value);
    }

    const Estimate& estimate() const override { return estimate_; }

    double derivative(int n) const override {
        return n >= 0 && n <= Order && !std::isnan(estimate_.value) ? belief_.x(n) : kNoValue;
    }

    Cursor cursor() const override {
        return {.timeS = std::isnan(timeS_) ? 0 : timeS_,
                .value = estimate_.value,
                .ratePerS = Order > 0 ? derivative(1) : 0};
    }

    void setNoise(std::optional<double> q, std::optional<double> r) override {
        noise_ = {q.value_or(defaults_.q), r.value_or(defaults_.r)};
    }

    const kalman::Belief<kStates>& belief() const { return belief_; }

private:
    using Square = kalman::Matrix<kStates>;

    /// A[i][j] = dt^(j-i) / (j-i)!
    static Square transition(double dt) {
        Square a = Square::Identity();
        double term = 1;
#pragma GCC unroll 5
        for (int above = 1; above < kStates; ++above) {
            term *= dt / above;
#pragma GCC unroll 5
            for (int i = 0; i + above < kStates; ++i)
                a(i, i + above) = term;
        }
        return a;
    }

    /// The covariance starts at 0, so the gain grows to its steady value and the first samples cause no jump.
    void carryOnFrom(const Filter& predecessor) {
        const Cursor last = predecessor.cursor();
        timeS_ = last.timeS;
        belief_.x(0) = estimate_.value = last.at(last.timeS);
        if constexpr (Order > 0)
            belief_.x(1) = last.ratePerS;
    }

    void correct(double value) {
        const auto correction = kalman::correctFirst(belief_, value, noise_.r);
        estimate_.value = belief_.x(0);
        estimate_.innovation = correction.innovation(0);
        estimate_.innovationVariance = correction.innovationCovariance(0);
        estimate_.gain = correction.gain(0);
    }

    Noise defaults_;
    Noise noise_;
    kalman::Belief<kStates> belief_;
    double timeS_ = kNoValue;
    Estimate estimate_;
};

} // namespace dynoaid
