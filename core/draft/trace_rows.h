// Turns a trace into the rows of a draft.
#pragma once

#include "core/draft/draft.h"
#include "core/profile/cycle.h"

#include <span>
#include <vector>

namespace dynoaid {

/// With as few rows as give the same trace and events. Throws an InputError if that is too many.
Draft draftOf(const Cycle& cycle);

/// The points that are needed for straight lines to pass within `tolerance` of all the others.
std::vector<bool> cornersOf(std::span<const double> x, std::span<const double> y, double tolerance);

} // namespace dynoaid
