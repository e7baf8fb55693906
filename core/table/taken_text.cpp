#include "core/table/taken_text.h"

#include "core/table/speed_columns.h"

#include <QJsonObject>
#include <QObject>

#include <cmath>

namespace dynoaid {

ColumnsTaken columnsTaken(const Table& table, const Column& speed, SpeedUnit unit, const Column* time,
                          const Answers& answers) {
    return {.speed = speed.name,
            .unit = unit,
            .time = time ? time->name : QString(),
            .timeUnit = time ? timeUnitOf(table, *time, answers) : QString(),
            .stepS = time ? kNoValue : answers.stepS.value_or(1),
            .shape = table.shape};
}

QString takenText(const ColumnsTaken& taken) {
    if (taken.speed.isEmpty())
        return {};
    QStringList parts{QObject::tr("speed from %1 in %2").arg(inQuotes(taken.speed), symbolOf(taken.unit))};
    if (!std::isnan(taken.stepS))
        parts << QObject::tr("one every %1 s").arg(taken.stepS);
    else if (taken.timeUnit == "clock")
        parts << QObject::tr("time from the clock in %1").arg(inQuotes(taken.time));
    else if (!taken.time.isEmpty())
        parts << QObject::tr("time from %1 in %2").arg(inQuotes(taken.time), taken.timeUnit);
    if (!taken.shape.isEmpty())
        parts << taken.shape;
    return parts.join(", ");
}

QJsonValue takenJson(const ColumnsTaken& taken) {
    if (taken.speed.isEmpty())
        return {};
    const bool timed = !taken.time.isEmpty();
    return QJsonObject{{"column", taken.speed},
                       {"unit", optionNameOf(taken.unit)},
                       {"time_column", timed ? taken.time : QJsonValue()},
                       {"time_unit", timed ? taken.timeUnit : QJsonValue()},
                       {"step_s", std::isnan(taken.stepS) ? QJsonValue() : taken.stepS}};
}

} // namespace dynoaid
