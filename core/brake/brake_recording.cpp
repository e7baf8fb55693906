#include "core/brake/brake_recording.h"

#include "core/base/error.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// A poll that is set to the longest step comes a little late now and then, and times are rounded.
constexpr double kStepAllowance = 1.1;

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

bool BrakeRecording::has(double BrakeSample::*signal) const {
    return std::ranges::any_of(samples, [&](const BrakeSample& sample) { return !std::isnan(sample.*signal); });
}

QStringList checkRecording(const BrakeRecording& recording, EstimatorKind kind) {
    if (kind == EstimatorKind::Roller && !recording.has(&BrakeSample::rollerKmh))
        throw InputError(recording.file,
                         QObject::tr("the roller estimator needs roller_kmh, which is missing or "
                                     "empty; add it, or choose the published estimator, which takes the wheel only"));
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
