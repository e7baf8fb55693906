#include "core/tuning/refilter.h"

#include "core/tuning/make_filter.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid {

FilterInput inputOf(const DrivePoint& point) {
    return {point.timeS, point.rawKmh, point.throttlePct, point.brakePct};
}

FilterInput inputAt(const SpeedLog& log, size_t row) {
    return inputOf(log[row]);
}

CursorFrames::CursorFrames(Filter& filter, double rateHz, Visit visit)
    : filter_(filter), rateHz_(rateHz), visit_(std::move(visit)) {}

void CursorFrames::add(const FilterInput& input) {
    if (std::isnan(frame_))
        frame_ = std::ceil(input.timeS * rateHz_);
    // With a time so large that frames cannot be counted, there are none.
    while (frame_ / rateHz_ < input.timeS && frame_ + 1 > frame_)
        visitNext();
    filter_.step(input);
    if (isMeasurement(input.value))
        pace_.sampleAt(input.timeS);
    lastS_ = input.timeS;
}

void CursorFrames::finish() {
    if (frame_ <= std::floor(lastS_ * rateHz_))
        visitNext();
}

void CursorFrames::visitNext() {
    const double timeS = frame_++ / rateHz_;
    visit_(timeS, pace_.bridges(timeS) ? filter_.cursor() : Cursor());
}

void forEachFrame(const SpeedLog& log, const Tuning& tuning, double rateHz,
                  const std::function<void(double, double)>& visit) {
    const auto filter = makeFilter(tuning);
    CursorFrames frames(*filter, rateHz, [&](double timeS, const Cursor& cursor) { visit(timeS, cursor.at(timeS)); });
    for (size_t row = 0; row < log.timeS.size(); ++row)
        frames.add(inputAt(log, row));
    frames.finish();
}

Filtered filteredBy(Filter& filter, const SpeedLog& log) {
    Filtered filtered;
    filtered.estimates.reserve(log.timeS.size());
    CursorFrames frames(filter, kScreenFramesPerS,
                        [&](double timeS, const Cursor& cursor) { filtered.cursor.add(timeS, cursor.at(timeS)); });
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        frames.add(inputAt(log, row));
        filtered.estimates.push_back(filter.estimate());
    }
    frames.finish();
    return filtered;
}

Filtered filteredBy(Tuning tuning, const SpeedLog& log) {
    if (tuning.kind == FilterKind::Classic || (tuning.kind == FilterKind::Kinematic && tuning.order == 0)) {
        const Noise defaults = defaultNoise(tuning.kind);
        const Noise noise{tuning.q.value_or(defaults.q), tuning.r.value_or(defaults.r)};
        tuning.p0 = std::clamp(classicSettledVariance(noise) - noise.q, 0.0, noise.r);
    }
    tuning.x0.reset();
    return filteredBy(*makeFilter(tuning), log);
}

double classicSettledVariance(Noise noise) {
    return (noise.q + std::sqrt(noise.q * noise.q + 4 * noise.q * noise.r)) / 2;
}

} // namespace dynoaid
