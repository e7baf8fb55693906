// Two models of how a car's speed changes: one from the tacho alone, and one that also has the pedals.
// Both begin with the states speed, acceleration, and acceleration that is asked for but has not arrived yet.
#pragma once

#include "core/filter/predictive/habits.h"
#include "core/filter/predictive/interacting_models.h"

#include <optional>

namespace dynoaid::predictive {

/// In km/h and km/h/s.
struct Motion {
    double speed = 0;
    double accel = 0;
    double pendingAccel = 0;
};

/// Modes: calm, brisk, and changing gear.
class TachoModel {
public:
    /// Keeps what it has learnt of the car.
    void place(const Motion& motion, double speedVariance, double accelVariance);
    /// `level` is Q over `kUsualQ`.
    void predict(double dt, double level);
    void doubt(double accelChange, double agoS) { models_.doubt(accelChange, agoS); }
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
    double unmixedS_ = 0;
};

/// Modes: driving, and changing gear. The gains of throttle and brake are two more states, and may take either sign.
class PedalModel {
public:
    PedalModel();

    /// Keeps what it has learnt of the car, the gains included.
    void place(const Motion& motion, double speedVariance, double accelVariance);
    /// A pedal that is NaN is taken to be where it was. A car that is `resting` does not feel its brake.
    void predict(double dt, double level, double throttlePct, double brakePct, bool resting);
    void doubt(double accelChange, double agoS) { models_.doubt(accelChange, agoS); }
    void correct(double measuredKmh, double r) { models_.correct(measuredKmh, r); }

    Motion motion() const;
    double speed() const { return models_.mean()(0); }
    double variance() const { return models_.variance(); }
    const InteractingModels<5, 2>& models() const { return models_; }

private:
    enum Mode { Driving, Shifting };
    enum State { ThrottleGain = 3, BrakeGain };

    /// A pedal's position as a share of its travel, smoothed. The first reading is no movement.
    struct Pedal {
        std::optional<double> position;

        /// Returns how far it moved.
        double follow(double readingPct, double share);
    };

    void mix(double dt);

    InteractingModels<5, 2> models_;
    ShiftMap shifts_;
    double unmixedS_ = 0;
    Pedal throttle_;
    Pedal brake_;
    std::optional<double> pull_; ///< The throttle, after the usual curves of pedal and speed.
};

} // namespace dynoaid::predictive
