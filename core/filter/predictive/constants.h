// The fitted constants of the predictive filter: one set for every car, tacho and poll rate.
// They give the least cursor error, with no more tremble than the classic filter, on simulated drives and roller logs.
// A noise is the variance that an acceleration gains per second, in (km/h)^2/s^3, while Q is `kUsualQ`.
#pragma once

namespace dynoaid::predictive {

/// The noise of a calm driver in an ordinary car. Every other noise scales with Q over this.
inline constexpr double kUsualQ = 0.25;

// The model that has the tacho alone.
inline constexpr double kTachoLagS = 0.46;      ///< A change of acceleration builds up over this time.
inline constexpr double kBriskNoise = 4.8;      ///< While the driver manoeuvres.
inline constexpr double kSuddenShare = 0.0012;    ///< Of the noise, the part that acts at once.
inline constexpr double kNoisePerAccel2 = 0.021; ///< Hard acceleration is less steady. Per (km/h/s)^2.
inline constexpr double kToBriskPerS = 0.21;
inline constexpr double kToCalmPerS = 0.64;
inline constexpr double kTachoShiftNoise = 0.15;
inline constexpr double kTachoShiftEndsPerS = 4.3;
inline constexpr double kTachoShiftsPerKmh = 0.0027; ///< Expected at a speed of which nothing is known yet.
inline constexpr double kTachoQRate = 0.0074;        ///< How fast Q is learnt.
inline constexpr double kTachoQWindowS = 0.53;       ///< Innovations that agree over this time ask for more Q.

// The model that has the pedals too. A gain is in km/h/s per full pedal.
inline constexpr double kEngineLagS = 0.22;
inline constexpr double kPedalSmoothingS = 0.052; ///< Noise on a pedal would bias its gain towards 0.
inline constexpr double kBrakeSuddenShare = 0.92; ///< Brakes bite sooner than an engine pulls.
inline constexpr double kThrottleExponent = 0.8; ///< The first part of the travel does most.
inline constexpr double kHalfPullKmh = 67;        ///< At this speed the same throttle pulls half as hard as at rest.
inline constexpr double kUnexplainedNoise = 0.00079;
inline constexpr double kThrottleGainNoise = 0.00085;
inline constexpr double kThrottleGainNoisePerKmh = 0.063;
inline constexpr double kThrottleGainShiftNoise = 1.4; ///< A new gear has a new gain.
inline constexpr double kThrottleCurveNoise = 0.0082;  ///< A moving pedal reaches other parts of the engine's map.
inline constexpr double kBrakeGainNoise = 1.5e-05;
inline constexpr double kPedalShiftNoise = 0.097;
inline constexpr double kPedalShiftEndsPerS = 3;
inline constexpr double kPedalShiftsPerKmh = 0.054;
inline constexpr double kPedalQRate = 0.081;
inline constexpr double kPedalQWindowS = 2.1;

// Gear changes, in both models.
inline constexpr double kShiftCutS = 0.00076;      ///< The pull is gone after about this time.
inline constexpr double kShiftPriorPasses = 0.034; ///< What the expected rate weighs, against passes through a speed.

// How far the pedals are believed.
inline constexpr double kTrustMemoryS = 60;
inline constexpr double kTrustMargin = 0.3; ///< Standard errors by which they must have helped.
inline constexpr double kTrustBoost = 1.2;  ///< Lets pedals that help nearly always reach full trust.

// The cursor takes up a correction over this time.
inline constexpr double kTakeUpS = 0.091;
inline constexpr double kTakeUpWithPedalsS = 0.0063; ///< Corrections are smaller then.

// Ripple. Noises are per metre rolled, and relative to its size.
inline constexpr double kRipplePhaseNoise = 0.0003;
inline constexpr double kRippleSizeNoise = 3.3e-05;
inline constexpr double kRippleLowestHz = 1; ///< Anything slower cannot be told from driving.

} // namespace dynoaid::predictive
