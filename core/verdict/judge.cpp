#include "core/verdict/judge.h"

#include "core/verdict/limits.h"
#include "core/verdict/stop_check.h"
#include "core/verdict/tracking.h"

#include <cmath>
#include <map>
#include <utility>

namespace dynoaid {
namespace {

/// About one start to 25 km/h. Before that, a running IWR says nothing.
constexpr double kLeastWorkJPerKg = 25;
/// 10 Hz, less what a logger's clock may be off.
constexpr double kSlowBelowHz = 9.8;
/// Of what taking out the noise did to a figure, up to this share may be wrong: see docs/verdicts.md.
constexpr double kDoubtfulShare = 0.35;

std::optional<Finding> firstVoiding(const std::vector<Finding>& findings) {
    const auto found = std::ranges::find_if(findings, &Finding::voids);
    return found == findings.end() ? std::nullopt : std::optional(*found);
}

} // namespace

struct Judge::State {
    State(Profile ownProfile, TestRules ownRules, const Vehicle& vehicle)
        : profile(std::move(ownProfile)), rules(std::move(ownRules)), tracking(profile, rules, vehicle) {}

    const Rules& rulesOf(size_t round) const { return rules.of(profile.steps[profile.rounds[round].step]); }
    size_t latestRound() const { return profile.roundAt((double(tracking.ticks()) - 1.5) / kTicksPerS); }
    CycleVerdict cycleOf(size_t round) const;
    Score scoreOf(const ExcursionTally& tally, const QualitySums& sums) const;
    void nameCycle(Finding& finding) const;
    std::vector<Finding> checkCycle(size_t round);
    Finding checkRate(double rateHz) const;
    std::optional<Finding> lostSoFar();
    void checkEnding(Verdict& verdict, Ending ending) const;
    void checkSignal(Verdict& verdict) const;

