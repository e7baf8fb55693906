// Turns a trace into the rows of a draft.
#pragma once

#include "core/draft/draft.h"
#include "core/profile/cycle.h"

#include <vector>

namespace dynoaid {

/// With as few rows as give the same trace and events. Throws an InputError if that is too many.
Draft draftOf(const Cycle& cycle);

} // namespace dynoaid
