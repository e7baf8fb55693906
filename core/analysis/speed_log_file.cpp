#include "core/analysis/speed_log_file.h"

#include "core/analysis/run_export.h"
#include "core/record/run_reader.h"
#include "core/table/read_table.h"
#include "core/table/speed_columns.h"
#include "core/table/taken_text.h"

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

/// An export of ours says where the trace stood, and which of its speeds are only lines between samples.
void readExportColumns(SpeedLog& log, const Table& table, const Column& speed) {
    const Column* raw = table.find("raw_speed_kmh");
    const Column* profileTime = table.find("profile_time_s");
    const Column* running = table.find("running");
    if (!raw || !profileTime || !running || std::ranges::count(running->values, 1) == 0)
        return;
    log.profileTimeS = table.numbers(*profileTime);
    log.running = table.numbers(*running);
    if (const Column* bridged = table.find(kBridgedColumn); bridged && raw == &speed)
        for (size_t row = 0; row < table.rowCount(); ++row)
            log.rawKmh[row] = bridged->values[row] == 1 ? kNoValue : log.rawKmh[row];
}

/// Where the battery has rows of its own, it is integrated before they are dropped.
void gatherBatteryOnRowsOfSpeed(SpeedLog& log, const Column& speed) {
    BatteryIntegrator integrator;
    for (size_t row = 0; row < log.currentA.size(); ++row) {
        if (std::isnan(log.timeS[row]))
            continue;
        integrator.add(log.timeS[row], log.currentA[row], log.voltageV[row]);
        if (!speed.emptyAt(row))
            log.battery.push_back(integrator.take());
    }
    log.currentA.clear();
    log.voltageV.clear();
}

/// Where each signal has rows of its own, the others count at a speed's row for as long as they are fresh.
void carryToRowsOfSpeed(SpeedLog& log) {
    for (std::vector<double>* values : log.columns()) {
        HeldValue held;
        for (size_t row = 0; values != &log.timeS && values != &log.rawKmh && row < values->size(); ++row)
            (*values)[row] = held.at(log.timeS[row], (*values)[row]);
    }
}

/// Drops the rows of other signals, and those that have neither a time nor a speed, as where a longer column stands
/// beside them.
void keepTimedRows(SpeedLog& log, const Table& table, const Column& speed, const Column* time) {
    size_t kept = 0;
    for (size_t row = 0; row < table.rowCount(); ++row) {
        if (speed.sparse && speed.emptyAt(row))
            continue;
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
        for (std::vector<double>* values : log.columns())
            if (!values->empty())
                (*values)[kept] = (*values)[row];
        ++kept;
    }
    for (std::vector<double>* values : log.columns())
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

SpeedLog speedLogOf(const Table& table, const LogOptions& options, SpeedLog more) {
    const Column& speed = measuredSpeed(table, options);
    chooseTime(table, speed, options); // What it leaves open is asked before the unit.
    const auto unit = statedUnit(table, speed, options);
    if (!unit)
        throw unitQuestion(table, speed);
    return speedLogOf(table, speed, *unit, options, std::move(more));
}

SpeedLog speedLogOf(const Table& table, const Column& speed, SpeedUnit unit, const LogOptions& options, SpeedLog more) {
    const Column* time = chooseTime(table, speed, options);
    SpeedLog log{secondsOf(table, time, options), table.numbers(speed),
                 pedalPct(table, "throttle_pct", Quantity::Throttle), pedalPct(table, "brake_pct", Quantity::Brake)};
    if (!speed.hasNumbers())
        throw InputError(table.file, QObject::tr("the column %1 is empty").arg(inQuotes(speed.name)));
    for (double& value : log.rawKmh)
        value *= kmhPer(unit);
    readExportColumns(log, table, speed);
    log.targetKmh = std::move(more.targetKmh);
    log.currentA = std::move(more.currentA);
    log.voltageV = std::move(more.voltageV);
    if (speed.sparse) {
        gatherBatteryOnRowsOfSpeed(log, speed);
        carryToRowsOfSpeed(log);
    }
    keepTimedRows(log, table, speed, time);
    for (std::vector<double>* pedal : {&log.throttlePct, &log.brakePct}) {
        HeldValue held;
        for (size_t row = 0; !speed.sparse && row < pedal->size(); ++row)
            (*pedal)[row] = held.at(log.timeS[row], (*pedal)[row]);
    }
    log.taken = columnsTaken(table, speed, unit, time, options);
    log.warnings = table.warnings;
    return log;
}

} // namespace dynoaid
