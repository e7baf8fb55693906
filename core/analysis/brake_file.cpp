#include "core/analysis/brake_file.h"

#include "core/base/unit.h"
#include "core/brake/brake_channels.h"
#include "core/record/run_reader.h"
#include "core/table/read_table.h"

namespace dynoaid {
namespace {

/// The first column that has one of the names and one of the units, converted to the first unit.
std::optional<std::vector<double>> brakeColumn(const Table& table, const QStringList& names, const QStringList& units) {
    for (const QString& name : names)
        for (const QString& unit : units)
            if (const Column* column = table.find(columnName({name, unit}))) {
                std::vector<double> values = name == "time" ? table.filledNumbers(*column) : table.numbers(*column);
                // Clock times have been read as seconds, whatever the header says.
                const double factor = name == "time" && column->clock ? 1 : conversionFactor(unit, units.front());
                for (double& value : values)
                    value *= factor;
                return values;
            }
    return {};
}

std::vector<double> neededBrakeColumn(const Table& table, const QStringList& names, const QStringList& units) {
    auto values = brakeColumn(table, names, units);
    return values ? std::move(*values) : table.numbers(table.require(columnName({names.front(), units.front()})));
}

BrakeRecording readBrakeTable(const QString& file, const QString& sheet) {
    const Table table = readTable(file, sheet);
    const auto times = neededBrakeColumn(table, {"time"}, {"s", "ms"});
    const auto wheel = neededBrakeColumn(table, {"wheel", "wheel_speed"}, {"rad/s", "rpm"});
    const auto torque = neededBrakeColumn(table, {"brake_torque"}, {"Nm", "kNm"});
    const auto roller = brakeColumn(table, {"roller", "roller_speed", "raw_speed"}, {"km/h", "mph", "m/s"})
                            .value_or(std::vector(times.size(), kNoValue));

    BrakeRecording recording{.file = file, .lines = table.lines, .warnings = table.warnings};
    for (size_t row = 0; row < times.size(); ++row) {
        if (row > 0 && times[row] <= times[row - 1])
            throw table.errorAt(row, QObject::tr("time_s must rise from row to row, but %1 follows %2")
                                         .arg(times[row], 0, 'g', 12)
                                         .arg(times[row - 1], 0, 'g', 12));
        recording.samples.push_back({times[row], wheel[row], torque[row], roller[row]});
    }
    return recording;
}

BrakeChannels brakeChannelsOf(const RunReader& run, const QString& file) {
    try {
        return BrakeChannels(run.info().channels);
    } catch (const InputError& error) {
        throw InputError(file, error.message());
    }
}

BrakeRecording readBrakeRun(const QString& file, const BrakeProgress& progress) {
    const RunReader run(file);
    const double durationS = run.durationS();
    BrakeChannels channels = brakeChannelsOf(run, file);
    BrakeRecording recording{.file = file, .simulated = run.info().simulated};
    run.forEachRow([&](const Row& row) {
        const auto sample = channels.sampleOf(row);
        if (!sample)
            return;
        recording.samples.push_back(*sample);
        if (progress && recording.samples.size() % kBrakeStepsPerReport == 0)
            progress(row.timeS / durationS);
    });
    return recording;
}

} // namespace

BrakeRecording loadBrakeRecording(const QString& file, const QString& sheet, const BrakeProgress& progress) {
    BrakeRecording recording = looksLikeRun(file) ? readBrakeRun(file, progress) : readBrakeTable(file, sheet);
    if (!recording.has(&BrakeSample::wheelRadS))
        throw InputError(file, QObject::tr("wheel_rad_s is empty; a brake test needs the speed of the wheel"));
    if (!recording.has(&BrakeSample::brakeTorqueNm))
        throw InputError(file, QObject::tr("brake_torque_nm is empty; a brake test needs the torque of the brake"));
    return recording;
}

} // namespace dynoaid
