// Drives through the rows of a drafted trace, and says what is wrong with them or hardly drivable.
#pragma once

#include "core/draft/draft.h"
#include "core/profile/cycle.h"
#include "core/vehicle/vehicle.h"

#include <optional>
#include <vector>

namespace dynoaid {

/// A gradient changes over so long, at the start of its row.
inline constexpr double kGradeChangeS = 1;

/// Where a row lies in the trace, the first time that it is driven.
struct RowPlace {
    double startS = 0;
    double endS = 0;
    double fromKmh = 0;
    double toKmh = 0;
    int depth = 0; ///< In how many repeats it stands.

    double accelMps2() const { return endS > startS ? (toKmh - fromKmh) / kKmhPerMps / (endS - startS) : 0; }
};

struct DraftedTrace {
    Cycle cycle;                  ///< Up to the fault, so it may have only one point.
    std::vector<RowPlace> places; ///< Likewise.
    std::optional<Remark> fault;
    std::vector<Remark> warnings; ///< By row, and at most one for each.
};

/// What `vehicle` does not state is not checked.
DraftedTrace traceOf(const Draft& draft, const Vehicle& vehicle = {});

} // namespace dynoaid
