// Reads what a chain says beyond cycles against the clock: constant speeds, and the columns `until`, `breaks`,
// `segment` and `range_test`. Failures are InputErrors that give only the cause.
#pragma once

#include "core/profile/profile.h"
#include "core/vehicle/vehicle.h"

namespace dynoaid {

struct Table;

/// The step that a cell such as "100 km/h" under `profile` names. None for any other text.
std::optional<Profile> steadyPartNamed(const QString& cell, const Vehicle& vehicle);
/// Gives the part's steps the row's terms. Returns how often the part is laid out, which is `times` by default.
int applyTerms(Profile& part, const Table& chain, size_t row, int times, const Vehicle& vehicle);

} // namespace dynoaid
