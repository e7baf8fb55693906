// Which columns and units were taken from a table, to be told to whoever gave the file.
#pragma once

#include "core/base/speed_unit.h"

namespace dynoaid {

struct ColumnsTaken {
    QString speed; ///< Empty if no table was read.
    SpeedUnit unit = SpeedUnit::Kmh;
    QString time;     ///< Empty if the rows are `stepS` apart.
    QString timeUnit; ///< As after --time-unit, or "clock".
    double stepS = kNoValue;
    QString shape; ///< As in `Table`.
};

} // namespace dynoaid
