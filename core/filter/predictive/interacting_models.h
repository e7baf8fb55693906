// Several Kalman filters of one signal, weighed by how well each foresees it: the interacting multiple model filter.
#pragma once

#include "core/filter/kalman.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace dynoaid::predictive {

/// N states, of which the first is measured.
template <int N, int Modes>
class InteractingModels {
public:
    using Probabilities = kalman::Vector<Modes>;

    void start(const kalman::Belief<N>& belief, const Probabilities& probabilities) {
        modes_.fill(belief);
        probabilities_ = probabilities;
        combine();
    }

    /// Starts each mode from the modes that may have led to it. `transition(i, j)` is the probability of going from i
    /// to j.
    void mix(const kalman::Matrix<Modes>& transition) {
        kalman::Matrix<Modes> flow = probabilities_.asDiagonal() * transition;
        flow.colwise() += kLeastProbability * probabilities_;
        probabilities_ = flow.colwise().sum();

        // Moments about the common mean, which keeps the subtraction below well conditioned.
        std::array<kalman::Belief<N>, Modes> moments;
        for (int i = 0; i < Modes; ++i) {
            moments[i].x = modes_[i].x - mean_;
            moments[i].p = modes_[i].p + moments[i].x.lazyProduct(moments[i].x.transpose());
        }
        for (int j = 0; j < Modes; ++j) {
            const Probabilities share = flow.col(j) / probabilities_(j);
            kalman::Vector<N> offset = share(0) * moments[0].x;
            modes_[j].p = share(0) * moments[0].p;
            for (int i = 1; i < Modes; ++i) {
                offset += share(i) * moments[i].x;
                modes_[j].p += share(i) * moments[i].p;
            }
            modes_[j].x = mean_ + offset;
            modes_[j].p -= offset.lazyProduct(offset.transpose());
        }
    }

    /// Calls `advance(mode, belief)` for each mode.
    template <typename Advance>
    void predict(const Advance& advance) {
        for (int i = 0; i < Modes; ++i)
            advance(i, modes_[i]);
        combine();
    }

    /// Widens the covariance of the first two states in every mode, as a change of the second some time ago would.
    void inflate(double change, double agoS) {
        const kalman::Vector<2> effect(change * agoS, change);
        for (kalman::Belief<N>& mode : modes_)
            mode.p.template topLeftCorner<2, 2>() += effect.lazyProduct(effect.transpose());
        combine();
    }

    void correct(double measured, double r) {
        Probabilities halfNis;
        for (int i = 0; i < Modes; ++i) {
            const auto correction = kalman::correctFirst(modes_[i], measured, r);
            const double precision = 1 / correction.innovationCovariance(0);
            halfNis(i) = 0.5 * correction.innovation(0) * correction.innovation(0) * precision;
            probabilities_(i) = std::max(probabilities_(i), kLeastProbability) * std::sqrt(precision);
        }
        // Relative to the likeliest mode, so that not all can underflow.
        const double least = halfNis.minCoeff();
        for (int i = 0; i < Modes; ++i) {
            if (halfNis(i) > least)
                probabilities_(i) *= std::exp(least - halfNis(i));
        }
        probabilities_ /= probabilities_.sum();
        combine();
    }

    const kalman::Vector<N>& mean() const { return mean_; }
    /// Of the measured state.
    double variance() const { return variance_; }
    double probability(int mode) const { return probabilities_(mode); }
    const kalman::Belief<N>& belief(int mode) const { return modes_[mode]; }

private:
    /// No mode ever dies out, so none is divided by 0.
    static constexpr double kLeastProbability = 1e-12;

    void combine() {
        mean_ = probabilities_(0) * modes_[0].x;
        for (int i = 1; i < Modes; ++i)
            mean_ += probabilities_(i) * modes_[i].x;
        variance_ = 0;
        for (int i = 0; i < Modes; ++i) {
            const double offset = modes_[i].x(0) - mean_(0);
            variance_ += probabilities_(i) * (modes_[i].p(0, 0) + offset * offset);
        }
    }

    std::array<kalman::Belief<N>, Modes> modes_;
    Probabilities probabilities_ = Probabilities::Unit(0);
    kalman::Vector<N> mean_ = kalman::Vector<N>::Zero();
    double variance_ = 0;
};

} // namespace dynoaid::predictive
