#include "core/profile/log_stretch.h"

#include "core/base/error.h"
#include "core/profile/corners.h"
#include "core/profile/events.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

double secondsToRest(double kmh) {
    constexpr double kGentleMps2 = 1;
    return std::ceil(kmh / kKmhPerMps / kGentleMps2);
}

} // namespace

LogStretch::LogStretch(const SpeedLog& log) {
    constexpr double kFastestKmh = 1000; // More is a logger's mark for no value.
    double firstS = kNoValue;
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        const double kmh = log.rawKmh[row];
        if (!(std::abs(kmh) < kFastestKmh))
            continue;
        firstS = timeS_.empty() ? log.timeS[row] : firstS;
        const double atS = log.timeS[row] - firstS;
        if (!timeS_.empty() && !(atS > timeS_.back()))
            continue;
        area_.push_back(timeS_.empty() ? 0 : area_.back() + (speedKmh_.back() + kmh) / 2 * (atS - timeS_.back()));
        timeS_.push_back(atS);
        speedKmh_.push_back(kmh);
    }
    if (timeS_.size() < 2)
        throw InputError(QObject::tr("it holds no measured speeds to make a trace of"));
}

size_t LogStretch::sampleBefore(double atS) const {
    return size_t(std::upper_bound(timeS_.begin() + 1, timeS_.end() - 1, atS) - timeS_.begin()) - 1;
}

double LogStretch::speedAt(double atS) const {
    const size_t i = sampleBefore(atS);
    return std::lerp(speedKmh_[i], speedKmh_[i + 1], (atS - timeS_[i]) / (timeS_[i + 1] - timeS_[i]));
}

double LogStretch::areaUpTo(double atS) const {
    const size_t i = sampleBefore(atS);
    return area_[i] + (speedKmh_[i] + speedAt(atS)) / 2 * (atS - timeS_[i]);
}

double LogStretch::meanAround(double atS, double overS) const {
    // As far to either side, so that nothing is shifted at the log's ends.
    const double halfS = std::min({overS / 2, atS, timeS_.back() - atS});
    constexpr double kLeastHalfS = 1e-3;
    return halfS < kLeastHalfS ? speedAt(atS) : (areaUpTo(atS + halfS) - areaUpTo(atS - halfS)) / (2 * halfS);
}

QStringList LogStretch::gapsIn(double fromS, double toS) const {
    constexpr double kGapS = 3;
    double longestS = kGapS, atS = kNoValue;
    for (size_t i = sampleBefore(fromS); i + 1 < timeS_.size() && timeS_[i] < toS; ++i) {
        if (timeS_[i + 1] - timeS_[i] > longestS) {
            longestS = timeS_[i + 1] - timeS_[i];
            atS = timeS_[i];
        }
    }
    if (std::isnan(atS))
        return {};
    return {QObject::tr("Where the log has no speed, the trace is a straight line: at worst for %1 s, from %2 s on.")
                .arg(QString::number(longestS, 'f', 1), QString::number(atS, 'f', 0))};
}

LogStretch::Made LogStretch::make(const StretchOptions& options) const {
    constexpr double kLongestS = 400'000; // More than the longest range test.
    constexpr double kStandingKmh = 0.5;  // A tacho's noise at rest.
    const double fromS = std::max(options.fromS, 0.0),
                 lengthS = std::floor(std::fmin(options.toS, timeS_.back()) - fromS + 1e-6);
    if (!(lengthS >= 1 && lengthS <= kLongestS))
        throw InputError(QObject::tr("The stretch must last from 1 s to %L1 s.").arg(qint64(kLongestS)));
    std::vector<double> times, speeds;
    for (int second = 0; second <= lengthS; ++second) {
        const double kmh = meanAround(fromS + second, options.smoothS);
        times.push_back(second);
        speeds.push_back(kmh < kStandingKmh ? 0 : std::round(kmh * 10) / 10);
    }
    const double leadS = options.fromAndToRest ? secondsToRest(speeds.front()) : 0;
    Made made{.startS = fromS - leadS};
    Cycle& cycle = made.cycle;
    const auto add = [&](double atS, double kmh) {
        cycle.timeS.push_back(atS);
        cycle.speedKmh.push_back(kmh);
    };
    if (leadS > 0)
        add(0, 0);
    const std::vector<bool> corners = cornersOf(times, speeds, options.toleranceKmh + 1e-9);
    for (size_t i = 0; i < times.size(); ++i)
        if (corners[i] || options.keepsEverySecond)
            add(leadS + times[i], speeds[i]);
    if (options.fromAndToRest && speeds.back() > 0)
        add(cycle.durationS() + secondsToRest(speeds.back()), 0);
    cycle.warnings = gapsIn(fromS, fromS + lengthS);
    tidyEvents(cycle);
    return made;
}

} // namespace dynoaid
