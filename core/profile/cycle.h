// One speed trace to follow, with its phases, cues and holds. Its time counts from 0.
#pragma once

#include "core/base/columns_taken.h"
#include "core/base/speed_unit.h"
#include "core/vehicle/tailoring.h"

#include <QStringList>

#include <optional>
#include <vector>

namespace dynoaid {

struct Phase {
    QString name;
    double startS = 0;
    double endS = 0;
};

/// Something that the driver must know ahead of time.
struct Cue {
    enum class Kind { Gear, Text, Grade };
    double timeS = 0;
    Kind kind = Kind::Text;
    QString text; ///< As shown: "2", "N", "Engine off", "+3 %".
};

/// The trace stands still at `timeS`, for example for a soak. That wait is not part of the profile's time.
struct Hold {
    double timeS = 0;
    QString text;
    double minS = 0;             ///< The trace cannot go on before this.
    double maxS = kNoValue;      ///< Going on later than this voids the test. NaN for no limit.
    bool waitsForDriver = false; ///< Otherwise the trace goes on by itself after `minS`.
};

/// All but the points: what a cycle and a whole test have in common.
struct Outline {
    QString name; ///< A built-in's name, or the file's without its ending.
    QString title;
    QString source;
    QString rules;                      ///< The name or file of its default rule set. Empty if it has none.
    SpeedUnit unit = SpeedUnit::Kmh;    ///< In which it was defined.
    std::vector<Phase> phases;          ///< At least one, end to end.
    std::vector<Cue> cues;              ///< By time.
    std::vector<Hold> holds;            ///< By time.
    QString sameAs;                     ///< The built-in cycle that a file was found to hold. Otherwise empty.
    QStringList warnings;               ///< What looked odd on loading. Show them to whoever chose the profile.
    std::optional<Tailoring> tailoring; ///< If it was worked out for a vehicle.
    ColumnsTaken taken;                 ///< Of a user's file that holds one trace.

    /// Before the start and after the end, the first and the last.
    size_t phaseAt(double atS) const;
};

struct Cycle : Outline {
    std::vector<double> timeS; ///< Rising from 0, at least two. Straight lines between points.
    std::vector<double> speedKmh;
    std::vector<double> gradePct; ///< Empty for a level road.
    /// Only of a route: how far along it each point lies. A point's gradient then holds up to the next, and in a run it
    /// follows the distance driven. See `RoutePlace`.
    std::vector<double> routeM;

    double durationS() const { return timeS.empty() ? 0 : timeS.back(); }
    double distanceKm() const;
    double maxSpeedKmh() const;
    /// Before the start and after the end, these two give the first and the last value.
    double speedAt(double atS) const;
    double gradeAt(double atS) const;
};

} // namespace dynoaid
