#include "core/analysis/speed_log_file.h"

#include "core/record/run_reader.h"
#include "core/table/read_table.h"
#include "core/table/speed_columns.h"

#include <algorithm>

namespace dynoaid {
namespace {

const Column& measuredSpeed(const Table& table, const LogOptions& options) {
    if (const Column* raw = table.find("raw_speed_kmh"); raw && options.column.isEmpty())
        return *raw;
    std::vector<const Column*> speeds = speedCandidates(table, options);
    std::erase_if(speeds, [](const Column* speed) { return speed->header.role == Header::Role::Target; });
    return chooseSpeed(table, options, speeds);
}

/// A pedal counts only if it is stated in per cent: a fraction or a voltage would pass for a pedal barely pressed.
std::vector<double> pedalPct(const Table& table, const QString& ownName, Quantity pedal) {
    if (const Column* own = table.find(ownName))
        return table.numbers(*own);
    const auto isPedal = [&](const Column& column) { return column.header.quantity == pedal && column.header.percent; };
    if (std::ranges::count_if(table.columns, isPedal) != 1)
        return {};
    return table.numbers(*std::ranges::find_if(table.columns, isPedal));
}

/// Drops the rows that have neither a time nor a speed, as where a longer column stands beside them.
void keepTimedRows(SpeedLog& log, const Table& table, const Column* time) {
    size_t kept = 0;
    for (size_t row = 0; row < table.rowCount(); ++row) {
        if (time && std::isnan(log.timeS[row])) {
            if (!time->emptyAt(row) || !std::isnan(log.rawKmh[row]))
                throw table.notANumber(*time, row);
            continue;
        }
        if (kept > 0 && log.timeS[row] < log.timeS[kept - 1])
            throw table.errorAt(row,
                                QObject::tr("the time goes back from %1 s to %2 s; sort the rows, or split the log")
                                    .arg(log.timeS[kept - 1], 0, 'g', 12)
                                    .arg(log.timeS[row], 0, 'g', 12));
        for (std::vector<double>* values : {&log.timeS, &log.rawKmh, &log.throttlePct, &log.brakePct})
            if (!values->empty())
                (*values)[kept] = (*values)[row];
        ++kept;
    }
    for (std::vector<double>* values : {&log.timeS, &log.rawKmh, &log.throttlePct, &log.brakePct})
        values->resize(std::min(kept, values->size()));
}

} // namespace

SpeedLog loadSpeedLog(const QString& file, const LogOptions& options) {
    if (looksLikeRun(file)) {
        if (!options.column.isEmpty() && options.column != "raw_speed_kmh")
            throw InputError(file, QObject::tr("a run's measured speed is always raw_speed_kmh; leave --column out"));
        return RunReader(file).speedLog();
    }
    return speedLogOf(readTable(file, options.sheet), options);
}

SpeedLog speedLogOf(const Table& table, const LogOptions& options) {
    const Column& speed = measuredSpeed(table, options);
    const Column* time = chooseTime(table, speed, options);
    const auto unit = statedUnit(table, speed, options);
    if (!unit)
        throw unitQuestion(table, speed);

    SpeedLog log{secondsOf(table, time, options), table.numbers(speed),
                 pedalPct(table, "throttle_pct", Quantity::Throttle), pedalPct(table, "brake_pct", Quantity::Brake)};
    if (!speed.hasNumbers())
        throw InputError(table.file, QObject::tr("the column %1 is empty").arg(inQuotes(speed.name)));
    for (double& value : log.rawKmh)
        value *= kmhPer(*unit);
    keepTimedRows(log, table, time);
    return log;
}

} // namespace dynoaid
