// A part of the WMTC with one motorcycle's gears.
#pragma once

#include "core/profile/cycle.h"
#include "core/vehicle/vehicle.h"

namespace dynoaid {

/// It stays as it is for a vehicle without a manual gearbox. Throws an InputError if it is no such part, and a
/// KeyError for a key that the vehicle lacks.
void addWmtcGears(Cycle& part, const Vehicle& vehicle);

} // namespace dynoaid
