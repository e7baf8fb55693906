// The user's folder of vehicle files, which the window and the commands share.
#pragma once

#include "core/vehicle/vehicle.h"

#include <QStringList>

namespace dynoaid {

/// `dynoaid/vehicles` in the user's Documents.
QString vehicleFolder();

struct VehicleList {
    std::vector<Vehicle> vehicles; ///< By name.
    QStringList faults;            ///< A message for each file that cannot be read.
};

/// The first call gives each vehicle that 1.0 kept in its settings a file.
VehicleList listVehicles();
/// Made-up ones that are built in, to start from. They have no file.
std::vector<Vehicle> exampleVehicles();

/// A file, or else the name of a vehicle or of its file: in the folder, or else among the examples. Throws an
/// InputError for a wrong file.
std::optional<Vehicle> findVehicle(const QString& nameOrFile);
/// As `findVehicle`, but that one which is not there is an InputError too.
Vehicle requireVehicle(const QString& nameOrFile);
/// Into its own file, or a new one in the folder, which it then names. Throws a DeviceError.
void saveVehicle(Vehicle& vehicle);
/// Where there is no trash, the file only gets another ending. Throws a DeviceError.
void trashVehicle(const QString& file);

} // namespace dynoaid
