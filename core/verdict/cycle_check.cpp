#include "core/verdict/cycle_check.h"

#include "core/verdict/limits.h"
#include "core/verdict/range_check.h"

#include <cmath>

namespace dynoaid {
namespace {

/// Of what taking out the noise did to a figure, up to this share may be wrong: see docs/reference/rules.md.
constexpr double kDoubtfulShare = 0.35;

Finding checkGaps(const std::vector<Gap>& gaps, const CycleVerdict& cycle, const Rules& rules) {
    Finding finding{.kind = Finding::Kind::Gaps, .limit = rules.maxGapS};
    for (const Gap& gap : gaps) {
        const bool inCycle = gap.startS < cycle.endS && gap.startS + gap.durationS > cycle.startS;
        if (inCycle && finding.count++ == 0) {
            finding.value = gap.durationS;
            finding.timeS = gap.startS;
        }
    }
    finding.outcome = metIf(finding.count == 0);
    return finding;
}

} // namespace

/// At a constant speed the target has no accelerating to rate against.
Metrics CycleCheck::metricsIn(size_t round, const QualitySums& sums) const {
    Metrics metrics = tracking_.quality().metricsOf(sums);
    if (profile_.termsOf(round).steady())
        metrics.iwr = metrics.ascr = kNoValue;
    return metrics;
}

CycleVerdict CycleCheck::verdictOf(size_t round) const {
    const Round& own = profile_.rounds[round];
    const Metrics removed = tracking_.noiseRemoved(round);
    const std::optional<BreakOff>& breakOff = tracking_.breakOff();
    const bool brokeOff = breakOff && breakOff->round == round;
    return {own.cycle->name,
            profile_.steps[own.step].role,
            rulesOf(round).name,
            own.startS,
            brokeOff ? breakOff->timeS : own.endS(),
            !brokeOff && round < tracking_.quality().roundsRated(),
            tracking_.excursions().of(round).counted,
            metricsIn(round, tracking_.quality().round(round)),
            kDoubtfulShare * removed.iwr,
            kDoubtfulShare * removed.rmsseKmh,
            energy_.ofRound(round)};
}

void CycleCheck::checkRating(size_t round, bool finished, std::vector<Finding>& findings) {
    const std::optional<size_t> first = firstRatedWith(profile_, round, tracking_.breakOff());
    // Until the next one is whole, it may yet be joined to that.
    const bool mayBeJoined =
        !finished && profile_.termsOf(round).until == Until::BreakOff && round + 1 >= tracking_.quality().roundsRated();
    if (!first || mayBeJoined)
        return;
    const Rules& own = rulesOf(round);
    CycleVerdict cycle = verdictOf(round);
    cycle.complete = cycle.complete || (tracking_.breakOff() && tracking_.breakOff()->round == round);
    cycle.metrics = tracking_.quality().metricsOf(tracking_.quality().rounds(*first, round));
    const size_t before = findings.size();
    checkQuality(cycle, own, findings);
    for (size_t i = before; i < findings.size(); ++i)
        findings[i].joined = int(round - *first);
    if (!finished && !cycle.complete && *first == round && cycle.role == Role::Test) {
        const Cycle& trace = *profile_.rounds[round].cycle;
        const auto [ideal, isNew] = ideals_.try_emplace(&trace);
        if (isNew && !std::isnan(own.iwrHighPct))
            ideal->second = idealSums(trace);
        checkQualitySoFar(tracking_.quality().round(round), ideal->second, trace.durationS(), own, findings);
    }
}

std::vector<Finding> CycleCheck::findingsOf(size_t round, bool finished) {
    const CycleVerdict cycle = verdictOf(round);
    const Rules& own = rulesOf(round);
    std::vector<Finding> findings;
    checkExcursions(tracking_.excursions().of(round), own, findings);
    findings.push_back(checkGaps(tracking_.resampler().gaps(), cycle, own));
    checkRating(round, finished, findings);
    for (Finding& finding : findings)
        finding.cycle = int(round);
    return findings;
}

} // namespace dynoaid
