#include "core/brake/brake_summary.h"

#include "core/brake/braked_wheel.h"

#include <QObject>

#include <algorithm>
#include <numeric>
#include <span>

namespace dynoaid {
namespace {

/// A brake that is pumped or controlled lets go for less than this.
constexpr double kPauseInStopS = 1;
/// Less than this is a dab of the brake, or a brake that holds a car at rest.
constexpr double kLeastStopKmh = 5;
constexpr double kAtRestKmh = 0.5;

bool trusted(const BrakeStep& step) {
    return step.estimate.status == EstimateStatus::Good;
}

/// Of the truth, or else of a good estimate.
double bestKnown(const BrakeStep& step, double truth, double estimate) {
    return !std::isnan(truth) ? truth : trusted(step) ? estimate : kNoValue;
}

/// From the first step to where the speed first falls to `kmh`. NaN if it never does.
double distanceDownToM(std::span<const BrakeStep> steps, double kmh) {
    double distanceM = 0;
    for (size_t i = 1; i < steps.size(); ++i) {
        const double beforeKmh = bestSpeedKmh(steps[i - 1]), nowKmh = bestSpeedKmh(steps[i]);
        const double dtS = steps[i].sample.timeS - steps[i - 1].sample.timeS;
        if (nowKmh <= kmh)
            return distanceM +
                   dtS * (beforeKmh - kmh) / (beforeKmh - nowKmh) * std::midpoint(beforeKmh, kmh) / kKmhPerMps;
        distanceM += dtS * std::midpoint(beforeKmh, nowKmh) / kKmhPerMps;
    }
    return kNoValue;
}

double mfddMps2Of(std::span<const BrakeStep> steps) {
    const double beginKmh = 0.8 * bestSpeedKmh(steps.front()), endKmh = 0.1 * bestSpeedKmh(steps.front());
    const double distanceM = distanceDownToM(steps, endKmh) - distanceDownToM(steps, beginKmh);
    return (beginKmh * beginKmh - endKmh * endKmh) / (2 * kKmhPerMps * kKmhPerMps * distanceM);
}

StopFigures figuresOf(std::span<const BrakeStep> steps, const Road& road) {
    const double toKmh = bestSpeedKmh(steps.back());
    StopFigures stop{.startS = steps.front().sample.timeS,
                     .durationS = steps.back().sample.timeS - steps.front().sample.timeS,
                     .fromKmh = bestSpeedKmh(steps.front()),
                     .toKmh = toKmh < kAtRestKmh ? 0 : toKmh,
                     .distanceM = 0,
                     .mfddMps2 = mfddMps2Of(steps)};
    stop.lockedDistanceM = lockedDistanceM(road, stop.fromKmh / kKmhPerMps, stop.toKmh / kKmhPerMps);
    double slip = 0, friction = 0, knownS = 0, fastS = 0;
    for (size_t i = 1; i < steps.size(); ++i) {
        const BrakeStep& step = steps[i];
        const double dtS = step.sample.timeS - steps[i - 1].sample.timeS;
        const double speedKmh = (bestSpeedKmh(step) + bestSpeedKmh(steps[i - 1])) / 2;
        stop.distanceM += dtS * speedKmh / kKmhPerMps;
        if (speedKmh < kSlipMeansAboveKmh)
            continue;
        fastS += dtS;
        if (const double slipNow = bestKnown(step, step.truth.slip, step.estimate.slip); !std::isnan(slipNow)) {
            slip += dtS * slipNow;
            friction += dtS * bestKnown(step, step.truth.friction, step.estimate.friction);
            knownS += dtS;
        }
    }
    // The mean of a part would pass for that of the whole.
    constexpr double kLeastKnownShare = 0.9;
    if (knownS > kLeastKnownShare * fastS) {
        stop.slip = slip / knownS;
        stop.friction = friction / knownS;
    }
    return stop;
}

std::vector<StopFigures> findStops(std::span<const BrakeStep> trace, const Road& road) {
    const auto slowing = [](const BrakeStep& step) {
        return step.estimate.braking && !(bestSpeedKmh(step) < kAtRestKmh);
    };
    std::vector<StopFigures> stops;
    for (auto first = std::ranges::find_if(trace, slowing); first != trace.end();) {
        auto last = first;
        for (auto step = first; step != trace.end() && step->sample.timeS < last->sample.timeS + kPauseInStopS;
             ++step) {
            if (!step->estimate.braking)
                continue;
            last = step;
            if (!slowing(*step))
                break;
        }
        // A stop whose speeds are not known is listed all the same.
        if (!(bestSpeedKmh(*first) - bestSpeedKmh(*last) < kLeastStopKmh) && last != first)
            stops.push_back(figuresOf({first, last + 1}, road));
        first = std::find_if(last + 1, trace.end(), slowing);
    }
    return stops;
}

} // namespace

double bestSpeedKmh(const BrakeStep& step) {
    const double known = bestKnown(step, step.truth.speedKmh, step.estimate.speedKmh);
    return std::isnan(known) ? step.sample.rollerKmh : known;
}

BrakeSummary summarise(const BrakeTrace& trace, const Road& road) {
    if (trace.empty())
        return {};
    BrakeSummary summary;
    summary.stops = hasTruth(trace) ? std::vector{figuresOf(trace, road)} : findStops(trace, road);
    double squares = 0;
    double lastS = trace.front().sample.timeS;
    for (const auto& [sample, estimate, truth] : trace) {
        squares += std::pow(estimate.speedKmh - truth.speedKmh, 2);
        if (estimate.status == EstimateStatus::Diverged) {
            summary.divergedS += sample.timeS - lastS;
            summary.firstDivergedS = std::fmin(summary.firstDivergedS, sample.timeS);
        }
        if (estimate.status != EstimateStatus::NoSignal) {
            summary.estimated = true;
            summary.massKg = estimate.massSeen ? estimate.massKg : kNoValue;
            summary.massSdKg = estimate.massSeen ? estimate.massSdKg : kNoValue;
        }
        summary.checked = summary.checked || !std::isnan(sample.rollerKmh);
        lastS = sample.timeS;
    }
    summary.speedErrorKmh = std::sqrt(squares / static_cast<double>(trace.size()));
    return summary;
}

QString whyMassIsNotSeen(const BrakeSummary& summary, EstimatorKind kind) {
    if (kind == EstimatorKind::Published)
        return QObject::tr("the roller is not used");
    if (!std::isnan(summary.firstDivergedS))
        return QObject::tr("estimate diverged");
    return summary.stops.empty() ? QObject::tr("no braking yet") : QObject::tr("too little braking");
}

QString describeDoubt(const BrakeSummary& summary) {
    if (!summary.estimated)
        return QObject::tr("Nothing could be estimated: the wheel, the brake or the roller had no signal.");
    if (std::isnan(summary.firstDivergedS))
        return summary.checked
                   ? QString()
                   : QObject::tr(
                         "No roller checks this estimate. It is only as right as the assumed mass on the wheel.");
    return QObject::tr("The estimate diverged at %1 s, for %2 s in all. Check the assumed wheel load, the radius and "
                       "the sensors' noise.")
        .arg(summary.firstDivergedS, 0, 'f', 2)
        .arg(summary.divergedS, 0, 'f', 2);
}

} // namespace dynoaid
