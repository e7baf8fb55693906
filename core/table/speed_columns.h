// Picks the speed and its time from a table, for profiles and logs alike. What is not stated throws a Question.
#pragma once

#include "core/table/question.h"
#include "core/table/table.h"

namespace dynoaid {

/// The columns that may be the speed: those whose header says so, or else all that hold unnamed quantities.
std::vector<const Column*> speedCandidates(const Table& table, const Answers& answers);
/// The one that `answers` names, or the only candidate.
const Column& chooseSpeed(const Table& table, const Answers& answers, std::vector<const Column*> candidates);

/// From the header, the notes or `answers`. Empty if none of them says.
std::optional<SpeedUnit> statedUnit(const Table& table, const Column& speed, const Answers& answers);
Question unitQuestion(const Table& table, const Column& speed);

/// Null if the rows are `answers.stepS` apart.
const Column* chooseTime(const Table& table, const Column& speed, const Answers& answers);
/// The column of distances of a route. Null if the table is, or may be, against time.
const Column* distanceInPlaceOfTime(const Table& table, const Column& speed, const Answers& answers);
/// A time for each row, NaN where its cell is none. Clock times of day count from the first.
std::vector<double> secondsOf(const Table& table, const Column* time, const Answers& answers);

/// In which `secondsOf` reads it: as typed after --time-unit, or "clock".
QString timeUnitOf(const Table& table, const Column& time, const Answers& answers);

/// What to give as an answer to mean this column: its name, or its number where several have that name.
QString choiceFor(const Table& table, const Column& column);

} // namespace dynoaid
