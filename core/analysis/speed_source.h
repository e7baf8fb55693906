// What a verdict must say of where a run's speed came from.
#pragma once

#include "core/record/run_info.h"
#include "core/verdict/finding.h"

#include <optional>

namespace dynoaid {

/// From the bench that the run keeps. None if the speed was the roller's.
std::optional<Finding> speedSourceFinding(const RunInfo& run);

} // namespace dynoaid
