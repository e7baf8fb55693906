// The WLTC of one vehicle: the trace of its class, downscaled and capped, with its gears.
#pragma once

#include "core/profile/cycle.h"
#include "core/vehicle/vehicle.h"

namespace dynoaid {

inline constexpr const char* kWltc = "wltc";

/// With `phases`, only so many from the start. Throws a KeyError that names the vehicle's file, the key and the mend.
Cycle wltcFor(const Vehicle& vehicle, std::optional<size_t> phases = {});

} // namespace dynoaid
