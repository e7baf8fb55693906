#include "core/analysis/alignment.h"

#include "core/verdict/verdict.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// The first search goes in whole seconds, on no more than so many points of the profile.
constexpr qint64 kCoarseTicks = 10;
constexpr qint64 kCoarseProbes = 2000;
/// An error counts up to this, so that spikes and a botched stretch do not pull the fit.
constexpr float kWorstMisfitKmh = 10;
/// What a moving point costs where the log has nothing: more than any real drive, less than a wrong fit.
constexpr float kUnseenMisfitKmh = 5;
/// Another fit counts as another drive of the profile if it is this good, and nearly as good as the best.
constexpr double kGoodFitKmh = 3;
constexpr double kNearlyAsGoodKmh = 1;
constexpr size_t kMostFits = 50;

} // namespace

Alignment::Alignment(const SpeedLog& log, double originS) {
    if (log.timeS.empty())
        return;
    firstS_ = originS + std::floor((log.timeS.front() - originS) * kTicksPerS + 1e-6) / kTicksPerS;
    std::optional<size_t> before;
    for (size_t i = 0; i < log.timeS.size(); ++i) {
        if (!std::isfinite(log.rawKmh[i]))
            continue;
        const double sinceS = log.timeS[before.value_or(i)];
        for (double tickS = 0; (tickS = firstS_ + double(kmh_.size()) / kTicksPerS) <= log.timeS[i];) {
            const double share = log.timeS[i] > sinceS ? (tickS - sinceS) / (log.timeS[i] - sinceS) : kNoValue;
            kmh_.push_back(float(std::lerp(log.rawKmh[before.value_or(i)], log.rawKmh[i], share)));
        }
        before = i;
    }
}

double Alignment::misfitKmh(const std::vector<Probe>& probes, qint64 offset) const {
    double sum = 0;
    for (const Probe& probe : probes) {
        const qint64 tick = probe.tick + offset;
        const float error = tick >= 0 && tick < std::ssize(kmh_) ? std::abs(kmh_[tick] - probe.kmh) : float(kNoValue);
        sum += std::isnan(error) ? std::min(probe.kmh, kUnseenMisfitKmh) : std::min(error, kWorstMisfitKmh);
    }
    return sum / double(probes.size());
}

std::vector<double> Alignment::find(const Profile& profile, double fromS, double toS, double leastOffsetS) const {
    const qint64 from = std::llround(fromS * kTicksPerS);
    const qint64 to = std::llround(toS * kTicksPerS);
    const auto probesEvery = [&](qint64 step) {
        std::vector<Probe> probes;
        for (qint64 tick = from; tick <= to; tick += step)
            probes.push_back({tick, float(profile.speedAt(double(tick) / kTicksPerS))});
        return probes;
    };
    const auto coarse = probesEvery(1 + (to - from) / kCoarseProbes);
    const auto fine = probesEvery(1);

    const qint64 least = std::llround(std::max((leastOffsetS - firstS_) * kTicksPerS, -double(to)));
    std::vector<std::pair<double, qint64>> fits;
    for (qint64 offset = least; offset == least || offset + from < std::ssize(kmh_); offset += kCoarseTicks)
        fits.emplace_back(misfitKmh(coarse, offset), offset);
    std::ranges::sort(fits);

    std::vector<qint64> found;
    const double goodKmh = std::min(kGoodFitKmh, fits.front().first + kNearlyAsGoodKmh);
    for (const auto& fit : fits) {
        if (!found.empty() && (fit.first > goodKmh || found.size() == kMostFits))
            break;
        if (std::ranges::any_of(
                found, [&](qint64 other) { return std::abs(other - fit.second) < to - from - 2 * kCoarseTicks; }))
            continue;
        std::pair best{misfitKmh(fine, fit.second), fit.second};
        for (qint64 offset = std::max(fit.second - kCoarseTicks, least); offset <= fit.second + kCoarseTicks; ++offset)
            best = std::min(best, {misfitKmh(fine, offset), offset});
        found.push_back(best.second);
    }
    std::ranges::sort(found);
    std::vector<double> offsetsS(found.size());
    std::ranges::transform(found, offsetsS.begin(),
                           [this](qint64 offset) { return firstS_ + double(offset) / kTicksPerS; });
    return offsetsS;
}

} // namespace dynoaid
