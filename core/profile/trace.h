// Makes a profile of a table of times and speeds.
#pragma once

#include "core/profile/cycle.h"
#include "core/table/question.h"
#include "core/table/table.h"

namespace dynoaid {

inline constexpr double kLongestProfileS = 1e7;
/// Above this no wheel has driven, in any of our units.
inline constexpr double kMostSpeed = 1000;

/// Just what the table says: the title and the rules may be empty. Where it does not state the unit of its speeds or
/// the step of its times, one of `known` that it matches does. Throws an InputError, which may be a Question.
Cycle cycleFromTable(const Table& table, const Answers& answers = {}, const std::vector<Cycle>& known = {});

/// The gradient in each of these rows, in per cent. Empty if the road is level or the unit is not stated.
std::vector<double> gradesOf(const Table& table, const std::vector<size_t>& rows, QStringList& warnings);

} // namespace dynoaid
