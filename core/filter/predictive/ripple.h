// Finds and cancels a tacho's once-per-revolution error, without being told the size of the roller.
#pragma once

#include "core/filter/kalman.h"

namespace dynoaid::predictive {

/// Ripple is a sine of the distance rolled, in proportion to the speed. A bank of resonators looks for its wavelength
/// in the innovations; an extended Kalman filter then tracks its size, phase and wavelength.
class Ripple {
public:
    Ripple();

    void advance(double speedKmh, double dt);
    /// The error in a measurement now, as a share of the speed. 0 while none is found.
    double share() const { return locked_ ? belief_.x(0) : 0; }
    /// `innovation` is what is left after `share` has been taken off.
    void learn(double innovation, double variance, double speedKmh);

private:
    static constexpr int kResonators = 96;
    using Bank = Eigen::Array<float, kResonators, 1>;

    void turn(double distanceM);
    void ring();
    void lockOntoStrongest();
    void searchAfresh();

    bool locked_ = false;
    kalman::Belief<3> belief_; ///< A phasor, and its radians per metre.
    double lockedM_ = 0;

    Bank turnReal_;
    Bank turnImaginary_;
    Bank real_;
    Bank imaginary_;
    bool searching_ = false;
    double cellM_ = 0;      ///< Rolled since the resonators last rang.
    double cellInput_ = 0;  ///< The weighted innovations since then.
    double noisePower_ = 0; ///< What a resonator would hold of noise alone.
    double response_ = 0;   ///< What it would hold of a phasor of size 2.
    unsigned cells_ = 0;
};

} // namespace dynoaid::predictive
