// Brings the other shapes of a log to the usual one: a row for each time, and a column for each signal.
// Each of these leaves a table of any other shape as it is.
#pragma once

#include "core/table/table.h"

namespace dynoaid {

/// With fewer, the columns could as well be channels of which one lags.
inline constexpr size_t kLeastSpeedsPerRow = 4;

/// One reading a row, with the signal's name beside its value. The signals become sparse columns.
void spreadReadings(Table& table);
/// Several speeds a row, which share the time up to the next row evenly.
void unpackSpeedRows(Table& table);

} // namespace dynoaid
