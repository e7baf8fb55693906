#include "core/verdict/judge.h"

#include "core/profile/breaks.h"
#include "core/profile/free_drive.h"
#include "core/profile/steady.h"
#include "core/verdict/free_verdict.h"
#include "core/verdict/limits.h"
#include "core/verdict/range_check.h"
#include "core/verdict/stop_check.h"
#include "core/verdict/tracking.h"

#include <cmath>
#include <limits>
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
    State(Profile ownProfile, TestRules ownRules, Vehicle ownVehicle)
        : profile(std::move(ownProfile)), rules(std::move(ownRules)), vehicle(std::move(ownVehicle)),
          tracking(profile, rules, vehicle, energy) {}

    const Rules& rulesOf(size_t round) const { return rules.of(profile.steps[profile.rounds[round].step]); }
    size_t latestRound() const {
        return tracking.breakOff() ? tracking.breakOff()->round
                                   : profile.roundAt((double(tracking.ticks()) - 1.5) / kTicksPerS);
    }
    Metrics metricsIn(size_t round, const QualitySums& sums) const;
    CycleVerdict cycleOf(size_t round) const;
    Score scoreOf(const ExcursionTally& tally, const QualitySums& sums, const Energy& drawn) const;
    void nameCycle(Finding& finding) const;
    void checkRating(size_t round, std::vector<Finding>& findings);
    std::vector<Finding> checkCycle(size_t round);
    Finding checkRate(double rateHz) const;
    std::optional<Finding> lostSoFar();
    void checkEnding(Verdict& verdict, Ending ending) const;
    void checkSignal(Verdict& verdict) const;
    void checkEnergy(Verdict& verdict) const;
    void watchStop(const DrivePoint& point);

    Profile profile;
    const TestRules rules;
    const Vehicle vehicle;
    const bool hasBreaks = allowsBreaks(profile);
    EnergyMeter energy{profile};
    Tracking tracking;
    StopCheck stops{profile, rules};
    std::map<const Cycle*, DriveSums> ideals;
    size_t soundRounds = 0; ///< The first so many are over and valid, with the throttle as it was believed then.
    bool throttleDoubted = false;
    qint64 checkedTicks = 0;
    std::optional<Finding> lost;
    bool finished = false;
    double brokeOffS = kNoValue; ///< On the clock of the points.

    AfterBreakOff afterBreakOff;
    double rangeKm = kNoValue;
};

/// At a constant speed the target has no accelerating to rate against.
Metrics Judge::State::metricsIn(size_t round, const QualitySums& sums) const {
    Metrics metrics = tracking.quality().metricsOf(sums);
    if (profile.termsOf(round).steady())
        metrics.iwr = metrics.ascr = kNoValue;
    return metrics;
}

CycleVerdict Judge::State::cycleOf(size_t round) const {
    const Round& own = profile.rounds[round];
    const Metrics removed = tracking.noiseRemoved(round);
    const std::optional<BreakOff>& breakOff = tracking.breakOff();
    const bool brokeOff = breakOff && breakOff->round == round;
    return {own.cycle->name,
            profile.steps[own.step].role,
            rulesOf(round).name,
            own.startS,
            brokeOff ? breakOff->timeS : own.endS(),
            !brokeOff && round < tracking.quality().roundsRated(),
            tracking.excursions().of(round).counted,
            metricsIn(round, tracking.quality().round(round)),
            kDoubtfulShare * removed.iwr,
            kDoubtfulShare * removed.rmsseKmh,
            energy.ofRound(round)};
}

Score Judge::State::scoreOf(const ExcursionTally& tally, const QualitySums& sums, const Energy& drawn) const {
    const Metrics metrics = tracking.quality().metricsOf(sums);
    const bool rated = finished || sums.target.inertialWorkJPerKg >= kLeastWorkJPerKg;
    return {tally.counted, metrics.rmsseKmh, rated ? metrics.iwr : kNoValue, tally.outsideS(), drawn};
}

