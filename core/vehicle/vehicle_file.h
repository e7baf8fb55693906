// A vehicle as TOML, in a file of its own or kept in a run.
#pragma once

#include "core/vehicle/vehicle.h"

namespace dynoaid {

inline constexpr int kMostCurvePoints = 2000;

/// These two throw an InputError with the file, the key and the mend.
Vehicle loadVehicle(const QString& file);
Vehicle parseVehicle(const QByteArray& bytes, const QString& file);
/// It reads back the same.
QByteArray vehicleToToml(const Vehicle& vehicle);
/// As its file would be read back. What that refuses throws an InputError with the key and the mend, but no place.
Vehicle checkedVehicle(const Vehicle& vehicle);

} // namespace dynoaid
