#include "core/verdict/judge.h"

#include "core/profile/breaks.h"
#include "core/profile/free_drive.h"
#include "core/profile/steady.h"
#include "core/verdict/cycle_check.h"
#include "core/verdict/free_verdict.h"
#include "core/verdict/limits.h"
#include "core/verdict/range_check.h"
#include "core/verdict/stop_check.h"
#include "core/verdict/tracking.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace dynoaid {
namespace {

/// About one start to 25 km/h. Before that, a running IWR says nothing.
constexpr double kLeastWorkJPerKg = 25;
/// 10 Hz, less what a logger's clock may be off.
constexpr double kSlowBelowHz = 9.8;

bool isOfExcursions(const Finding& finding) {
    return finding.kind >= Finding::Kind::LongestExcursion && finding.kind <= Finding::Kind::TimeOutside;
}

std::optional<Finding> firstVoiding(const std::vector<Finding>& findings) {
    const auto found = std::ranges::find_if(findings, &Finding::voids);
    return found == findings.end() ? std::nullopt : std::optional(*found);
}

} // namespace

struct Judge::State {
    State(Profile ownProfile, TestRules ownRules, Vehicle ownVehicle)
        : profile(std::move(ownProfile)), rules(std::move(ownRules)), vehicle(std::move(ownVehicle)),
          tracking(profile, rules, vehicle, energy) {}

    size_t latestRound() const {
        return tracking.breakOff() ? tracking.breakOff()->round
                                   : profile.roundAt((double(tracking.ticks()) - 1.5) / kTicksPerS);
    }
    Score scoreOf(const ExcursionTally& tally, const QualitySums& sums, const Energy& drawn) const;
    void nameCycle(Finding& finding) const;
    Finding checkRate(double rateHz) const;
    std::optional<Finding> lostSoFar();
    void checkCycles(Verdict& verdict);
    void listPhases(Verdict& verdict) const;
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
    CycleCheck cycles{profile, rules, tracking, energy};
    size_t soundRounds = 0; ///< The first so many are over and valid, with the throttle as it was believed then.
    bool throttleDoubted = false;
    qint64 checkedTicks = 0;
    std::optional<Finding> lost;
    bool finished = false;
    double brokeOffS = kNoValue; ///< On the clock of the points.

    AfterBreakOff afterBreakOff;
    double rangeKm = kNoValue;
};

Score Judge::State::scoreOf(const ExcursionTally& tally, const QualitySums& sums, const Energy& drawn) const {
    const Metrics metrics = tracking.quality().metricsOf(sums);
    const bool rated = finished || sums.target.inertialWorkJPerKg >= kLeastWorkJPerKg;
    return {tally.counted, metrics.rmsseKmh, rated ? metrics.iwr : kNoValue, tally.outsideS(), drawn};
}

void Judge::State::nameCycle(Finding& finding) const {
    if (finding.cycle >= 0 && profile.rounds.size() > 1)
        finding.cycleName = profile.rounds[size_t(finding.cycle)].cycle->name;
}

Finding Judge::State::checkRate(double rateHz) const {
    const double leastHz = leastRateHz(profile, rules);
    return {Finding::Kind::Rate, metIf(fastEnough(rateHz, leastHz)), rateHz, leastHz};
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
    if (auto outgrown = outgrowsConsecutiveCycles(profile, tracking.quality().roundsRated()))
        return outgrown;
    if (std::exchange(throttleDoubted, tracking.throttleDoubt().has_value()) != throttleDoubted)
        soundRounds = 0;
    for (size_t round = soundRounds; round <= latestRound(); ++round) {
        std::vector<Finding> findings = cycles.findingsOf(round, finished);
        // A bad start is outside the band most of the time, and yet the rest may follow it.
        std::erase_if(findings, [](const Finding& finding) { return finding.kind == Finding::Kind::OtherCycle; });
        if (auto finding = firstVoiding(findings))
            return finding;
    }
    soundRounds = std::min(tracking.quality().roundsRated(), tracking.excursions().openRound());
    soundRounds -= soundRounds > 0 && profile.endsAtBreakOff() ? 1 : 0;
    return {};
}

void Judge::State::checkCycles(Verdict& verdict) {
    // What a range test had laid out beyond its end was never due.
    const size_t rounds = profile.endsAtBreakOff() ? latestRound() + 1 : profile.rounds.size();
    for (size_t round = 0; round < rounds; ++round) {
        verdict.cycles.push_back(cycles.verdictOf(round));
        for (const Finding& finding : cycles.findingsOf(round, finished)) {
            // A cycle that was never begun has nothing to check, unless the signal failed in it.
            if (round <= latestRound() || finding.voids())
                verdict.findings.push_back(finding);
            if (finding.voids() && isOfExcursions(finding))
                verdict.withinTolerance = false;
        }
    }
}

void Judge::State::listPhases(Verdict& verdict) const {
    const double endS = profile.endsAtBreakOff()
                            ? std::min(verdict.cycles.back().endS, profile.rounds[latestRound()].endS())
                            : std::numeric_limits<double>::infinity();
    for (size_t index = 0; index < profile.phases.size() && profile.phases[index].startS < endS; ++index) {
        const Phase& phase = profile.phases[index];
        const size_t round = profile.roundAt((phase.startS + phase.endS) / 2);
        verdict.phases.push_back({phase.name, phase.startS, std::min(phase.endS, endS),
                                  tracking.excursions().countedInPhase(index),
                                  cycles.metricsIn(round, tracking.quality().phase(index)), energy.ofPhase(index)});
    }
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
    // The first cause stays, but an excursion that is too long may still be growing.
    if (!state.finished && (!state.lost || state.lost->kind == Finding::Kind::LongestExcursion)) {
        if (std::optional<Finding> now = state.lostSoFar(); now && (!state.lost || now->kind == state.lost->kind)) {
            state.nameCycle(*now);
            state.lost = std::move(now);
        }
    }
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

    const bool cut = state.profile.endsAtBreakOff();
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
    state.checkCycles(verdict);
    state.listPhases(verdict);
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
