#include "core/vehicle/vehicle_folder.h"

#include "core/base/error.h"
#include "core/base/output_file.h"
#include "core/base/settings.h"
#include "core/base/suggest.h"
#include "core/base/trash.h"
#include "core/vehicle/vehicle_file.h"

#include <QDir>
#include <QStandardPaths>

#include <algorithm>

namespace dynoaid {
namespace {

constexpr auto kExampleFolder = ":/resources/vehicles";

Vehicle exampleIn(const QFileInfo& file) {
    Vehicle example = loadVehicle(file.filePath());
    example.file.clear();
    return example;
}

std::optional<Vehicle> exampleNamed(const QString& name) {
    for (const QFileInfo& file : QDir(kExampleFolder).entryInfoList(QDir::Files))
        if (Vehicle example = exampleIn(file); name == example.name || name == file.completeBaseName())
            return example;
    return {};
}

/// What cannot be saved now is still listed, and tried again the next time. 1.0's own entries stay, for 1.0.
void takeOverStoredVehicles(VehicleList& list) {
    if (setting::kVehiclesTakenOver.value().toBool())
        return;
    const int count = (setting::kOldVehicles / "size").value().toInt();
    bool allSaved = count > 0;
    for (int i = 1; i <= count; ++i) {
        const Setting stored = setting::kOldVehicles / QString::number(i);
        const auto figure = [&](const char* key) { return (stored / key).value().toDouble(); };
        Vehicle vehicle{(stored / "name").text(), figure("mass_kg"), figure("f0_n"), figure("f1_n_per_kmh"),
                        figure("f2_n_per_kmh2")};
        if (std::ranges::find(list.vehicles, vehicle.name, &Vehicle::name) != list.vehicles.end())
            continue;
        try {
            saveVehicle(vehicle);
        } catch (const DeviceError& error) {
            list.faults << error.message();
            allSaved = false;
        }
        list.vehicles.push_back(vehicle);
    }
    if (allSaved)
        setting::kVehiclesTakenOver.set(true);
}

} // namespace

QString vehicleFolder() {
    return QDir(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)).filePath("dynoaid/vehicles");
}

VehicleList listVehicles() {
    VehicleList list;
    for (const QFileInfo& file : QDir(vehicleFolder()).entryInfoList({"*.toml"}, QDir::Files)) {
        try {
            list.vehicles.push_back(loadVehicle(file.absoluteFilePath()));
        } catch (const InputError& error) {
            list.faults << error.message();
        }
    }
    takeOverStoredVehicles(list);
    std::ranges::stable_sort(list.vehicles, {}, [](const Vehicle& vehicle) { return vehicle.name.toLower(); });
    return list;
}

std::vector<Vehicle> exampleVehicles() {
    std::vector<Vehicle> examples;
    for (const QFileInfo& file : QDir(kExampleFolder).entryInfoList(QDir::Files, QDir::Name))
        examples.push_back(exampleIn(file));
    return examples;
}

std::optional<Vehicle> findVehicle(const QString& nameOrFile) {
    if (QFileInfo(nameOrFile).isFile() || nameOrFile.endsWith(".toml", Qt::CaseInsensitive)) {
        const QString inFolder = QDir(vehicleFolder()).filePath(nameOrFile);
        return loadVehicle(!QFileInfo::exists(nameOrFile) && QFileInfo::exists(inFolder) ? inFolder : nameOrFile);
    }
    std::vector<Vehicle> named = listVehicles().vehicles;
    std::erase_if(named, [&](const Vehicle& vehicle) { return vehicle.name != nameOrFile; });
    if (named.size() > 1)
        throw InputError(
            nameOrFile,
            QObject::tr("both %1 and %2 have this name; give one of the files").arg(named[0].file, named[1].file));
    if (!named.empty())
        return named.front();
    const QFileInfo file(QDir(vehicleFolder()).filePath(nameOrFile + ".toml"));
    return file.isFile() ? std::optional(loadVehicle(file.filePath())) : exampleNamed(nameOrFile);
}

Vehicle requireVehicle(const QString& nameOrFile) {
    if (auto vehicle = findVehicle(nameOrFile))
        return std::move(*vehicle);
    QStringList names;
    for (const Vehicle& vehicle : listVehicles().vehicles)
        names << vehicle.name;
    for (const QFileInfo& example : QDir(kExampleFolder).entryInfoList(QDir::Files))
        names << example.completeBaseName();
    throw InputError(nameOrFile, QObject::tr("it is neither a file nor a vehicle in %1.").arg(vehicleFolder()) +
                                     didYouMean(nameOrFile, names));
}

void saveVehicle(Vehicle& vehicle) {
    const QDir folder(vehicleFolder());
    if (vehicle.file.isEmpty())
        folder.mkpath(".");
    const QString file = vehicle.file.isEmpty() ? freeFileIn(folder.path(), vehicle.name, "toml") : vehicle.file;
    OutputFile out(file);
    out.write(vehicleToToml(vehicle));
    out.commit();
    vehicle.file = file;
}

void trashVehicle(const QString& file) {
    const QFileInfo found(file);
    if (found.exists() && !moveToTrash(file) &&
        !QFile::rename(file, freeFileIn(found.path(), found.completeBaseName(), "forgotten")))
        throw DeviceError(QObject::tr("%1 cannot be removed; check that its folder may be written to").arg(file));
}

} // namespace dynoaid
