// The WLTC's trace for one vehicle, after UN GTR 15 Annex 1: its class, downscaling and capped speed.
#pragma once

#include "core/profile/cycle.h"
#include "core/vehicle/vehicle.h"

namespace dynoaid {

/// Paragraphs 2 and 3, whatever class the vehicle asks for. These two throw a KeyError for a key that it lacks.
QString wltcClassOf(const Vehicle& vehicle);
/// Paragraph 8.3, or the factor that the vehicle gives. 0 if the trace stays as it is.
double downscaleFactor(const Vehicle& vehicle, const QString& cycleClass);

/// Paragraph 8.2. These two take a trace with a point for each second.
void downscale(Cycle& cycle, const QString& cycleClass, double factor);
/// Paragraph 9: each phase grows until it has its distance again.
void capSpeed(Cycle& cycle, double capKmh);

} // namespace dynoaid
