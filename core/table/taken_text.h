// Says which columns and units were taken from a table, since a wrong choice would otherwise go unseen.
#pragma once

#include "core/base/columns_taken.h"
#include "core/table/question.h"

#include <QJsonValue>

namespace dynoaid {

struct Column;
struct Table;

/// `time` is null if the rows are a step apart.
ColumnsTaken columnsTaken(const Table& table, const Column& speed, SpeedUnit unit, const Column* time,
                          const Answers& answers);
/// Such as: speed from "v" in km/h, time from "t" in ms. Empty if no table was read.
QString takenText(const ColumnsTaken& taken);
/// Null if no table was read.
QJsonValue takenJson(const ColumnsTaken& taken);

} // namespace dynoaid
