// The bench that a run was recorded on, as a table for its report.
#pragma once

#include "core/analysis/verdict_text.h"

namespace dynoaid {

/// A row for each device, channel and publisher of the bench file.
TextTable benchTable(const RunInfo& run);

} // namespace dynoaid
