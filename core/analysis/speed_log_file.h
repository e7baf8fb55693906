// Loads a measured speed from a run or from any dyno's log.
#pragma once

#include "core/signal/speed_log.h"
#include "core/table/question.h"

namespace dynoaid {

struct Column;
struct Table;
using LogOptions = Answers;

/// The speed is `raw_speed_kmh`, else the only one that is not a target. The log keeps its own clock, which never goes
/// back, and an empty cell is NaN. Throws an InputError, which is a Question where an option would mend it.
SpeedLog loadSpeedLog(const QString& file, const LogOptions& options = {});
/// The same for a log that has been read already. `more` has further columns, with a value for each row.
SpeedLog speedLogOf(const Table& table, const LogOptions& options, SpeedLog more = {});

/// The same for a column that has been chosen.
SpeedLog speedLogOf(const Table& table, const Column& speed, SpeedUnit unit, const LogOptions& options,
                    SpeedLog more = {});

} // namespace dynoaid
