#include "core/vehicle/vehicle_needs.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

double neededFigure(const Vehicle& vehicle, double value, const char* key, const char* example) {
    if (!(value > 0))
        throw missingKey(vehicle, key, example);
    return value;
}

FullLoadPoint peakOfCurve(const Vehicle& vehicle) {
    if (!vehicle.gearbox || vehicle.gearbox->fullLoad.empty())
        return {kNoValue, kNoValue};
    return std::ranges::max(vehicle.gearbox->fullLoad, {}, &FullLoadPoint::powerKw);
}

} // namespace

QStringList wltcClasses() {
    return {"1", "2", "3a", "3b"};
}

KeyError vehicleError(const Vehicle& vehicle, const QString& key, const QString& cause) {
    const QString where = vehicle.file.isEmpty() ? vehicle.name : vehicle.file;
    return {key, where.isEmpty() ? cause : where + ": " + cause};
}

KeyError missingKey(const Vehicle& vehicle, const QString& key, const QString& example) {
    return vehicleError(vehicle, key, QObject::tr("this test needs \"%1\". Add it, as in %1 = %2.").arg(key, example));
}

double needRunningOrderMassKg(const Vehicle& vehicle) {
    return neededFigure(vehicle, vehicle.runningOrderMassKg, "running_order_mass_kg", "1575");
}

double needTopSpeedKmh(const Vehicle& vehicle) {
    return neededFigure(vehicle, vehicle.topSpeedKmh, "top_speed_kmh", "180");
}

void needRoadLoad(const Vehicle& vehicle) {
    neededFigure(vehicle, vehicle.massKg, "test_mass_kg", "1700");
    if (!vehicle.hasRoadLoad())
        throw missingKey(vehicle, "road_load", "[200, 0.35, 0.032]");
}

double needRatedPowerKw(const Vehicle& vehicle) {
    return neededFigure(vehicle, ratedPowerKwOf(vehicle), "rated_power_kw", "110");
}

Gearbox needGearbox(const Vehicle& vehicle) {
    Gearbox gearbox = vehicle.gearbox.value_or(Gearbox());
    neededFigure(vehicle, gearbox.idleRpm, "idle_rpm", "800");
    if (gearbox.rpmPerKmh.empty())
        throw missingKey(vehicle, "rpm_per_kmh", "[107.5, 56.6, 37.1, 26.9, 21]");
    if (std::isnan(gearbox.ratedRpm))
        gearbox.ratedRpm = neededFigure(vehicle, peakOfCurve(vehicle).rpm, "rated_rpm", "4000");
    if (gearbox.ratedRpm <= gearbox.idleRpm)
        throw vehicleError(vehicle, "rated_rpm",
                           QObject::tr("\"rated_rpm\" is %1, which is not above \"idle_rpm\". Correct one of them.")
                               .arg(gearbox.ratedRpm));
    return gearbox;
}

double ratedPowerKwOf(const Vehicle& vehicle) {
    return std::isnan(vehicle.ratedPowerKw) ? peakOfCurve(vehicle).powerKw : vehicle.ratedPowerKw;
}

bool shiftsByHand(const Vehicle& vehicle) {
    return vehicle.gearbox && vehicle.powertrain == Powertrain::Combustion;
}

bool isOnlyAName(const Vehicle& vehicle) {
    return vehicle.massKg == 0 && !vehicle.gearbox && vehicle.wltp.cycleClass.isEmpty() &&
           std::isnan(vehicle.wltp.capKmh) && std::isnan(vehicle.runningOrderMassKg) &&
           std::isnan(vehicle.ratedPowerKw) && std::isnan(vehicle.topSpeedKmh);
}

} // namespace dynoaid
