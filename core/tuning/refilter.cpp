#include "core/tuning/refilter.h"

#include "core/filter/pace.h"
#include "core/tuning/make_filter.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {

FilterInput inputAt(const SpeedLog& log, size_t row) {
    const DrivePoint point = log[row];
    return {point.timeS, point.rawKmh, point.throttlePct, point.brakePct};
}

std::vector<Estimate> refilter(const SpeedLog& log, const Tuning& tuning) {
    const auto filter = makeFilter(tuning);
    std::vector<Estimate> estimates;
    estimates.reserve(log.timeS.size());
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        filter->step(inputAt(log, row));
        estimates.push_back(filter->estimate());
    }
    return estimates;
}

void forEachFrame(const SpeedLog& log, const Tuning& tuning, double rateHz,
                  const std::function<void(double, double)>& visit) {
    const auto filter = makeFilter(tuning);
    if (log.timeS.empty())
        return;
    Pace pace;
    size_t row = 0;
    const double firstFrame = std::ceil(log.timeS.front() * rateHz);
    const auto frames = qint64(std::floor(log.timeS.back() * rateHz) - firstFrame) + 1;
    for (qint64 frame = 0; frame < frames; ++frame) {
        const double timeS = (firstFrame + double(frame)) / rateHz;
        for (; row < log.timeS.size() && log.timeS[row] <= timeS; ++row) {
            filter->step(inputAt(log, row));
            if (isMeasurement(log.rawKmh[row]))
                pace.sampleAt(log.timeS[row]);
        }
        visit(timeS, pace.bridges(timeS) ? filter->cursor().at(timeS) : kNoValue);
    }
}

} // namespace dynoaid
