#include "core/analysis/coaching.h"

#include "core/profile/steady.h"
#include "core/verdict/break_off.h"

#include <algorithm>
#include <cmath>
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
constexpr qint64 kStretchReachS = 6;
/// No driver need hear of less.
constexpr double kLeastStretchErrorKmh = 0.5;
/// Leaving the band can void the test, so such a tick counts like one that is this far off, besides.
constexpr double kExcursionCountsAsKmh = 20;
constexpr double kSteadyWithinKmhPerS = 0.5;
constexpr double kPedalDownPct = 10;
constexpr double kBrakeOnPct = 3;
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

/// For each value, the sum of those within `reach`.
std::vector<double> sumsAround(const std::vector<double>& values, qint64 reach) {
    std::vector<double> sums(values.size());
    for (qint64 i = 0; i < std::ssize(values); ++i)
        sums[i] = std::accumulate(values.begin() + std::max<qint64>(i - reach, 0),
                                  values.begin() + std::min<qint64>(i + reach + 1, std::ssize(values)), 0.0);
    return sums;
}

/// Visits those of the excursion's ticks that are below `ticks`.
template <typename Visit>
void forEachTickOf(const Excursion& excursion, qint64 ticks, Visit visit) {
    const qint64 end = std::min(tickAt(excursion.startS + excursion.durationS), ticks);
    for (qint64 tick = tickAt(excursion.startS); tick < end; ++tick)
        visit(tick);
}

/// The squared error around each second. Summed twice, it peaks in the middle of a bad stretch.
std::vector<double> badnessOf(const std::vector<float>& errorsKmh, const Verdict& verdict) {
    const auto secondOf = [](qint64 tick) { return size_t(std::llround(timeOfTick(tick))); };
    std::vector<double> costs(secondOf(std::ssize(errorsKmh)) + 1);
    for (qint64 tick = 0; tick < std::ssize(errorsKmh); ++tick)
        if (const double error = errorsKmh[tick]; !std::isnan(error))
            costs[secondOf(tick)] += error * error;
    for (const Excursion& excursion : verdict.excursions)
        if (!excursion.excused)
            forEachTickOf(excursion, std::ssize(errorsKmh),
                          [&](qint64 tick) { costs[secondOf(tick)] += kExcursionCountsAsKmh * kExcursionCountsAsKmh; });
    return sumsAround(sumsAround(costs, kStretchReachS / 3), kStretchReachS / 3);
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
    const auto halves = [](double throttlePct, double brakePct) {
        return std::array{qfloat16(float(throttlePct)), qfloat16(float(brakePct))};
    };
    const std::array between = holds ? pedals_.back() : halves(kNoValue, kNoValue);
    pedals_.resize(size_t(tick), between);
    pedals_.push_back(halves(point.throttlePct, point.brakePct));
}

double Coach::pedalPct(Pedal pedal, qint64 tick) const {
    return tick < std::ssize(pedals_) ? float(pedals_[size_t(tick)][pedal]) : kNoValue;
}

std::vector<float> Coach::errorsOf(const Verdict& verdict, const TestRules& rules) const {
    const bool throttleBelieved = std::ranges::none_of(verdict.findings, [](const Finding& finding) {
        return finding.kind >= Finding::Kind::ThrottleOutOfRange && finding.kind <= Finding::Kind::ThrottleSlowing;
    });
    std::vector<float> errorsKmh = verdict.drivenKmh;
    for (qint64 tick = 0; tick < std::ssize(errorsKmh); ++tick) {
        const double timeS = timeOfTick(tick), errorKmh = errorsKmh[tick] - profile_.speedAt(timeS);
        const bool tooWeak =
            throttleBelieved && errorKmh < 0 && pedalPct(Throttle, tick) >= rules.at(profile_, timeS).fullThrottlePct;
        const bool free = onRamp(profile_, profile_.roundAt(timeS), timeS) ||
                          (verdict.range && timeS >= verdict.range->breakOffS - kBreakOffAfterS);
        errorsKmh[tick] = float(free || tooWeak ? kNoValue : errorKmh);
    }
    for (const Excursion& excursion : verdict.excursions)
        if (excursion.excused)
            forEachTickOf(excursion, std::ssize(errorsKmh), [&](qint64 tick) { errorsKmh[tick] = float(kNoValue); });
    return errorsKmh;
}

WorstStretch Coach::stretchAround(qint64 second, const std::vector<float>& errorsKmh, const Verdict& verdict) const {
    WorstStretch stretch{.startS = std::max(double(second - kStretchReachS), 0.0),
                         .endS = std::min(double(second + kStretchReachS), profile_.durationS())};
    int bothDown = 0;
    for (qint64 tick = tickAt(stretch.startS); tick <= tickAt(stretch.endS); ++tick) {
        if (tick < std::ssize(errorsKmh) && std::abs(errorsKmh[tick]) > std::abs(stretch.peakKmh)) {
            stretch.peakKmh = errorsKmh[tick];
            stretch.peakS = timeOfTick(tick);
        }
        stretch.throttlePct.push_back(pedalPct(Throttle, tick));
        stretch.brakePct.push_back(pedalPct(Brake, tick));
        bothDown += stretch.throttlePct.back() > kPedalDownPct && stretch.brakePct.back() > kPedalDownPct ? 1 : 0;
    }
    stretch.road = roadAt(profile_, stretch.peakS);
    stretch.braking = pedalPct(Brake, tickAt(std::max(stretch.peakS - 1, 0.0))) > kBrakeOnPct;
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
    while (coaching.worst.size() < kMostStretches) {
        const qint64 centre = std::ranges::max_element(badness) - badness.begin();
        WorstStretch stretch = stretchAround(centre, errorsKmh, verdict);
        if (badness[centre] <= 0 || std::abs(stretch.peakKmh) < kLeastStretchErrorKmh)
            break;
        coaching.worst.push_back(std::move(stretch));
        // So that no two overlap.
        const qint64 apart = 2 * kStretchReachS;
        std::fill(badness.begin() + std::max<qint64>(centre - apart, 0),
                  badness.begin() + std::min<qint64>(centre + apart + 1, std::ssize(badness)), 0);
    }
    return coaching;
}

} // namespace dynoaid
