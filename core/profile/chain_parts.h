// What a chain's row may do to the cycle that it names, and how a chain becomes one cycle.
// Failures are InputErrors that give only the cause.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

struct Table;
struct Vehicle;

/// The row's cell `first_phases`.
std::optional<size_t> firstPhasesAt(const Table& chain, size_t row);
void keepFirstPhases(Cycle& cycle, size_t count);
/// Acts on the row's `gears`, `first_phases` and `phase_names`, and on the cues in it and in the rows below that name
/// no profile.
void adaptPart(Profile& part, const Table& chain, size_t row, const Vehicle& vehicle);
/// Acts on a line "# judged: as one".
Profile joinedAsAsked(Profile profile, const Table& chain);

} // namespace dynoaid
