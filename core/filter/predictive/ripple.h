// Finds and cancels a tacho's once-per-revolution error, without being told the size of the roller.
#pragma once

#include "core/base/numbers.h"
#include "core/filter/kalman.h"

namespace dynoaid::predictive {

/// Ripple is a sine of the distance rolled, in proportion to the speed. A bank of resonators looks for its wavelength
/// in the quick part of the measurement; an extended Kalman filter then tracks its size, phase and wavelength. It is
/// taken off only while its predictions come true.
class Ripple {
public:
    Ripple();

    void advance(double speedKmh, double dt);
    /// The error in a measurement now, as a share of the speed. 0 while none is found.
    double share() const { return locked_ && proven_ ? belief_.x(0) : 0; }
    /// `dt` is the time since the last measurement.
    void learn(double measuredKmh, double speedKmh, double dt);

private:
    static constexpr int kResonators = 96;
    using Bank = Eigen::Array<float, kResonators, 1>;

    /// Takes away what changes as slowly as driving does. The filter's own innovations will not do instead: on a
    /// clean tacho it follows the ripple, and turns its phase around.
    struct HighPass {
        double slowKmh = kNoValue;
        double slowAccel = 0;

        double quickPartOf(double valueKmh, double dt);
    };

    void turn(double distanceM);
    void track(double quickKmh, double predictedKmh, double speedKmh, double dt);
    void ring();
    void lockOntoStrongest();
    void searchAfresh();

    HighPass measured_;
    HighPass predicted_;
    double quickVariance_ = 1;
    double speedKmh_ = 0;

    bool locked_ = false;
    kalman::Belief<3> belief_; ///< A phasor, and its radians per metre.
    double probation_ = 0;     ///< The share of it that is over.
    double untrackedM_ = 0;
    double foreseen_ = 0; ///< The recent power of the ripple that was predicted.
    double cameTrue_ = 0; ///< How much of that the measurements bore out.
    bool proven_ = false;

    Bank turnReal_;
    Bank turnImaginary_;
    Bank real_;
    Bank imaginary_;
    bool searching_ = false;
    double cellM_ = 0;      ///< Rolled since the resonators last rang.
    double cellInput_ = 0;  ///< The weighted samples since then.
    double noisePower_ = 0; ///< What a resonator would hold of noise alone.
    double response_ = 0;   ///< What it would hold of a phasor of size 2.
    unsigned cells_ = 0;
};

} // namespace dynoaid::predictive
