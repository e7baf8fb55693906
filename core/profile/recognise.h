// Compares a trace from a file with the standard cycles, and with what vehicles can do.
#pragma once

#include "core/profile/cycle.h"

namespace dynoaid {

struct Match {
    const Cycle* cycle = nullptr;    ///< Null if none is near.
    SpeedUnit unit = SpeedUnit::Kmh; ///< In which the trace's numbers must be read to be near it.
    double meanGapKmh = 0;
    double worstGapKmh = 0;
    double worstAtS = 0;

    /// The same but for rounding, and for a standstill at the end.
    bool exact() const;
};

/// Takes the numbers in `trace.speedKmh` as being in each unit in turn.
Match nearestCycle(const Cycle& trace, const std::vector<Cycle>& known);
/// Gives a profile that is a known cycle whatever it lacks of that cycle, and warns if it is only near one.
void recognise(Cycle& profile, const std::vector<Cycle>& known);
void warnIfImplausible(Cycle& profile);

} // namespace dynoaid
