#include "core/sim/brake/brake_recording.h"

#include "core/bus/unit.h"
#include "core/record/run_reader.h"
#include "core/sim/brake/brake_channels.h"
#include "core/table/read_table.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// A poll that is set to the longest step comes a little late now and then, and times are rounded.
constexpr double kStepAllowance = 1.1;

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

bool hasSignal(const BrakeRecording& recording, double BrakeSample::*signal) {
    return std::ranges::any_of(recording.samples, [&](const BrakeSample& s) { return !std::isnan(s.*signal); });
}

struct WheelStep {
    double lengthS = 0;
    size_t sample = 0; ///< At its end.
};

std::vector<WheelStep> wheelSteps(const BrakeRecording& recording) {
    std::vector<WheelStep> steps;
    double lastS = kNoValue;
    for (size_t i = 0; i < recording.samples.size(); ++i) {
        const BrakeSample& sample = recording.samples[i];
        if (std::isnan(sample.wheelRadS))
            continue;
        if (!std::isnan(lastS))
            steps.push_back({sample.timeS - lastS, i});
        lastS = sample.timeS;
    }
    return steps;
}

InputError errorAtStep(const BrakeRecording& recording, const WheelStep& step, const QString& cause) {
    if (!recording.lines.empty())
        return {recording.file, recording.lines[step.sample], cause};
    return {recording.file, cause};
}

} // namespace

BrakeRecording loadBrakeRecording(const QString& file, const QString& sheet, const BrakeProgress& progress) {
    BrakeRecording recording = looksLikeRun(file) ? readBrakeRun(file, progress) : readBrakeTable(file, sheet);
    if (!hasSignal(recording, &BrakeSample::wheelRadS))
        throw InputError(file, QObject::tr("wheel_rad_s is empty; a brake test needs the speed of the wheel"));
    if (!hasSignal(recording, &BrakeSample::brakeTorqueNm))
        throw InputError(file, QObject::tr("brake_torque_nm is empty; a brake test needs the torque of the brake"));
    return recording;
}

QStringList checkRecording(const BrakeRecording& recording, EstimatorKind kind) {
    if (kind == EstimatorKind::Roller && !hasSignal(recording, &BrakeSample::rollerKmh))
        throw InputError(recording.file, QObject::tr("the roller estimator needs roller_kmh, which is missing or "
                                                     "empty; add it, or choose the published estimator"));
    const std::vector<WheelStep> steps = wheelSteps(recording);
    const auto tooLong = [&](const WheelStep& step) { return step.lengthS > kStepAllowance * longestStepS(kind); };
    const auto count = static_cast<size_t>(std::ranges::count_if(steps, tooLong));
    if (count == 0)
        return {};
    const WheelStep& first = *std::ranges::find_if(steps, tooLong);
    const QString cause =
        QObject::tr("a step of %1 s in time_s is too long for the %2 estimator, which takes up to %3 s")
            .arg(QString::number(first.lengthS, 'g', 3), nameOf(kind))
            .arg(longestStepS(kind));
    if (2 * count >= steps.size())
        throw errorAtStep(recording, first, QObject::tr("%1; sample every %2 s").arg(cause).arg(kBrakeStepS));
    const QString warning = QObject::tr("%1; such gaps were bridged: %2, the first at %3 s")
                                .arg(cause)
                                .arg(count)
                                .arg(recording.samples[first.sample].timeS, 0, 'f', 3);
    return {errorAtStep(recording, first, warning).message()};
}

BrakeTrace estimateRecording(const BrakeRecording& recording, EstimatorSettings settings,
                             const BrakeProgress& progress) {
    const std::vector<BrakeSample>& samples = recording.samples;
    if (samples.size() > 1 && samples[1].timeS > samples[0].timeS)
        settings.firstStepS = std::min(samples[1].timeS - samples[0].timeS, longestStepS(settings.kind));
    const auto estimator = makeEstimator(settings);
    BrakeTrace trace;
    trace.reserve(samples.size());
    for (const BrakeSample& sample : samples) {
        estimator->step(sample);
        trace.push_back({sample, estimator->estimate()});
        if (progress && trace.size() % kBrakeStepsPerReport == 0)
            progress(static_cast<double>(trace.size()) / static_cast<double>(samples.size()));
    }
    return trace;
}

} // namespace dynoaid
