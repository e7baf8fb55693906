// Two models of how a car's speed changes: one from the tacho alone, and one that also has the pedals.
// Both begin with the states speed, acceleration, and acceleration that is asked for but has not arrived yet.
#pragma once

#include "core/filter/predictive/adaptation.h"
#include "core/filter/predictive/constants.h"
#include "core/filter/predictive/interacting_models.h"

#include <optional>

namespace dynoaid::predictive {

/// In km/h and km/h/s.
struct Motion {
    double speed = 0;
    double accel = 0;
    double pendingAccel = 0;

    /// So much later, if what is pending arrives over `lagS`.
    Motion after(double dt, double lagS) const {
        if (dt == 0)
            return *this;
        const double arrived = pendingAccel * (1 - decay(dt / lagS));
        return {speed + (accel + pendingAccel) * dt - lagS * arrived, accel + arrived, pendingAccel - arrived};
    }
};

struct ProcessNoise {
    double level = 1;     ///< Q over `kUsualQ`.
    double speedPerS = 0; ///< What the variance of the speed itself gains.
};

/// Modes: calm, brisk, and changing gear.
class TachoModel {
public:
    explicit TachoModel(const Constants& constants) : constants_(constants) {}

    /// Keeps what it has learnt of the car.
    void place(const Motion& motion, double speedVariance, double accelVariance);
    void predict(double dt, ProcessNoise noise);
    void inflate(double accelChange, double agoS) { models_.inflate(accelChange, agoS); }
    void correct(double measuredKmh, double r) { models_.correct(measuredKmh, r); }

    Motion motion() const;
    double speed() const { return models_.mean()(0); }
    double variance() const { return models_.variance(); }
    const InteractingModels<3, 3>& models() const { return models_; }

private:
    enum Mode { Calm, Brisk, Shifting };

    void mix(double dt);

    InteractingModels<3, 3> models_;
    ShiftMap shifts_;
    Constants constants_;
    double unmixedS_ = 0;
};

/// Modes: driving, and changing gear. Three more states are the gains of the pedals, which may take either sign. The
/// throttle has two, since the first quarter of its travel does most in one car and little in the next.
class PedalModel {
public:
    explicit PedalModel(const Constants& constants);

    /// Keeps what it has learnt of the car, the gains included.
    void place(const Motion& motion, double speedVariance, double accelVariance);
    /// A pedal that is NaN is taken to be where it was. A car that is `resting` does not feel its brake.
    void predict(double dt, ProcessNoise noise, double throttlePct, double brakePct, bool resting);
    void inflate(double accelChange, double agoS) { models_.inflate(accelChange, agoS); }
    void correct(double measuredKmh, double r) { models_.correct(measuredKmh, r); }

    Motion motion() const;
    double speed() const { return models_.mean()(0); }
    double variance() const { return models_.variance(); }
    const InteractingModels<6, 2>& models() const { return models_; }

private:
    enum Mode { Driving, Shifting };
    enum State { ThrottleGain = 3, KneeGain, BrakeGain };

    /// A pedal's position as a share of its travel, smoothed. The first reading is no movement.
    struct Pedal {
        std::optional<double> position;

        /// Returns how far it moved.
        double follow(double readingPct, double share);
    };

    void mix(double dt);

    InteractingModels<6, 2> models_;
    ShiftMap shifts_;
    double unmixedS_ = 0;
    Constants constants_;
    Pedal throttle_;
    Pedal brake_;
    std::optional<kalman::Vector<2>> pull_; ///< The straight and the curved part of the throttle, at this speed.
};

} // namespace dynoaid::predictive
