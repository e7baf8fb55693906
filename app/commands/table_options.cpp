#include "app/commands/table_options.h"

#include "core/analysis/speed_stream.h"
#include "core/table/taken_text.h"

namespace dynoaid {

QList<QCommandLineOption> speedTableOptions() {
    return {
        {"column", QObject::tr("The column of speeds, by name or number, where there are several."), "NAME"},
        {"unit", QObject::tr("The unit of the speeds, where the file does not state it."), speedUnitNames().join('|')},
        {"time-column", QObject::tr("The column of times, where that is not clear."), "NAME"},
        {"time-unit",
         QObject::tr("The unit of the times, where that is not clear: %1.").arg(timeUnitNames().join(", ")), "UNIT"},
        {"step", QObject::tr("The seconds from row to row, where the file has no times."), "S"},
        {"sheet", QObject::tr("The sheet of a workbook, where several hold a table."), "NAME"},
    };
}

Answers answersFrom(const Arguments& arguments) {
    Answers answers{.column = arguments.text("column"),
                    .timeColumn = arguments.text("time-column"),
                    .stepS = arguments.positive("step"),
                    .sheet = arguments.text("sheet")};
    if (const auto unit = arguments.choice("unit", speedUnitNames()))
        answers.unit = SpeedUnit(*unit);
    if (const auto unit = arguments.choice("time-unit", timeUnitNames()))
        answers.secondsPerUnit = kSecondsPerTimeUnit.at(size_t(*unit));
    return answers;
}

void tellColumnsTaken(const QString& file, const ColumnsTaken& taken, const QStringList& warnings) {
    if (!taken.speed.isEmpty())
        warn(file + ": " + takenText(taken));
    for (const QString& warning : warnings)
        warn(QObject::tr("warning: %1: %2").arg(file, warning));
}

void readSpeedPoints(const Arguments& arguments, const std::function<void(const DrivePoint&)>& visit) {
    const ReadingNotes notes = forEachSpeedPoint(arguments.operand(), answersFrom(arguments), visit);
    tellColumnsTaken(arguments.operand(), notes.taken, notes.warnings);
}

} // namespace dynoaid
