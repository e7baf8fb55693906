// Tells what a driver or a vehicle can hardly do.
#pragma once

#include "core/draft/drafted_trace.h"

namespace dynoaid {

/// Of a stretch of trace. Empty if nothing speaks against it.
QString doubtAbout(const RowPlace& stretch, double gradePct, const Vehicle& vehicle, SpeedUnit unit);

} // namespace dynoaid
