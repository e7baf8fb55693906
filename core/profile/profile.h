// A test: cycles and holds in order, each cycle with its role and its rules. A plain trace is a test of one step.
#pragma once

#include "core/profile/cycle.h"

#include <algorithm>
#include <memory>
#include <optional>

namespace dynoaid {

enum class Role { Test, Preconditioning };

/// As files and JSON spell them, in the order of `Role`.
inline QStringList roleNames() {
    return {"test", "preconditioning"};
}

/// What ends a step.
enum class Until { Clock, Distance, Driver, Battery, BreakOff };

/// Which of the WLTP's two range tests a break-off ends. The result must confirm the choice.
enum class RangeTest { None, Consecutive, Shortened };

/// What a step has beyond a cycle against the clock.
struct Terms {
    Until until = Until::Clock;
    double steadyKmh = 0;          ///< Above 0, the step is this constant speed, and `Chain` makes its cycle.
    double plannedS = 0;           ///< At that speed, between the ramps. The run may settle on another length.
    double distanceKm = 0;         ///< For `Until::Distance`, with the ramps.
    double batteryWh = 0;          ///< For `Until::Battery`: the usable energy, as declared.
    double breaksS = 0;            ///< Breaks may be taken in it, for so long in the whole test.
    bool breaksByDistance = false; ///< Or for as long as the WLTP's table gives.
    QString segment;               ///< Steps in a row that share one are rated together for IWR and RMSSE.
    RangeTest rangeTest = RangeTest::None;

    bool operator==(const Terms&) const = default;
    bool steady() const { return steadyKmh > 0; }
    bool allowsBreaks() const { return breaksS > 0 || breaksByDistance; }
};

/// A row of a chain file.
struct Step {
    std::shared_ptr<const Cycle> cycle; ///< Null for a hold in a row of its own.
    int repeat = 1;
    std::optional<Hold> hold; ///< After each round.
    Role role = Role::Test;
    QString rules; ///< A rule set's name or file. Empty for the general rules.
    Terms terms;
};

/// One pass through a step's cycle. It is what gets a verdict of its own.
struct Round {
    std::shared_ptr<const Cycle> cycle; ///< That of its step, but that its first point meets the round before.
    size_t step = 0;
    double startS = 0;

    double endS() const { return startS + cycle->durationS(); }
};

/// Its time runs from 0 through all rounds, and stands still in holds. The outline is on that time. `Chain` makes it.
struct Profile : Outline {
    std::vector<Step> steps;
    std::vector<Round> rounds; ///< End to end.

    bool empty() const { return rounds.empty(); }
    double durationS() const { return empty() ? 0 : rounds.back().endS(); }
    double distanceKm() const;
    double maxSpeedKmh() const;
    const Terms& termsOf(size_t round) const { return steps[rounds[round].step].terms; }
    /// Whether it is a range test. Its last steps are then laid out for longer than they are expected to last.
    bool endsAtBreakOff() const { return !empty() && termsOf(rounds.size() - 1).until == Until::BreakOff; }
    /// Before the start and after the end, these give the first and the last value.
    size_t roundAt(double atS) const;
    double speedAt(double atS) const;
    double gradeAt(double atS) const;
    /// The gear that was cued last: 0 for neutral or none, and -1 for reverse.
    int gearAt(double atS) const;

    /// Calls `visit(timeS, kmh)` for each corner of the trace strictly between the two times, in order.
    template <typename Visit>
    void forEachPoint(double fromS, double toS, Visit visit) const {
        for (size_t index = roundAt(fromS); index < rounds.size() && rounds[index].startS < toS; ++index) {
            const auto& [cycle, step, startS] = rounds[index];
            auto i = size_t(std::ranges::upper_bound(cycle->timeS, fromS - startS) - cycle->timeS.begin());
            // A round's first point is the last of the round before.
            for (i = std::max<size_t>(i, index > 0); i < cycle->timeS.size() && startS + cycle->timeS[i] < toS; ++i)
                visit(startS + cycle->timeS[i], cycle->speedKmh[i]);
        }
    }

    /// All rounds written out as one trace, for a file or a plot. Roles, and the rules of single steps, are lost.
    Cycle flattened() const;
};

/// The test that drives it once.
Profile profileOf(Cycle cycle);

} // namespace dynoaid
