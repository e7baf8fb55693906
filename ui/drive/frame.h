// What one frame of the Drive screen shows, worked out before anything is painted.
#pragma once

#include "core/procedure/test_plan.h"
#include "core/profile/progress.h"

#include <QPointF>

#include <array>

namespace dynoaid {

class Itinerary;

inline constexpr std::array kLookAheadsS{10, 15, 20, 30};
inline constexpr qsizetype kMostShownChannels = 4;

/// As the driver likes it.
struct DriveOptions {
    SpeedUnit unit = SpeedUnit::Kmh;
    bool upwards = false; ///< Time runs from bottom to top, not from left to right.
    int aheadS = 15;
    bool fixedScale = false; ///< The axis holds the whole profile, and stands still.
    bool trend = true;
    bool gauge = true;
    QStringList channels;   ///< Shown beside the trace, as far as the bench has them.
    bool rawCursor = false; ///< Also shows the unfiltered speed.
    bool sound = false;     ///< Announces cues.
    bool replay = false;    ///< It shows a recorded run.
    bool mayStart = true;   ///< False where Space does nothing, as in a viewer that may only watch.

    bool operator==(const DriveOptions&) const = default;
    /// The cursor keeps its place, a quarter of the way along.
    double behindS() const { return aheadS / 3.0; }
};

struct SpeedRange {
    double lowKmh = 0;
    double highKmh = 0;

    double spanKmh() const { return highKmh - lowKmh; }
};

/// A figure in the column beside the trace.
struct Readout {
    QString caption;
    QString digits;
};

/// A line under the trace, which it never covers.
struct Banner {
    QString text;
    bool grave = false;
};

struct DriveFrame {
    const TestPlan* plan = nullptr;
    const Itinerary* itinerary = nullptr;
    DriveOptions options;
    Progress progress;
    double nowS = 0;
    double profileTimeS = 0;
    double cursorKmh = kNoValue; ///< NaN without a signal.
    double rawKmh = kNoValue;
    double digitsKmh = kNoValue; ///< The cursor and the target of a moment ago, held so that they can be read.
    double targetDigitsKmh = 0;
    bool hasPedals = false;
    double throttlePct = kNoValue;
    double brakePct = kNoValue;
    bool showsBand = true;
    int outside = 0; ///< 1 above the band and -1 below, but 0 whenever the band must stay hidden.
    SpeedRange range;
    std::vector<QPointF> driven; ///< Profile time and km/h. A NaN speed breaks the line.
    std::vector<QPointF> trend;  ///< The same, from the cursor to a second ahead. Empty if there is none.
    std::vector<Readout> readouts;
    bool simulated = false;
    bool armed = false;
    QString notValidBecause;   ///< Of a finished run only: earlier it would give the band away.
    QStringList startWarnings; ///< What would spoil a run that began now.
    QString hint;              ///< Under the notice before the start.
    QString coaching;          ///< Under the notice after the end.
    Banner banner;
    double breaksLeftS = kNoValue;
    double rangeKm = kNoValue; ///< Of a finished range test.
};

} // namespace dynoaid
