// The extended Kalman filter: the shared step, about a model that is linearised afresh each time.
#pragma once

#include "core/filter/kalman.h"

#include <cmath>

namespace dynoaid {

/// A `Model` has `kStates`, an `Input`, and three functions of state and input: `next`, its `jacobian` and the `noise`.
template <class Model>
class ExtendedKalman {
public:
    static constexpr int kStates = Model::kStates;
    using State = kalman::Vector<kStates>;

    kalman::Belief<kStates> belief;

    void predict(const Model& model, const typename Model::Input& input) {
        const State& x = belief.x;
        kalman::predictExtended<kStates>(belief, model.next(x, input), model.jacobian(x, input), model.noise(x, input));
    }

    /// With a measurement of one of the states.
    void correct(int state, double measured, double variance) {
        kalman::correct<kStates, 1>(belief, kalman::Vector<1>(measured), kalman::Matrix<1, kStates>::Unit(state),
                                    kalman::Matrix<1>(variance));
    }

    /// How far such a measurement is from what was expected, in standard deviations.
    double surprise(int state, double measured, double variance) const {
        return (measured - belief.x[state]) / std::sqrt(belief.p(state, state) + variance);
    }

    /// Sets a state, and forgets how it was related to the others.
    void reset(int state, double value, double variance) {
        belief.x[state] = value;
        belief.p.row(state).setZero();
        belief.p.col(state).setZero();
        belief.p(state, state) = variance;
    }

    /// The sum is finite only if all its terms are.
    bool finite() const { return std::isfinite(belief.x.sum() + belief.p.trace()); }
};

} // namespace dynoaid
