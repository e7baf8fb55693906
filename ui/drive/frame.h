// What one frame of the Drive screen shows, worked out before anything is painted.
#pragma once

#include "core/procedure/test_plan.h"
#include "core/profile/progress.h"

#include <QPointF>

namespace dynoaid {

inline constexpr double kBehindS = 5;
inline constexpr double kAheadS = 15;

/// As the driver likes it.
struct DriveOptions {
    SpeedUnit unit = SpeedUnit::Kmh;
    bool upwards = false;   ///< Time runs from bottom to top, not from left to right.
    bool rawCursor = false; ///< Also shows the unfiltered speed.
    bool sound = false;     ///< Announces cues.
    bool replay = false;    ///< It shows a recorded run.
    bool mayStart = true;   ///< False where Space does nothing, as in a viewer that may only watch.
};

struct SpeedRange {
    double lowKmh = 0;
    double highKmh = 0;
};

struct DriveFrame {
    const TestPlan* plan = nullptr;
    DriveOptions options;
    Progress progress;
    double nowS = 0;
    double profileTimeS = 0;
    double cursorKmh = kNoValue; ///< NaN without a signal.
    double rawKmh = kNoValue;
    double digitsKmh = kNoValue; ///< The cursor and the target of a moment ago, held so that they can be read.
    double targetDigitsKmh = 0;
    double throttlePct = kNoValue;
    double brakePct = kNoValue;
    bool showsBand = true;
    int outside = 0; ///< 1 above the band and -1 below, but 0 whenever the band must stay hidden.
    SpeedRange range;
    std::vector<QPointF> driven; ///< Profile time and km/h. A NaN speed breaks the line.
    bool simulated = false;
    bool armed = false;
    QString notValidBecause; ///< Of a finished run only: earlier it would give the band away.
    QString hint;            ///< Under the notice before the start.
    QString warning;         ///< Also seen in full screen, where there is no window around the view.
};

} // namespace dynoaid
