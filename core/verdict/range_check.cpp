#include "core/verdict/range_check.h"

#include "core/profile/battery_plan.h"
#include "core/profile/breaks.h"
#include "core/profile/steady.h"

#include <cmath>
#include <map>

namespace dynoaid {
namespace {

/// Sub-Annex 8, 3.4.4.2.
constexpr double kMostEnergyLeftPct = 10;
/// Further from the declared energy than this, the file or the test is likely to be wrong.
constexpr double kOtherCapacityShare = 0.1;
/// The end is settled before the last ramp, which the driver may cut a little.
constexpr double kSteadySlackKm = 0.3;
constexpr double kSteadySlackShare = 0.005;
/// A constant speed that the battery ends may turn out so much shorter than what is left of its plan.
constexpr double kSureShareOfPlan = 0.8;

double drivenKmIn(const Verdict& verdict, size_t round) {
    const CycleVerdict& cycle = verdict.cycles[round];
    double km = cycle.energy.distanceKm;
    for (const Stop& stop : verdict.stops)
        km += stop.atS > cycle.startS && stop.atS <= cycle.endS ? stop.drivenM / 1000 : 0;
    return km;
}

/// The periods of each kind, in the order in which the kinds first come.
class Periods {
public:
    void add(const QString& name, const Energy& energy) {
        if (!names_.contains(name))
            names_ << name;
        periods_[name].push_back(energy);
    }

