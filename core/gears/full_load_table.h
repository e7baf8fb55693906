// A full-load curve as an engine bench or a spreadsheet has it.
#pragma once

#include "core/vehicle/vehicle.h"

namespace dynoaid {

struct Table;

/// Without a header, its columns are rpm, kW and perhaps the extra margin in %. With one, they may come in any order,
/// and the power may be in W, hp or PS, or be a torque in Nm or lb-ft. Throws an InputError.
std::vector<FullLoadPoint> fullLoadFromTable(const Table& table);

} // namespace dynoaid