void Judge::State::nameCycle(Finding& finding) const {
    if (finding.cycle >= 0 && profile.rounds.size() > 1)
        finding.cycleName = profile.rounds[size_t(finding.cycle)].cycle->name;
}

void Judge::State::checkRating(size_t round, std::vector<Finding>& findings) {
    const std::optional<size_t> first = firstRatedWith(profile, round, tracking.breakOff());
    // Until the next one is whole, it may yet be joined to that.
    const bool mayBeJoined =
        !finished && profile.termsOf(round).until == Until::BreakOff && round + 1 >= tracking.quality().roundsRated();
    if (!first || mayBeJoined)
        return;
    const Rules& own = rulesOf(round);
    CycleVerdict cycle = cycleOf(round);
    cycle.complete = cycle.complete || (tracking.breakOff() && tracking.breakOff()->round == round);
    cycle.metrics = tracking.quality().metricsOf(tracking.quality().rounds(*first, round));
    const size_t before = findings.size();
    checkQuality(cycle, own, findings);
    for (size_t i = before; i < findings.size(); ++i)
        findings[i].joined = int(round - *first);
    if (!finished && !cycle.complete && *first == round && cycle.role == Role::Test) {
        const Cycle& trace = *profile.rounds[round].cycle;
        if (!std::isnan(own.iwrHighPct) && !ideals.contains(&trace))
            ideals[&trace] = idealSums(trace);
        checkQualitySoFar(tracking.quality().round(round), ideals.contains(&trace) ? ideals[&trace] : DriveSums(),
                          trace.durationS(), own, findings);
    }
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
    checkRating(round, findings);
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
    if (auto gap = profile.endsAtBreakOff() ? energy.lost() : std::nullopt)
        return gap;
    // A limit that goes by distance is known only at the end.
    if (const double allowedS = hasBreaks ? breaksAllowedS(profile, std::numeric_limits<double>::infinity()) : kNoValue;
        stops.breaksS() > allowedS)
        return Finding{Finding::Kind::Breaks, Finding::Outcome::Voids, stops.breaksS(), allowedS};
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
    soundRounds -= soundRounds > 0 && profile.endsAtBreakOff() ? 1 : 0;
    return {};
}

void Judge::State::checkEnding(Verdict& verdict, Ending ending) const {
    const Finding::Kind kind = tracking.ticks() == 0                                   ? Finding::Kind::NoSpeed
                               : !verdict.complete && tracking.resampler().endsInGap() ? Finding::Kind::SpeedEnds
                               : profile.endsAtBreakOff()                              ? Finding::Kind::BreakOff
                                                                                       : Finding::Kind::Driven;
    verdict.findings.insert(verdict.findings.begin(),
                            {kind, metIf(verdict.complete), verdict.judgedS, profile.durationS(), kNoValue,
                             tracking.breakOff() ? tracking.breakOff()->timeS : kNoValue});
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
    if (const std::optional<Finding> doubt = tracking.throttleDoubt())
        verdict.findings.push_back(*doubt);
}

void Judge::State::checkEnergy(Verdict& verdict) const {
    verdict.energy = energy.whole();
    if (energy.measured())
        verdict.battery = energy.facts();
    energy.check(profile.endsAtBreakOff(), verdict.findings);
    checkSteps(verdict, profile, stops.breaksS());
    if (profile.endsAtBreakOff())
        checkRange(verdict, profile, vehicle, energy, tracking.breakOff(), afterBreakOff);
}

void Judge::State::watchStop(const DrivePoint& point) {
    constexpr double kStoppedKmh = 3, kStoppedForS = 0.5;
    if (afterBreakOff.stopped || !std::isfinite(point.rawKmh))
        return;
    if (std::abs(point.rawKmh) > kStoppedKmh)
        afterBreakOff.movingS = std::max(point.timeS - brokeOffS, 0.0);
    afterBreakOff.stopped = point.timeS - brokeOffS > afterBreakOff.movingS + kStoppedForS;
}

