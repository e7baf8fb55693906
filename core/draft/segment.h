// What a row of a drafted trace says.
#pragma once

#include "core/draft/draft.h"

#include <optional>

namespace dynoaid {

/// The columns. A phase, a gear and a cue come at the start of their row, and a gradient is reached a second later.
enum TraceColumn {
    kKindCell,
    kSpeedCell,
    kLengthCell,
    kAccelCell,
    kPhaseCell,
    kGearCell,
    kGradeCell,
    kCueCell,
    kTraceCells
};

/// Brisk, but within the reach of nearly any vehicle. For ramps that the editor adds.
inline constexpr double kEasyAccelMps2 = 1;

struct Segment {
    enum class Kind {
        Steady,     ///< Keeps the speed for its length.
        Ramp,       ///< To its speed, in its length.
        Accelerate, ///< To its speed, up or down, at its acceleration.
        Repeat,     ///< The rows up to its `End`. Its length is how many times.
        End,
        Wait,  ///< The trace stands until the driver goes on. Its cue is the text, its length "60" or "60 to 120".
        Pause, ///< The trace stands for its length.
        Start, ///< The first speed and gradient, in the first row. Without one, the trace starts from rest.
    };

    Kind kind = Kind::Steady;
    double kmh = kNoValue;
    double lengthS = 0;
    double mostS = kNoValue; ///< Of a wait.
    double accelMps2 = 0;
    int times = 1;
    QString phase;
    QString gear;
    QString cue;
    double gradePct = kNoValue;
};

/// What stands in the first cell.
QString wordOf(Segment::Kind kind);
std::optional<Segment::Kind> kindOf(const QStringList& row);
/// Whether a row of that kind reads that cell.
bool usesCell(Segment::Kind kind, qsizetype column);
/// Throws an InputError that gives only the cause.
Segment segmentOf(const QStringList& row, SpeedUnit unit);

} // namespace dynoaid
