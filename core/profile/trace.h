// Makes a profile of a table of times and speeds.
#pragma once

#include "core/profile/cycle.h"
#include "core/table/question.h"
#include "core/table/table.h"

namespace dynoaid {

inline constexpr double kLongestProfileS = 1e7;

/// Just what the table says: the title and the rules may be empty. Where it does not state the unit of its speeds or
/// the step of its times, one of `known` that it matches does. Throws an InputError, which may be a Question.
Cycle cycleFromTable(const Table& table, const Answers& answers = {}, const std::vector<Cycle>& known = {});

} // namespace dynoaid
