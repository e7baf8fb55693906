// Brings the other layouts of a trace to the usual one: a row for each point, with its time and its speed.
#pragma once

#include "core/table/question.h"
#include "core/table/table.h"

namespace dynoaid {

/// Knows segments with start speed, end speed and duration; pairs of time and speed in columns as on a printed page;
/// and bare speeds, many to a line. Any other table stays as it is.
void straightenTrace(Table& table, const Answers& answers);

} // namespace dynoaid
