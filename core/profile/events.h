// Reads what a profile's table says besides the trace: its keys, phases, cues and holds.
#pragma once

#include "core/profile/cycle.h"
#include "core/table/table.h"

namespace dynoaid {

/// The name of the only phase of a profile that names none.
inline constexpr const char* kWholePhase = "all";

/// As a cycle's first cue, these are left out where another cycle has just been driven.
inline constexpr const char* kEngineOnCue = "Engine on";
inline constexpr const char* kSwitchOnCue = "Switch on";

/// From a line "# key: value", or the first cell of a column of that name. Empty if there is neither.
QString keyOf(const Table& table, const QString& key);
/// From such a line alone.
QString noteOf(const Table& table, const QString& key);

/// The columns that describe a hold, each null if the table lacks it.
class HoldColumns {
public:
    explicit HoldColumns(const Table& table);
    /// Its time is left at 0. Throws an InputError if it makes no sense.
    std::optional<Hold> at(size_t row) const;
    bool any() const { return text_ || min_ || max_ || until_; }

private:
    double secondsAt(const Column* column, size_t row) const;

    const Table& table_;
    const Column* text_;
    const Column* min_;
    const Column* max_;
    const Column* until_;
};

/// The cells that a row may fill although it has no speed, to place an event between two points.
bool hasEvent(const Table& table, size_t row);
/// `rowTimeS` is each row's time in the profile, or NaN for a row that is not part of it.
void readEvents(Cycle& profile, const Table& table, const std::vector<double>& rowTimeS);
/// Makes the phases run end to end over the whole trace, works out the gradient cues, and sorts the cues.
void tidyEvents(Cycle& profile);
/// The same but for the gradient cues.
void tidyOutline(Outline& outline, double endS);

/// Cues the changes of gradient, through one cycle after another.
class GradeCues {
public:
    void add(std::vector<Cue>& cues, const Cycle& cycle, double startS);

private:
    double shownPct_ = 0;
    double shownS_ = kNoValue;
};

} // namespace dynoaid
