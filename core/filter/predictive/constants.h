// The fitted constants of the predictive filter: one set for every car, tacho and poll rate.
// They give the least cursor error, with no more tremble than the classic filter, on simulated drives and roller logs.
// A noise is the variance that an acceleration gains per second, in (km/h)^2/s^3, while Q is `kUsualQ`.
#pragma once

#include "core/filter/filter.h"

namespace dynoaid::predictive {

/// The noise of a calm driver in an ordinary car. The noises of an acceleration scale with Q over this.
inline constexpr double kUsualQ = defaultNoise(FilterKind::Predictive).q;

// The model that has the tacho alone.
inline constexpr double kTachoLagS = 0.5;        ///< Foot and engine build up a change of acceleration over this time.
inline constexpr double kBriskNoise = 4.7;       ///< While the driver manoeuvres.
inline constexpr double kNoisePerAccel2 = 0.045; ///< Hard acceleration is less steady. Per (km/h/s)^2.
inline constexpr double kToBriskPerS = 0.15;     ///< A manoeuvre begins about every 7 s,
inline constexpr double kToCalmPerS = 0.5;       ///< and lasts for about 2 s.
inline constexpr double kTachoShiftNoise = 0.3;  ///< The next gear pulls differently.
inline constexpr double kTachoShiftEndsPerS = 4.3;  ///< Without pedals a coast looks alike, so it is given up soon.
inline constexpr double kTachoShiftsPerKmh = 0.004; ///< Expected at a speed of which nothing is known yet.
inline constexpr double kTachoQWindowS = 0.6;       ///< Innovations that agree over this time ask for more Q.

// The model that has the pedals too. A gain is in km/h/s per full pedal, and its noise is the square of that per
// second.
inline constexpr double kEngineLagS = 0.17;              ///< Between an electric motor's and a diesel's.
inline constexpr double kPedalSmoothingS = 0.06;         ///< Noise on a pedal would bias its gain towards 0.
inline constexpr double kBrakeSuddenShare = 0.95;        ///< Brakes bite sooner than an engine pulls.
inline constexpr double kThrottleExponent = 0.8;         ///< The first part of the travel does most.
inline constexpr double kHalfPullKmh = 100;              ///< Here the same throttle pulls half as hard as at rest.
inline constexpr double kUnexplainedNoise = 0.001;       ///< The road load, which changes slowly.
inline constexpr double kThrottleGainNoise = 0.001;      ///< At a steady speed the gain hardly moves,
inline constexpr double kThrottleGainNoisePerKmh = 0.12; ///< but it does with the engine's speed,
inline constexpr double kThrottleGainShiftNoise = 4;     ///< with a new gear,
inline constexpr double kThrottleCurveNoise = 0.012;     ///< and as the pedal reaches other parts of the engine's map.
inline constexpr double kBrakeGainNoise = 0.05;          ///< Brakes fade, and the next car has others.
inline constexpr double kPedalShiftNoise = 0.16;         ///< What the new gain does not explain of a new gear.
inline constexpr double kPedalShiftEndsPerS = 2.3;       ///< A gear change takes a little under half a second.
inline constexpr double kPedalShiftsPerKmh = 0.08; ///< A cut with the throttle held is plain, so expect it freely.
inline constexpr double kPedalQWindowS = 3;        ///< This model is calmer, so its errors last longer.

// In both models.
inline constexpr double kQLearningRate = 0.085; ///< Lets Q double within some tens of seconds.
/// What the expected rate of gear changes weighs, against passes through a speed. A car repeats itself, so little.
inline constexpr double kShiftPriorPasses = 0.025;

// A jolt is a run of innovations of one sign. These are in their standard deviations.
inline constexpr double kJoltSlack = 1.25; ///< Only what an innovation has beyond this is added up.
inline constexpr double kJoltSum = 6;      ///< Noise alone reaches this once in millions of samples.

// How far the pedals are believed.
inline constexpr double kTrustMemoryS = 25; ///< Spans a few manoeuvres, yet soon forgets pedals that stick.
inline constexpr double kTrustMargin = 1;   ///< Standard errors by which they must have helped.
inline constexpr double kTrustBoost = 1.15; ///< Lets pedals that help nearly always reach full trust.
/// Trust goes at once when they add this much to the squared innovations, in variances. Sound pedals seldom do.
inline constexpr double kMostHarm = 10;
inline constexpr double kHarmMemoryS = 10; ///< Long enough to add up a few revs in neutral.

// The cursor takes up a correction over a time: longer is calmer, shorter is truer.
inline constexpr double kTakeUpS = 0.095;
inline constexpr double kTakeUpWithPedalsS = 0.025; ///< Corrections are smaller then.
inline constexpr double kHalfTakeUpPeriodS = 0.3;   ///< Halved at this poll period: corrections are rare, and overdue.

// Noise that lasts from one sample to the next, as behind an input's low-pass filter.
inline constexpr double kColourMemoryS = 10;   ///< It belongs to the wiring, and takes many samples to measure.
inline constexpr double kLeastColour = 0.2;    ///< A correlation below this is chance, or harmless.
inline constexpr double kLongestColourS = 0.1; ///< What lasts longer cannot be told from driving.
inline constexpr double kUnforeseenAccel = 8;  ///< In km/h/s. Smaller steps between samples may be driving.

// Ripple. Noises are per metre rolled, and relative to its size.
inline constexpr double kRipplePhaseNoise = 0.0003; ///< The distance comes from an estimated speed, and drifts.
inline constexpr double kRippleSizeNoise = 3.3e-5;  ///< An eccentric tacho stays as it is.
inline constexpr double kRippleLowestHz = 1;        ///< Anything slower cannot be told from driving.

} // namespace dynoaid::predictive
