#include "core/verdict/limits.h"

#include <cmath>

namespace dynoaid {
namespace {

/// Less driving than this says nothing of which profile it was.
constexpr double kLeastToMatchS = 20;
/// A poll of 10 Hz that skips a beat now and then still meets a rule that asks for 10 Hz.
constexpr double kRateSlack = 0.9;
/// Noise hides a driver's wavering far more than it passes for it, so the true figure is seldom much lower.
constexpr double kDownwardShare = 0.35;

} // namespace

void checkExcursions(const ExcursionTally& tally, const Rules& rules, std::vector<Finding>& findings) {
    using enum Finding::Kind;
    if (double(tally.movingTicks) >= kLeastToMatchS * kTicksPerS && 2 * tally.strayTicks > tally.movingTicks)
        findings.push_back({OtherCycle, Finding::Outcome::Voids});
    const bool hasLong = rules.longExcursions > 0;
    const Excursion& longest = tally.longest;
    if (!std::isnan(rules.excursionLimitS))
        findings.push_back(
            {.kind = LongestExcursion,
             .outcome = metIf(hasLong ? longest.durationS < rules.longExcursionUnderS : tally.tooLong == 0),
             .value = longest.durationS,
             .limit = hasLong ? rules.longExcursionUnderS : rules.excursionLimitS,
             .timeS = longest.startS,
             .count = hasLong ? 1 : tally.tooLong,
             .strict = hasLong || !rules.excursionMayReachLimit,
             .above = longest.above});
    if (hasLong)
        findings.push_back({LongExcursions, metIf(tally.overLimit <= rules.longExcursions), double(tally.overLimit),
                            double(rules.longExcursions), rules.excursionLimitS});
    if (rules.maxExcursions)
        findings.push_back({Excursions, metIf(tally.counted <= *rules.maxExcursions), double(tally.counted),
                            double(*rules.maxExcursions)});
    if (!std::isnan(rules.maxTotalS))
        findings.push_back(
            {TimeOutside, metIf(tally.outsideS() <= rules.maxTotalS), tally.outsideS(), rules.maxTotalS});
}

void checkQuality(const CycleVerdict& cycle, const Rules& rules, std::vector<Finding>& findings) {
    using enum Finding::Kind;
    const auto check = [&](Finding finding, bool met, Finding::Kind tooClose, double uncertainty) {
        const bool applies = cycle.complete && cycle.role == Role::Test && !std::isnan(finding.value);
        finding.outcome = applies ? metIf(met) : Finding::Outcome::NotApplied;
        findings.push_back(finding);
        for (const double limit : {finding.least, finding.limit})
            if (applies && limit < finding.value + uncertainty && limit > finding.value - kDownwardShare * uncertainty)
                findings.push_back({tooClose, Finding::Outcome::Warns, finding.value, limit, uncertainty});
    };
    const double iwr = cycle.metrics.iwr, rmsseKmh = cycle.metrics.rmsseKmh;
    if (!std::isnan(rules.iwrLowPct))
        check({.kind = Iwr, .value = iwr, .limit = rules.iwrHighPct, .least = rules.iwrLowPct},
              iwr >= rules.iwrLowPct && iwr <= rules.iwrHighPct, IwrTooClose, cycle.iwrUncertainty);
    if (!std::isnan(rules.rmsseUnderKmh))
        check({.kind = Rmsse, .value = rmsseKmh, .limit = rules.rmsseUnderKmh, .strict = true},
              rmsseKmh < rules.rmsseUnderKmh, RmsseTooClose, cycle.rmsseUncertaintyKmh);
}

void checkQualitySoFar(const QualitySums& sums, const DriveSums& ideal, double durationS, const Rules& rules,
                       std::vector<Finding>& findings) {
    if (std::sqrt(sums.squaredErrorKmh2 / double(tickAt(durationS) + 1)) >= rules.rmsseUnderKmh)
        findings.push_back({Finding::Kind::RmsseBeyondReach, Finding::Outcome::Voids, kNoValue, rules.rmsseUnderKmh});
    if (ideal.inertialWorkJPerKg > 0 &&
        sums.driven.inertialWorkJPerKg > ideal.inertialWorkJPerKg * (1 + rules.iwrHighPct / 100))
        findings.push_back({Finding::Kind::IwrBeyondReach, Finding::Outcome::Voids, kNoValue, rules.iwrHighPct});
}

bool fastEnough(double rateHz, double leastHz) {
    return !(rateHz < kRateSlack * leastHz);
}

double leastRateHz(const Profile& profile, const TestRules& rules) {
    double leastHz = kNoValue;
    for (const Step& step : profile.steps)
        if (step.cycle)
            leastHz = std::fmax(leastHz, rules.of(step).leastRateHz);
    return leastHz;
}

} // namespace dynoaid
