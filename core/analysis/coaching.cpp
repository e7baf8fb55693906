#include "core/analysis/coaching.h"

#include "core/profile/steady.h"
#include "core/verdict/break_off.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

namespace dynoaid {
namespace {

constexpr double kCoachMovingKmh = 0.1;
constexpr double kLeastCoachedS = 5;
constexpr int kLagIterations = 5;
constexpr double kLongestDriverLagS = 5;
/// With less variety in the trace's slope than this, being late looks like being slow.
constexpr double kLeastSlopeSpreadKmhPerS = 0.2;
/// Pedals are not held across a longer time without a point.
constexpr qint64 kPedalsHoldTicks = 15;

constexpr size_t kMostStretches = 3;
constexpr qint64 kStretchReachTicks = 60;
/// No driver need hear of less.
constexpr double kLeastStretchErrorKmh = 0.5;
/// Leaving the band can void the test, so such a tick counts like one that is this far off, besides.
constexpr double kExcursionCountsAsKmh = 20;
constexpr double kSteadyWithinKmhPerS = 0.5;
constexpr double kPedalDownPct = 10;
constexpr int kBothPedalsTicks = 5;

double timeOfTick(qint64 tick) {
    return double(tick) / kTicksPerS;
}

double slopeOfTrace(const Profile& profile, double timeS, double reachS) {
    return (profile.speedAt(timeS + reachS) - profile.speedAt(timeS - reachS)) / (2 * reachS);
}

/// Gauss-Newton: each round fits a straight line to the error against the trace's slope, at the lag so far.
Coaching habitsOf(const Profile& profile, const std::vector<float>& errorsKmh) {
    double lagS = 0;
    for (int round = 0;; ++round) {
        double n = 0, slopes = 0, errors = 0, slopeSquares = 0, products = 0, errorSquares = 0;
        for (qint64 tick = 0; tick < std::ssize(errorsKmh); ++tick) {
            const double timeS = timeOfTick(tick);
            const double targetKmh = profile.speedAt(timeS);
            if (std::isnan(errorsKmh[tick]) || targetKmh <= kCoachMovingKmh)
                continue;
            const double error = errorsKmh[tick] + targetKmh - profile.speedAt(timeS - lagS);
            const double slope = slopeOfTrace(profile, timeS - lagS, kTickS);
            n += 1;
            slopes += slope;
            errors += error;
            slopeSquares += slope * slope;
            products += slope * error;
            errorSquares += error * error;
        }
        if (n < kLeastCoachedS * kTicksPerS)
            return {};
        const double biasKmh = errors / n;
        const double slopeVariance = slopeSquares / n - std::pow(slopes / n, 2);
        const bool showsLag = slopeVariance > std::pow(kLeastSlopeSpreadKmhPerS, 2);
        const double stepS = showsLag ? -(products / n - biasKmh * slopes / n) / slopeVariance : 0;
        if (std::abs(stepS) < 1e-3 || round == kLagIterations)
            return {showsLag ? lagS : kNoValue, biasKmh, std::sqrt(std::max(errorSquares / n - biasKmh * biasKmh, 0.0)),
                    std::abs(lagS) * std::sqrt(slopeSquares / n)};
        lagS = std::clamp(lagS + stepS, -kLongestDriverLagS, kLongestDriverLagS);
    }
}

/// For each tick, the sum of those within `reach`. In place, since days of driving have millions of ticks.
std::vector<double> sumsAround(std::vector<double> values, qint64 reach) {
    std::partial_sum(values.begin(), values.end(), values.begin());
    std::deque<double> upToBefore(size_t(reach) + 1, 0);
    for (qint64 i = 0; i < std::ssize(values); ++i) {
        upToBefore.push_back(values[i]);
        values[i] = values[std::min(i + reach, qint64(values.size()) - 1)] - upToBefore.front();
        upToBefore.pop_front();
    }
    return values;
}

/// The squared error around each tick. Summed twice, it peaks in the middle of a bad stretch.
std::vector<double> badnessOf(const std::vector<float>& errorsKmh, const Verdict& verdict) {
    std::vector<double> costs;
    costs.reserve(errorsKmh.size());
    for (const double error : errorsKmh)
        costs.push_back(std::isnan(error) ? 0 : error * error);
    for (const Excursion& excursion : verdict.excursions)
        for (qint64 tick = tickAt(excursion.startS);
             !excursion.excused &&
             tick < std::min<qint64>(tickAt(excursion.startS + excursion.durationS), std::ssize(costs));
             ++tick)
            costs[tick] += kExcursionCountsAsKmh * kExcursionCountsAsKmh;
    return sumsAround(sumsAround(std::move(costs), kStretchReachTicks / 3), kStretchReachTicks / 3);
}

WorstStretch::Road roadAt(const Profile& profile, double timeS) {
    using Road = WorstStretch::Road;
    const double slope = slopeOfTrace(profile, timeS, 1);
    if (slope > kSteadyWithinKmhPerS)
        return profile.speedAt(timeS - 3) <= kCoachMovingKmh ? Road::MovingOff : Road::SpeedingUp;
    return slope < -kSteadyWithinKmhPerS               ? Road::Slowing
           : profile.speedAt(timeS) <= kCoachMovingKmh ? Road::Standing
                                                       : Road::Steady;
}

} // namespace

void Coach::add(const DrivePoint& point) {
    if (!point.running || !(point.profileTimeS >= 0 && point.profileTimeS <= profile_.durationS()))
        return;
    const qint64 tick = tickAt(point.profileTimeS + kHalfTickS);
    if (tick < std::ssize(pedals_))
        return;
    const bool holds = !pedals_.empty() && tick - std::ssize(pedals_) < kPedalsHoldTicks;
    const std::array between = holds ? pedals_.back() : std::array{float(kNoValue), float(kNoValue)};
    pedals_.resize(size_t(tick), between);
    pedals_.push_back({float(point.throttlePct), float(point.brakePct)});
}

std::vector<float> Coach::errorsOf(const Verdict& verdict, const TestRules& rules) const {
    const bool throttleBelieved = std::ranges::none_of(verdict.findings, [](const Finding& finding) {
        return finding.kind >= Finding::Kind::ThrottleOutOfRange && finding.kind <= Finding::Kind::ThrottleSlowing;
    });
    std::vector<float> errorsKmh = verdict.drivenKmh;
    for (qint64 tick = 0; tick < std::ssize(errorsKmh); ++tick) {
        const double errorKmh = errorsKmh[tick] - profile_.speedAt(timeOfTick(tick));
        const bool floored = throttleBelieved && tick < std::ssize(pedals_) &&
                             pedals_[tick][0] >= rules.at(profile_, timeOfTick(tick)).fullThrottlePct;
        const bool free = onRamp(profile_, profile_.roundAt(timeOfTick(tick)), timeOfTick(tick)) ||
                          (verdict.range && timeOfTick(tick) >= verdict.range->breakOffS - kBreakOffAfterS);
        errorsKmh[tick] = float(free || (floored && errorKmh < 0) ? kNoValue : errorKmh);
    }
    for (const Excursion& excursion : verdict.excursions)
        for (qint64 tick = tickAt(excursion.startS);
             excursion.excused &&
             tick < std::min<qint64>(tickAt(excursion.startS + excursion.durationS), std::ssize(errorsKmh));
             ++tick)
            errorsKmh[tick] = float(kNoValue);
    return errorsKmh;
}

WorstStretch Coach::stretchAround(qint64 centre, const std::vector<float>& errorsKmh, const Verdict& verdict) const {
    WorstStretch stretch{.startS = std::max(std::round(timeOfTick(centre - kStretchReachTicks)), 0.0),
                         .endS = std::min(std::round(timeOfTick(centre + kStretchReachTicks)), profile_.durationS())};
    int bothDown = 0;
    for (qint64 tick = tickAt(stretch.startS); tick <= tickAt(stretch.endS); ++tick) {
        if (tick < std::ssize(errorsKmh) && std::abs(errorsKmh[tick]) > std::abs(stretch.peakKmh)) {
            stretch.peakKmh = errorsKmh[tick];
            stretch.peakS = timeOfTick(tick);
        }
        stretch.throttlePct.push_back(tick < std::ssize(pedals_) ? pedals_[tick][0] : kNoValue);
        stretch.brakePct.push_back(tick < std::ssize(pedals_) ? pedals_[tick][1] : kNoValue);
        bothDown += stretch.throttlePct.back() > kPedalDownPct && stretch.brakePct.back() > kPedalDownPct ? 1 : 0;
    }
    stretch.road = roadAt(profile_, stretch.peakS);
    stretch.bothPedals = bothDown >= kBothPedalsTicks;
    stretch.leftBand = std::ranges::any_of(verdict.excursions, [&](const Excursion& excursion) {
        return !excursion.excused && excursion.startS < stretch.endS &&
               excursion.startS + excursion.durationS > stretch.startS;
    });
    return stretch;
}

Coaching Coach::finish(const Verdict& verdict, const TestRules& rules) const {
    // Another cycle was driven, or this one at another time. That says nothing of the driver.
    if (std::ranges::count(verdict.findings, Finding::Kind::OtherCycle, &Finding::kind) > 0)
        return {};
    const std::vector<float> errorsKmh = errorsOf(verdict, rules);
    Coaching coaching = habitsOf(profile_, errorsKmh);
    std::vector<double> badness = badnessOf(errorsKmh, verdict);
    while (!badness.empty() && coaching.worst.size() < kMostStretches) {
        const qint64 centre = std::ranges::max_element(badness) - badness.begin();
        WorstStretch stretch = stretchAround(centre, errorsKmh, verdict);
        if (badness[centre] <= 0 || std::abs(stretch.peakKmh) < kLeastStretchErrorKmh)
            break;
        coaching.worst.push_back(std::move(stretch));
        // So that no two overlap, though their ends are rounded.
        const qint64 apart = 2 * kStretchReachTicks + qint64(kTicksPerS);
        std::fill(badness.begin() + std::max<qint64>(centre - apart, 0),
                  badness.begin() + std::min<qint64>(centre + apart, std::ssize(badness)), 0);
    }
    return coaching;
}

} // namespace dynoaid
