// Makes the filter that a tuning names.
#pragma once

#include "core/filter/filter.h"

namespace dynoaid {

/// With a `predecessor`, the new filter carries on from it, so that the cursor does not jump.
std::unique_ptr<Filter> makeFilter(const Tuning& tuning, const Filter* predecessor = nullptr);

} // namespace dynoaid
