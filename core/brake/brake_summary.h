// What a brake test comes to: its stops, the mass, and whether the estimate held.
#pragma once

#include "core/brake/brake_trace.h"
#include "core/brake/estimator/road.h"

namespace dynoaid {

/// Below this the slip is mostly noise, and the controller has let the wheel lock.
inline constexpr double kSlipMeansAboveKmh = 3 * kKmhPerMps;

/// Of the truth where that is known, else of good estimates. NaN where there is neither.
struct StopFigures {
    double startS = 0;
    double durationS = 0;
    double fromKmh = kNoValue;
    double toKmh = kNoValue;
    double distanceM = kNoValue;
    /// The mean fully developed deceleration: over the distance from 80 % to 10 % of the first speed, if it gets so
    /// slow.
    double mfddMps2 = kNoValue;
    double lockedDistanceM = kNoValue; ///< Between the same speeds.
    double slip = kNoValue;            ///< This and the friction are means over the time above 3 m/s.
    double friction = kNoValue;
};

struct BrakeSummary {
    std::vector<StopFigures> stops;
    double massKg = kNoValue; ///< At the last step that has an estimate. NaN unless it was seen.
    double massSdKg = kNoValue;
    bool estimated = false; ///< False if a signal was missing throughout.
    bool checked = false;   ///< Against a roller. Without one, a wrong mass can pass unflagged.
    double divergedS = 0;   ///< For how long in all.
    double firstDivergedS = kNoValue;
    double speedErrorKmh = kNoValue; ///< Root mean square against the truth, if that is known.
};

/// The truth, else a good estimate, else the roller.
double bestSpeedKmh(const BrakeStep& step);
/// `road` is where the locked wheel slides.
BrakeSummary summarise(const BrakeTrace& trace, const Road& road);

/// A few words for people.
QString whyMassIsNotSeen(const BrakeSummary& summary, EstimatorKind kind);
/// Empty if there is no reason to doubt the estimate.
QString describeDoubt(const BrakeSummary& summary);

} // namespace dynoaid
