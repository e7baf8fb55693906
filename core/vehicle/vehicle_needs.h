// Only its name is always known of a vehicle. A job that lacks a key names it.
#pragma once

#include "core/base/key_error.h"
#include "core/vehicle/vehicle.h"

#include <QStringList>

namespace dynoaid {

/// Those that a vehicle may ask for, from the lowest up.
QStringList wltcClasses();

/// Names the vehicle's file, or else the vehicle.
KeyError vehicleError(const Vehicle& vehicle, const QString& key, const QString& cause);
/// `example` is a value as the file would have it.
KeyError missingKey(const Vehicle& vehicle, const QString& key, const QString& example);

/// Each of these throws a KeyError if the vehicle does not tell.
double needRunningOrderMassKg(const Vehicle& vehicle);
double needTopSpeedKmh(const Vehicle& vehicle);
void needRoadLoad(const Vehicle& vehicle);
/// As declared, or else the full-load curve's peak.
double needRatedPowerKw(const Vehicle& vehicle);
/// The gearbox with its idle speed, its gears and its rated speed, which is by default that of the curve's peak.
Gearbox needGearbox(const Vehicle& vehicle);

/// Like `needRatedPowerKw`, but NaN if it is not known.
double ratedPowerKwOf(const Vehicle& vehicle);
/// Whether a regulation prescribes its gears: it has a manual gearbox, and a combustion engine alone.
bool shiftsByHand(const Vehicle& vehicle);
/// Whether no more is known of it than what to call it.
bool isOnlyAName(const Vehicle& vehicle);

} // namespace dynoaid
