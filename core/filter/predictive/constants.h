// The fitted constants of the predictive filter: one set for every car, tacho and poll rate.
// They give the least cursor error, with no more tremble than the classic filter, on simulated drives and roller logs.
// A noise is the variance that an acceleration gains per second, in (km/h)^2/s^3, while Q is `kUsualQ`.
#pragma once

namespace dynoaid::predictive {

/// The noise of a calm driver in an ordinary car. Every other noise scales with Q over this.
inline constexpr double kUsualQ = 0.25;

// The model that has the tacho alone.
inline constexpr double kTachoLagS = 0.45;      ///< A change of acceleration builds up over this time.
inline constexpr double kBriskNoise = 4.7;      ///< While the driver manoeuvres.
inline constexpr double kSuddenShare = 0.02;    ///< Of the noise, the part that acts at once.
inline constexpr double kNoisePerAccel2 = 0.04; ///< Hard acceleration is less steady. Per (km/h/s)^2.
inline constexpr double kToBriskPerS = 0.2;
inline constexpr double kToCalmPerS = 0.64;
inline constexpr double kTachoShiftNoise = 0.4;
inline constexpr double kTachoShiftEndsPerS = 4;
inline constexpr double kTachoShiftsPerKmh = 0.006; ///< Expected at a speed of which nothing is known yet.
inline constexpr double kTachoQRate = 0.045;        ///< How fast Q is learnt.
inline constexpr double kTachoQWindowS = 0.5;       ///< Innovations that agree over this time ask for more Q.

// The model that has the pedals too. A gain is in km/h/s per full pedal.
inline constexpr double kEngineLagS = 0.19;
inline constexpr double kPedalSmoothingS = 0.037; ///< Noise on a pedal would bias its gain towards 0.
inline constexpr double kBrakeSuddenShare = 0.68; ///< Brakes bite sooner than an engine pulls.
inline constexpr double kThrottleExponent = 0.85; ///< The first part of the travel does most.
inline constexpr double kHalfPullKmh = 91;        ///< At this speed the same throttle pulls half as hard as at rest.
inline constexpr double kUnexplainedNoise = 0.003;
inline constexpr double kThrottleGainNoise = 0.05;
inline constexpr double kThrottleGainNoisePerKmh = 0.018;
inline constexpr double kThrottleGainShiftNoise = 1.8; ///< A new gear has a new gain.
inline constexpr double kThrottleCurveNoise = 0.0087;  ///< A moving pedal reaches other parts of the engine's map.
inline constexpr double kBrakeGainNoise = 0.01;
inline constexpr double kPedalShiftNoise = 0.15;
inline constexpr double kPedalShiftEndsPerS = 3;
inline constexpr double kPedalShiftsPerKmh = 0.026;
inline constexpr double kPedalQRate = 0.066;
inline constexpr double kPedalQWindowS = 1.3;

// Gear changes, in both models.
inline constexpr double kShiftCutS = 0.035;      ///< The pull is gone after about this time.
inline constexpr double kShiftPriorPasses = 0.4; ///< What the expected rate weighs, against passes through a speed.

// How far the pedals are believed.
inline constexpr double kTrustMemoryS = 60;
inline constexpr double kTrustMargin = 0.3; ///< Standard errors by which they must have helped.
inline constexpr double kTrustBoost = 1.2;  ///< Lets pedals that help nearly always reach full trust.

// The cursor takes up a correction over this time.
inline constexpr double kTakeUpS = 0.08;
inline constexpr double kTakeUpWithPedalsS = 0.02; ///< Corrections are smaller then.

// Ripple. Noises are per metre rolled, and relative to its size.
inline constexpr double kRipplePhaseNoise = 0.0003;
inline constexpr double kRippleSizeNoise = 3.3e-05;
inline constexpr double kRippleLowestHz = 1; ///< Anything slower cannot be told from driving.

} // namespace dynoaid::predictive
