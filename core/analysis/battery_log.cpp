#include "core/analysis/battery_log.h"

#include "core/procedure/range_needs.h"
#include "core/profile/steady.h"
#include "core/table/table.h"

#include <QObject>

namespace dynoaid {
namespace {

struct BatteryColumn {
    QString channel;
    QString unit;
    QString option;
};

const Column* batteryColumn(const Table& table, const BatteryColumn& wanted, const QString& given) {
    if (given.isEmpty()) {
        for (const QString& unit : {wanted.unit, 'm' + wanted.unit, 'k' + wanted.unit})
            if (const Column* column = table.find(wanted.channel + '_' + unit); column && column->hasNumbers())
                return column;
        return nullptr;
    }
    const auto number = size_t(given.toUInt());
    const Column* column = table.find(given);
    if (!column)
        column = number >= 1 && number <= table.columns.size() ? &table.columns[number - 1] : &table.require(given);
    if (!column->hasNumbers())
        throw InputError(
            table.file,
            QObject::tr("the column %1 holds no numbers; check --%2").arg(inQuotes(column->name), wanted.option));
    return column;
}

/// A cell with text is a failed read. A name that ends in mA, kV or the like gives the unit.
std::vector<double> inBaseUnit(const Column& column, const QString& unit) {
    const QString last = plainWords(column.name).section(' ', -1);
    const double factor = last == 'm' + unit.toLower() ? 1e-3 : last == 'k' + unit.toLower() ? 1e3 : 1;
    std::vector<double> values = column.values;
    for (double& value : values)
        value *= factor;
    return values;
}

} // namespace

SpeedLog batteryColumnsOf(const Table& table, const JudgeOptions& options) {
    const BatteryColumn amps{"battery_current", "A", "current"}, volts{"battery_voltage", "V", "voltage"};
    const Column* current = batteryColumn(table, amps, options.currentColumn);
    const Column* voltage = batteryColumn(table, volts, options.voltageColumn);
    const bool needed = options.profile && needsBattery(*options.profile);
    if (needed && !current && !voltage)
        throw InputError(table.file,
                         QObject::tr("a range test needs the battery, but it has no columns battery_current_a and "
                                     "battery_voltage_v; name them with --current and --voltage"));
    if (const BatteryColumn& lacking = current ? volts : amps;
        (!current || !voltage) && (needed || !(options.currentColumn + options.voltageColumn).isEmpty()))
        throw InputError(
            table.file,
            QObject::tr("energy needs both current and voltage, but it has no column %1_%2; name it with --%3")
                .arg(lacking.channel, lacking.unit.toLower(), lacking.option));
    if (current && current == voltage)
        throw InputError(table.file,
                         QObject::tr("--current and --voltage name the same column, %1").arg(inQuotes(current->name)));

    SpeedLog log;
    if (current && voltage) {
        log.currentA = inBaseUnit(*current, amps.unit);
        log.voltageV = inBaseUnit(*voltage, volts.unit);
    }
    if (const Column* target = table.find("target_kmh");
        target && options.profile && !steadyLengthsOf(*options.profile).empty())
        log.targetKmh = target->values;
    return log;
}

void integrateBattery(SpeedLog& log) {
    if (log.currentA.empty())
        return;
    BatteryIntegrator integrator;
    log.battery.resize(log.timeS.size());
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        integrator.add(log.timeS[row], log.currentA[row], log.voltageV[row]);
        log.battery[row] = integrator.take();
    }
}

void refuseBatteryOptions(const RunInfo& run, const QString& file, const JudgeOptions& options) {
    if (!options.currentColumn.isEmpty() || !options.voltageColumn.isEmpty())
        throw InputError(
            file,
            QObject::tr(
                "a run's battery is always battery_current and battery_voltage; leave --current and --voltage out"));
    if (options.profile && needsBattery(*options.profile) && !hasBatteryChannels(run.channels))
        throw InputError(
            file,
            QObject::tr("a range test needs the battery, but it has no channels battery_current and battery_voltage"));
}

void concludeRange(Judgement& judgement, const JudgeOptions& options) {
    Verdict& verdict = judgement.verdict;
    if (!verdict.range)
        return;
    cutAfter(judgement.profile, verdict.cycles.back().endS);
    const double kwh =
        options.rechargedKwh.value_or(judgement.run ? judgement.run->details.value("recharged_kwh").toDouble() : 0);
    verdict.range->rechargedWh = kwh > 0 ? 1000 * kwh : kNoValue;
}

} // namespace dynoaid
