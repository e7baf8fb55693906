#include "core/analysis/alignment.h"

#include "core/verdict/verdict.h"

#include <cmath>

namespace dynoaid {
namespace {

/// The first search goes in whole seconds, on no more than so many points of the profile.
constexpr qint64 kCoarseTicks = 10;
constexpr qint64 kCoarseProbes = 400;
constexpr qint64 kFineProbes = 20'000;
/// An error counts up to this, so that spikes and a botched stretch do not pull the fit.
constexpr float kWorstMisfitKmh = 10;
/// What a moving point costs where the log has nothing: more than any real drive, less than a wrong fit.
constexpr float kUnseenMisfitKmh = 7;
/// A trace that repeats itself, as the NEDC does, begins to fit early. The true place is within this share of its
/// length.
constexpr double kSettlesWithin = 0.6;
constexpr float kMovingKmh = 5;

} // namespace

Alignment::Alignment(const std::vector<double>& timeS, const std::vector<double>& kmh, double originS) {
    if (timeS.empty())
        return;
    firstS_ = originS + std::floor((timeS.front() - originS) * kTicksPerS + 1e-6) / kTicksPerS;
    std::optional<size_t> before;
    for (size_t i = 0; i < timeS.size(); ++i) {
        if (!std::isfinite(kmh[i]))
            continue;
        const double sinceS = timeS[before.value_or(i)];
        for (double tickS = 0; (tickS = firstS_ + double(kmh_.size()) / kTicksPerS) <= timeS[i];) {
            const double share = timeS[i] > sinceS ? (tickS - sinceS) / (timeS[i] - sinceS)
                                 : tickS == sinceS ? 0
                                                   : kNoValue;
            kmh_.push_back(float(std::lerp(kmh[before.value_or(i)], kmh[i], share)));
        }
        before = i;
    }
}

double Alignment::lastS() const {
    return firstS_ + double(kmh_.size()) / kTicksPerS;
}

double Alignment::movesAfterS(double timeS) const {
    auto tick = size_t(std::max(std::llround((timeS - firstS_) * kTicksPerS), 0LL));
    // For a whole second, so that no spike counts.
    for (qint64 moving = 0; tick < kmh_.size() && moving < kCoarseTicks; ++tick)
        moving = kmh_[tick] > kMovingKmh ? moving + 1 : 0;
    return std::min(firstS_ + double(tick) / kTicksPerS, lastS());
}

double Alignment::misfitKmh(const std::vector<Probe>& probes, qint64 offset, double enoughKmh) const {
    const double enough = enoughKmh * double(probes.size());
    double sum = 0;
    for (const Probe& probe : probes) {
        const qint64 tick = probe.tick + offset;
        const float error = tick >= 0 && tick < std::ssize(kmh_) ? std::abs(kmh_[tick] - probe.kmh) : float(kNoValue);
        sum += std::isnan(error) ? std::min(probe.kmh, kUnseenMisfitKmh) : std::min(error, kWorstMisfitKmh);
        if (sum > enough)
            return kWorstMisfitKmh;
    }
    return sum / double(probes.size());
}

TraceFit Alignment::findNext(const Profile& profile, double fromS, double toS, double leastS, double mostS) const {
    const qint64 from = std::llround(fromS * kTicksPerS);
    const qint64 to = std::llround(toS * kTicksPerS);
    const auto probesOf = [&](qint64 most) {
        std::vector<Probe> probes;
        for (qint64 tick = from; tick <= to; tick += 1 + (to - from) / most)
            probes.push_back({tick, float(profile.speedAt(double(tick) / kTicksPerS))});
        return probes;
    };
    const auto coarse = probesOf(kCoarseProbes);
    double standingKmh = 1e-9;
    for (const Probe& probe : coarse)
        standingKmh += std::min(std::abs(probe.kmh), kWorstMisfitKmh) / double(coarse.size());

    const qint64 least = std::llround(std::max((leastS - firstS_) * kTicksPerS, -double(to)));
    qint64 most = std::llround(std::min((mostS - firstS_) * kTicksPerS, double(std::ssize(kmh_) - from)));
    std::pair<double, qint64> best{kWorstMisfitKmh, least};
    for (qint64 offset = least; offset <= most; offset += kCoarseTicks) {
        best = std::min(best, {misfitKmh(coarse, offset, best.first), offset});
        if (TraceFit{.share = best.first / standingKmh}.recognised())
            most = std::min(most, offset + qint64(kSettlesWithin * double(to - from)));
    }

    const auto fine = probesOf(kFineProbes);
    const qint64 around = best.second;
    best.first = misfitKmh(fine, around, kWorstMisfitKmh);
    for (qint64 offset = std::max(around - kCoarseTicks, least); offset <= around + kCoarseTicks; ++offset)
        if (const double misfit = misfitKmh(fine, offset, best.first); misfit < best.first)
            best = {misfit, offset};
    return {firstS_ + double(best.second) / kTicksPerS, best.first, best.first / standingKmh};
}

std::vector<TraceFit> Alignment::findAll(const Profile& profile, double fromS, double toS) const {
    // Drives may overlap by the standstill at their ends, which logs often cut short.
    constexpr double kApartShare = 0.9;
    std::vector<TraceFit> fits;
    for (double leastS = firstS_ - toS; leastS + fromS < lastS();) {
        const TraceFit fit = findNext(profile, fromS, toS, leastS, lastS());
        if (!fit.recognised())
            break;
        fits.push_back(fit);
        leastS = fit.offsetS + std::max(kApartShare * (toS - fromS), 1.0);
    }
    return fits;
}

} // namespace dynoaid
