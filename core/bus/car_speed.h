// Whether a bench measures the car's own speed, and not the roller's.
#pragma once

#include "core/bus/bench.h"

#include <QStringList>

namespace dynoaid {

/// The CAN signals that `raw_speed` is or rests on, but for those that the bench declares to be the roller's.
QStringList carSpeedSignals(const Bench& bench);

} // namespace dynoaid
