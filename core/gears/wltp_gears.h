// Gear and clutch for every second of a WLTC.
#pragma once

#include "core/vehicle/tailoring.h"
#include "core/vehicle/vehicle.h"

#include <QStringList>

namespace dynoaid {

/// Fills in what `made` holds of gears, for a trace with a speed for each second. Returns warnings. Throws a KeyError.
QStringList chooseWltpGears(const Vehicle& vehicle, const std::vector<double>& speedKmh, Tailoring& made);

} // namespace dynoaid