    const Profile profile;
    const TestRules rules;
    Tracking tracking;
    StopCheck stops{profile, rules};
    std::map<const Cycle*, DriveSums> ideals;
    size_t soundRounds = 0; ///< The first so many are over and valid, with the throttle as it was believed then.
    bool throttleDoubted = false;
    qint64 checkedTicks = 0;
    std::optional<Finding> lost;
    bool finished = false;
};

CycleVerdict Judge::State::cycleOf(size_t round) const {
    const Round& own = profile.rounds[round];
    const Metrics removed = tracking.noiseRemoved(round);
    return {own.cycle->name,
            profile.steps[own.step].role,
            rulesOf(round).name,
            own.startS,
            own.endS(),
            round < tracking.quality().roundsRated(),
            tracking.excursions().of(round).counted,
            tracking.quality().metricsOf(tracking.quality().round(round)),
            kDoubtfulShare * removed.iwr,
            kDoubtfulShare * removed.rmsseKmh};
}

Score Judge::State::scoreOf(const ExcursionTally& tally, const QualitySums& sums) const {
    const Metrics metrics = tracking.quality().metricsOf(sums);
    const bool rated = finished || sums.target.inertialWorkJPerKg >= kLeastWorkJPerKg;
    return {tally.counted, metrics.rmsseKmh, rated ? metrics.iwr : kNoValue, tally.outsideS()};
}

void Judge::State::nameCycle(Finding& finding) const {
    if (finding.cycle >= 0 && profile.rounds.size() > 1)
        finding.cycleName = profile.rounds[size_t(finding.cycle)].cycle->name;
}

std::vector<Finding> Judge::State::checkCycle(size_t round) {
    const CycleVerdict cycle = cycleOf(round);
    const Rules& own = rulesOf(round);
    std::vector<Finding> findings;
    checkExcursions(tracking.excursions().of(round), own, findings);
    Finding gaps{.kind = Finding::Kind::Gaps, .outcome = Finding::Outcome::Met, .limit = own.maxGapS};
    for (const Gap& gap : tracking.resampler().gaps())
        if (gap.startS < cycle.endS && gap.startS + gap.durationS > cycle.startS && gaps.count++ == 0)
            gaps = {Finding::Kind::Gaps, Finding::Outcome::Voids, gap.durationS, own.maxGapS, kNoValue, gap.startS, 1};
    findings.push_back(gaps);
    checkQuality(cycle, own, findings);
    if (!finished && !cycle.complete && cycle.role == Role::Test) {
        const Cycle& trace = *profile.rounds[round].cycle;
        if (!std::isnan(own.iwrHighPct) && !ideals.contains(&trace))
            ideals[&trace] = idealSums(trace);
        checkQualitySoFar(tracking.quality().round(round), ideals.contains(&trace) ? ideals[&trace] : DriveSums(),
                          trace.durationS(), own, findings);
    }
    for (Finding& finding : findings)
        finding.cycle = int(round);
    return findings;
}

Finding Judge::State::checkRate(double rateHz) const {
    double leastHz = kNoValue;
    for (const Step& step : profile.steps)
        leastHz = step.cycle ? std::fmax(leastHz, rules.of(step).leastRateHz) : leastHz;
    return {Finding::Kind::Rate, !fastEnough(rateHz, leastHz) ? Finding::Outcome::Voids : Finding::Outcome::Met, rateHz,
            leastHz};
}

std::optional<Finding> Judge::State::lostSoFar() {
    if (const auto gap = tracking.resampler().firstGap())
        return Finding{.kind = Finding::Kind::Gaps,
                       .outcome = Finding::Outcome::Voids,
                       .timeS = gap->startS,
                       .cycle = int(profile.roundAt(gap->startS))};
    if (auto breach = stops.breach())
        return breach;
    if (std::exchange(checkedTicks, tracking.ticks()) == tracking.ticks())
        return {};
    if (const Finding rate = checkRate(tracking.resampler().slowestHz()); rate.voids())
        return rate;
    if (std::exchange(throttleDoubted, tracking.throttleDoubt().has_value()) != throttleDoubted)
        soundRounds = 0;
    for (size_t round = soundRounds; round <= latestRound(); ++round) {
        std::vector<Finding> findings = checkCycle(round);
        // A bad start is outside the band most of the time, and yet the rest may follow it.
        std::erase_if(findings, [](const Finding& finding) { return finding.kind == Finding::Kind::OtherCycle; });
        if (auto finding = firstVoiding(findings))
            return finding;
    }
    soundRounds = std::min(tracking.quality().roundsRated(), tracking.excursions().openRound());
    return {};
}

void Judge::State::checkEnding(Verdict& verdict, Ending ending) const {
    const Finding::Kind kind = tracking.ticks() == 0                                   ? Finding::Kind::NoSpeed
                               : !verdict.complete && tracking.resampler().endsInGap() ? Finding::Kind::SpeedEnds
                                                                                       : Finding::Kind::Driven;
    verdict.findings.insert(verdict.findings.begin(),
                            {kind, metIf(verdict.complete), verdict.judgedS, profile.durationS()});
    if (ending != Ending::Finished)
        verdict.findings.push_back({ending == Ending::Incomplete ? Finding::Kind::Incomplete : Finding::Kind::Aborted,
                                    verdict.complete ? Finding::Outcome::Warns : Finding::Outcome::Voids});
}

void Judge::State::checkSignal(Verdict& verdict) const {
    verdict.gaps = tracking.resampler().gaps();
    SignalFacts& signal = verdict.signal = tracking.resampler().facts();
    signal.bandMeanS = tracking.bandMeanS();
    Finding rate = checkRate(signal.slowestHz);
    if (!rate.voids() && signal.rateHz < kSlowBelowHz)
        rate.outcome = Finding::Outcome::Warns;
    if (rate.outcome == Finding::Outcome::Warns || !std::isnan(rate.limit))
        verdict.findings.push_back(rate);
    if (signal.dropouts > 0)
        verdict.findings.push_back({.kind = Finding::Kind::Dropouts, .limit = rules.maxGapS, .count = signal.dropouts});
    if (signal.bandMeanS > 0)
        verdict.findings.push_back({.kind = Finding::Kind::Noise, .value = signal.noiseKmh, .limit = signal.bandMeanS});
    if (tracking.throttleDoubt())
        verdict.findings.push_back(*tracking.throttleDoubt());
}

Judge::Judge(const Profile& profile, const TestRules& rules, const Vehicle& vehicle)
    : state_(std::make_unique<State>(profile, rules, vehicle)) {}

Judge::~Judge() = default;

void Judge::add(const DrivePoint& point) {
    if (state_->finished)
        return;
    state_->stops.add(point);
    if (point.running)
        state_->tracking.add(point);
}

Standing Judge::standing() const {
    State& state = *state_;
    if (!state.lost && !state.finished && (state.lost = state.lostSoFar()))
        state.nameCycle(*state.lost);
    const ExcursionCount& excursions = state.tracking.excursions();
    const DriveQuality& quality = state.tracking.quality();
    const size_t round = state.latestRound();
    return {state.scoreOf(excursions.whole(), quality.whole()), round,
            state.scoreOf(excursions.of(round), quality.round(round)), state.lost};
}

void Judge::keepTrace() {
    state_->tracking.keepTrace();
}

Verdict Judge::finish(Ending ending) {
    State& state = *state_;
    Tracking& tracking = state.tracking;
    tracking.finish();
    state.finished = true;

    const DriveQuality& quality = tracking.quality();
    const ExcursionTally& tally = tracking.excursions().whole();
    Verdict verdict{.withinTolerance = tracking.ticks() > 0,
                    .complete = quality.roundsRated() == state.profile.rounds.size(),
                    .judgedS = double(std::max<qint64>(tracking.ticks() - 1, 0)) / kTicksPerS,
                    .counted = tally.counted,
                    .excused = tally.excused,
                    .outsideS = tally.outsideS(),
                    .longestS = tally.longest.durationS,
                    .excusedS = double(tally.excusedTicks) / kTicksPerS,
                    .stoodInS = tracking.stoodInS(),
                    .excursions = tracking.excursions().listed(),
                    .metrics = quality.metricsOf(quality.whole()),
                    .ratesEnergy = quality.ratesEnergy(),
                    .drivenKmh = tracking.takeTrace()};
    for (const Phase& phase : state.profile.phases) {
        const size_t index = verdict.phases.size();
        verdict.phases.push_back({phase.name, phase.startS, phase.endS, tracking.excursions().countedInPhase(index),
                                  quality.metricsOf(quality.phase(index))});
    }
    for (size_t round = 0; round < state.profile.rounds.size(); ++round) {
        verdict.cycles.push_back(state.cycleOf(round));
        // A cycle that was never begun has nothing to check, unless the signal failed in it.
        for (const Finding& finding : state.checkCycle(round)) {
            if (round <= state.latestRound() || finding.voids())
                verdict.findings.push_back(finding);
            if (finding.voids() && finding.kind >= Finding::Kind::LongestExcursion &&
                finding.kind <= Finding::Kind::TimeOutside)
                verdict.withinTolerance = false;
        }
    }
    state.stops.fillIn(verdict);
    state.checkSignal(verdict);
    state.checkEnding(verdict, ending);
    for (Finding& finding : verdict.findings)
        state.nameCycle(finding);
    state.lost = firstVoiding(verdict.findings);
    return verdict;
}

} // namespace dynoaid