    void appendTo(std::vector<RangePart>& parts, double usableWh) const {
        for (const QString& name : names_)
            parts.push_back(rangePartOf(name, periods_.at(name), usableWh));
    }

private:
    QStringList names_;
    std::map<QString, std::vector<Energy>> periods_;
};

/// Only cycles that were driven whole count, also for their phases.
std::vector<RangePart> rangeParts(const Verdict& verdict, const Profile& profile, size_t wholeRounds, double usableWh) {
    Periods cycles, city, phases;
    for (size_t round = 0; round < wholeRounds; ++round) {
        const Cycle& cycle = *profile.rounds[round].cycle;
        if (profile.termsOf(round).steady() || verdict.cycles[round].role != Role::Test)
            continue;
        const size_t first = profile.phaseAt(profile.rounds[round].startS + kHalfTickS), count = cycle.phases.size();
        const bool beginsInCity = count >= 2 && cycle.phases[0].name == u"low" && cycle.phases[1].name == u"medium";
        if (!beginsInCity || count > 2)
            cycles.add(cycle.name, verdict.cycles[round].energy);
        if (beginsInCity) {
            const Energy &low = verdict.phases[first].energy, &medium = verdict.phases[first + 1].energy;
            city.add("city", {.wh = low.wh + medium.wh, .distanceKm = low.distanceKm + medium.distanceKm});
        }
        for (size_t i = 0; count > 1 && i < count; ++i)
            phases.add(cycle.phases[i].name, verdict.phases[first + i].energy);
    }
    std::vector<RangePart> parts;
    for (const Periods* periods : {&cycles, &city, &phases})
        periods->appendTo(parts, usableWh);
    return parts;
}

void checkBreakOff(Verdict& verdict, const Profile& profile, const BreakOff& breakOff, const AfterBreakOff& after) {
    using enum Finding::Outcome;
    const int round = int(breakOff.round);
    const double beganS = breakOff.timeS - kBreakOffAfterS;
    if (!breakOff.floored && (breakOff.stood || !std::isnan(breakOff.throttlePct)))
        verdict.findings.push_back({.kind = Finding::Kind::NotFloored,
                                    .outcome = breakOff.stood ? Voids : Warns,
                                    .value = breakOff.throttlePct,
                                    .timeS = beganS,
                                    .cycle = round});
    if (profile.termsOf(breakOff.round).steady() && beganS < plateauOf(profile, breakOff.round).fromS + kTickS)
        verdict.findings.push_back(
            {.kind = Finding::Kind::RunUp, .outcome = Voids, .limit = kRunUpS, .timeS = beganS, .cycle = round});
    const bool late = after.movingS > kStopAfterBreakOffS;
    verdict.findings.push_back({Finding::Kind::StopAfterBreakOff,
                                late            ? Warns
                                : after.stopped ? Met
                                                : NotApplied,
                                late || after.stopped ? after.movingS : kNoValue, kStopAfterBreakOffS});
}

void checkChoice(Verdict& verdict, const Profile& profile, RangeTest test, double rangeKm) {
    const std::optional<size_t> round = firstTestCycle(profile);
    if (test == RangeTest::None || !round || std::isnan(rangeKm))
        return;
    const double borderKm = kCyclesForShortenedTest * profile.rounds[*round].cycle->distanceKm();
    const bool shortened = test == RangeTest::Shortened;
    verdict.findings.push_back({Finding::Kind::RangeTestChoice, metIf(shortened == (rangeKm >= borderKm)), rangeKm,
                                shortened ? kNoValue : borderKm, shortened ? borderKm : kNoValue});
}

} // namespace

std::optional<size_t> firstRatedWith(const Profile& profile, size_t round, const std::optional<BreakOff>& breakOff) {
    const Terms& terms = profile.termsOf(round);
    if (terms.steady())
        return {};
    if (terms.until == Until::BreakOff) {
        if (breakOff && round + 1 == breakOff->round)
            return {};
        return breakOff && round == breakOff->round && round > 0 && profile.termsOf(round - 1).until == Until::BreakOff
                   ? round - 1
                   : round;
    }
    const auto inSegment = [&](size_t other) {
        return other < profile.rounds.size() && !terms.segment.isEmpty() &&
               profile.termsOf(other).segment == terms.segment && !profile.termsOf(other).steady() &&
               profile.termsOf(other).until != Until::BreakOff;
    };
    if (inSegment(round + 1))
        return {};
    while (round > 0 && inSegment(round - 1))
        --round;
    return round;
}

RangePart rangePartOf(const QString& name, const std::vector<Energy>& periods, double usableWh) {
    const double others = double(periods.size()) - 1, firstShare = others > 0 ? periods.front().wh / usableWh : 1;
    double whPerKm = firstShare * periods.front().whPerKm();
    for (size_t i = 1; i < periods.size(); ++i)
        whPerKm += (1 - firstShare) / others * periods[i].whPerKm();
    return {name, int(periods.size()), whPerKm, whPerKm > 0 ? usableWh / whPerKm : kNoValue};
}

void checkSteps(Verdict& verdict, const Profile& profile, double breaksS) {
    double earningKm = 0;
    for (size_t round = 0; round < verdict.cycles.size(); ++round) {
        const Terms& terms = profile.termsOf(round);
        const double km = drivenKmIn(verdict, round);
        earningKm += earnsBreaks(profile, round) ? km : 0;
        if (terms.until == Until::Distance && verdict.cycles[round].complete)
            verdict.findings.push_back(
                {.kind = Finding::Kind::SteadyDistance,
                 .outcome = metIf(km >= (1 - kSteadySlackShare) * terms.distanceKm - kSteadySlackKm),
                 .value = km,
                 .least = terms.distanceKm,
                 .cycle = int(round)});
    }
    if (!allowsBreaks(profile))
        return;
    const double allowedS = breaksAllowedS(profile, earningKm);
    const bool asAdvised = std::isnan(allowedS) && breaksS > kLongestTabledBreaksS;
    verdict.findings.push_back(
        {Finding::Kind::Breaks, asAdvised ? Finding::Outcome::Warns : metIf(!(breaksS > allowedS)), breaksS, allowedS});
}

void checkRange(Verdict& verdict, const Profile& profile, const Vehicle& vehicle, const EnergyMeter& energy,
                const std::optional<BreakOff>& breakOff, const AfterBreakOff& after) {
    RangeFigures& range = verdict.range.emplace();
    range.drivenKm = verdict.energy.distanceKm;
    if (!breakOff)
        return;
    range.breakOffS = breakOff->timeS;
    range.usableWh = verdict.energy.wh;
    checkBreakOff(verdict, profile, *breakOff, after);

    const Terms& terms = profile.termsOf(breakOff->round);
    range.parts = rangeParts(verdict, profile, breakOff->round, range.usableWh);
    if (!firstTestCycle(profile))
        range.parts = {rangePartOf(profile.rounds[breakOff->round].cycle->name, {verdict.energy}, range.usableWh)};
    if (range.parts.empty())
        verdict.findings.push_back({Finding::Kind::NoRange, Finding::Outcome::Voids});
    else
        checkChoice(verdict, profile, terms.rangeTest, range.parts.front().rangeKm);
    if (const double leftPct = 100 * energy.whWithStops(breakOff->round) / range.usableWh;
        terms.rangeTest == RangeTest::Shortened && !std::isnan(leftPct))
        verdict.findings.push_back(
            {Finding::Kind::EnergyLeft, metIf(leftPct <= kMostEnergyLeftPct), leftPct, kMostEnergyLeftPct});
    if (std::abs(range.usableWh / 1000 / vehicle.batteryKwh - 1) > kOtherCapacityShare)
        verdict.findings.push_back(
            {Finding::Kind::OtherCapacity, Finding::Outcome::Warns, range.usableWh / 1000, vehicle.batteryKwh});
}

std::optional<Finding> outgrowsConsecutiveCycles(const Profile& profile, size_t wholeRounds) {
    const std::optional<size_t> first = firstTestCycle(profile);
    if (!first || profile.termsOf(*first).rangeTest != RangeTest::Consecutive)
        return {};
    const size_t fourth = *first + size_t(kCyclesForShortenedTest);
    if (fourth >= wholeRounds || profile.rounds[fourth].cycle->name != profile.rounds[*first].cycle->name)
        return {};
    return Finding{.kind = Finding::Kind::RangeTestChoice,
                   .outcome = Finding::Outcome::Voids,
                   .limit = kCyclesForShortenedTest * profile.rounds[*first].cycle->distanceKm()};
}

double breaksSureS(const Profile& profile, double atS) {
    double km = 0;
    for (size_t round = 0; round < profile.rounds.size(); ++round) {
        if (!earnsBreaks(profile, round))
            continue;
        const Round& own = profile.rounds[round];
        const double aheadShare = std::clamp((own.endS() - atS) / own.cycle->durationS(), 0.0, 1.0);
        // What is really driven may be short of the plan by the width of the band.
        const double sureShare = 1 - 2 / profile.termsOf(round).steadyKmh;
        km += own.cycle->distanceKm() * sureShare *
              (1 - (profile.termsOf(round).until == Until::Battery ? (1 - kSureShareOfPlan) * aheadShare : 0));
    }
    const double allowedS = breaksAllowedS(profile, km);
    return std::isnan(allowedS) ? kLongestTabledBreaksS : allowedS;
}

} // namespace dynoaid
