// The fitted constants of the predictive filter: one set for every car, tacho and poll rate. `./run fit` finds them
// again, and docs/reference/predictive-filter.md has the equations in which they stand.
#pragma once

#include "core/filter/filter.h"

namespace dynoaid::predictive {

/// The process noise of a calm driver in an ordinary car. The noises of an acceleration scale with Q over this.
inline constexpr double kUsualQ = defaultNoise(FilterKind::Predictive).q;

/// A noise is the variance that a state gains per second. That of an acceleration is in (km/h)^2/s^3, at `kUsualQ`.
struct Constants {
    // The model that has the tacho alone.
    double tachoLagS = 0.5;           ///< Foot and engine build up a change of acceleration over this time.
    double briskNoise = 4.7;          ///< While the driver manoeuvres.
    double noisePerAccel2 = 0.045;    ///< Hard acceleration is less steady. Per (km/h/s)^2.
    double toBriskPerS = 0.15;        ///< How often a manoeuvre begins,
    double toCalmPerS = 0.5;          ///< and how soon it ends.
    double tachoShiftNoise = 0.3;     ///< The next gear pulls differently.
    double tachoShiftEndsPerS = 4.3;  ///< Without pedals a coast looks alike, so it is given up soon.
    double tachoShiftsPerKmh = 0.004; ///< Expected at a speed of which nothing is known yet.
    double tachoQWindowS = 0.6;       ///< Innovations that agree over this time ask for more Q.

    // The model that has the pedals too. A gain is in km/h/s per full pedal.
    double engineLagS = 0.16;           ///< Between an electric motor's and a diesel's.
    double pedalSmoothingS = 0.06;      ///< Noise on a pedal would bias its gain towards 0.
    double throttleKnee = 0.3;          ///< At this share of its travel, the curved part of the throttle gives half.
    double halfPullKmh = 150;           ///< Here the same throttle pulls half as hard as at rest.
    double throttleGainVariance = 2000; ///< Before anything is learnt. First gear can pull very hard.
    double kneeGainVariance = 200;      ///< The same for the curved part.
    double unexplainedNoise = 0.002;    ///< The road load, which changes slowly.
    double gainNoisePerAccel = 0.12;    ///< The throttle's gain moves with the engine's speed,
    double gainShiftNoise = 15;         ///< with a new gear,
    double gainNoisePerJerk2 = 0.025;   ///< and as the pedal reaches other parts of the engine's map.
    double slowGainNoise = 0.03;        ///< Of the brake and of the curve: the next car has others.
    double pedalShiftNoise = 0.16;      ///< What the new gain does not explain of a new gear.
    double pedalShiftEndsPerS = 1.5;    ///< One over the time that a gear change takes.
    double pedalShiftsPerKmh = 0.1;     ///< A cut with the throttle held is plain, so expect it freely.
    double pedalQWindowS = 3;           ///< This model is calmer, so its errors last longer.
    double trustMargin = 0.5;           ///< Standard errors by which the pedals must have helped.
    double mostHarm = 20;               ///< Trust goes at once when they add this much to the squared innovations.

    // In both models.
    double qLearningRate = 0.085;    ///< Lets Q double within some tens of seconds.
    double shiftPriorPasses = 0.025; ///< What the expected gear changes weigh, in passes through a speed.

    // The cursor takes up a correction over a time: longer is calmer, shorter is truer.
    double takeUpS = 0.095;          ///< With the tacho alone.
    double takeUpWithPedalsS = 0.04; ///< Corrections are smaller then.
    double halfTakeUpPeriodS = 0.3;  ///< Halved at this poll period: corrections are rare, and overdue.
};

} // namespace dynoaid::predictive