Judge::Judge(const Profile& profile, const TestRules& rules, const Vehicle& vehicle)
    : state_(std::make_unique<State>(profile, rules, vehicle)) {}

Judge::~Judge() = default;

void Judge::add(const DrivePoint& point) {
    if (state_->finished)
        return;
    State& state = *state_;
    state.energy.add(point);
    if (state.tracking.breakOff())
        return state.watchStop(point);
    state.stops.add(point);
    if (point.running)
        state.tracking.add(point);
    if (state.tracking.breakOff()) {
        state.energy.endAt(breakOffS());
        state.brokeOffS = point.timeS - point.profileTimeS + breakOffS();
    }
}

double Judge::breakOffS() const {
    const std::optional<BreakOff>& breakOff = state_->tracking.breakOff();
    return breakOff ? breakOff->timeS : kNoValue;
}

void Judge::retime(const std::vector<double>& steadyS) {
    dynoaid::retime(state_->profile, steadyS);
    state_->tracking.retimed();
}

Standing Judge::standing() const {
    State& state = *state_;
    if (isFree(state.profile)) {
        Standing standing;
        standing.lost = noProfileFinding();
        return standing;
    }
    if (!state.lost && !state.finished && (state.lost = state.lostSoFar()))
        state.nameCycle(*state.lost);
    const ExcursionCount& excursions = state.tracking.excursions();
    const DriveQuality& quality = state.tracking.quality();
    const size_t round = state.latestRound();
    return {state.scoreOf(excursions.whole(), quality.whole(), state.energy.whole()),
            round,
            state.scoreOf(excursions.of(round), quality.round(round), state.energy.ofRound(round)),
            state.lost,
            state.hasBreaks
                ? breaksSureS(state.profile, double(state.tracking.ticks()) / kTicksPerS) - state.stops.breaksS()
                : kNoValue,
            state.rangeKm};
}

void Judge::keepTrace() {
    state_->tracking.keepTrace();
}

Verdict Judge::finish(Ending ending) {
    State& state = *state_;
    Tracking& tracking = state.tracking;
    tracking.finish();
    state.finished = true;
    const std::optional<BreakOff>& breakOff = tracking.breakOff();
    if (breakOff)
        state.energy.endAt(breakOff->timeS);
    state.energy.finish();
    // What a range test had laid out beyond its end was never due.
    const bool cut = state.profile.endsAtBreakOff();
    const size_t rounds = cut ? state.latestRound() + 1 : state.profile.rounds.size();
    const double endS = breakOff ? std::min(breakOff->timeS, state.profile.rounds[rounds - 1].endS())
                                 : state.profile.rounds[rounds - 1].endS();

    const DriveQuality& quality = tracking.quality();
    const ExcursionTally& tally = tracking.excursions().whole();
    Verdict verdict{.withinTolerance = tracking.ticks() > 0,
                    .complete = cut ? breakOff.has_value() : quality.roundsRated() == state.profile.rounds.size(),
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
        if (cut && phase.startS >= endS)
            break;
        verdict.phases.push_back(
            {phase.name, phase.startS, cut ? std::min(phase.endS, endS) : phase.endS,
             tracking.excursions().countedInPhase(index),
             state.metricsIn(state.profile.roundAt((phase.startS + phase.endS) / 2), quality.phase(index)),
             state.energy.ofPhase(index)});
    }
    for (size_t round = 0; round < rounds; ++round) {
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
    state.checkEnergy(verdict);
    state.checkEnding(verdict, ending);
    if (verdict.range && !verdict.range->parts.empty())
        state.rangeKm = verdict.range->parts.front().rangeKm;
    for (Finding& finding : verdict.findings)
        state.nameCycle(finding);
    state.lost = firstVoiding(verdict.findings);
    return isFree(state.profile) ? withoutTrace(std::move(verdict)) : std::move(verdict);
}

} // namespace dynoaid
