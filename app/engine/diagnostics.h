// One text file with all that is needed to find a fault from afar, and without passwords.
#pragma once

#include "core/bus/bench.h"
#include "core/cell/status.h"

namespace dynoaid {

/// `bench` is null if none is loaded. Throws a DeviceError if the file cannot be written.
void saveDiagnostics(const QString& file, const Bench* bench, const CellStatus& status);

} // namespace dynoaid
