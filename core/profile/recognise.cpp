#include "core/profile/recognise.h"

#include "core/profile/events.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

/// Rounding to 0.1 mph moves a speed by up to 0.08 km/h.
constexpr double kCopyRoundingKmh = 0.1;
/// Copies of a cycle differ in how long they stand still at the end.
constexpr double kMostLengthGapS = 60;
// A cycle that starts a second late, and an earlier draft of WLTC, are within both of these. Other cycles are not.
constexpr double kNearMeanGapKmh = 2.5;
constexpr double kNearMeanGapShare = 0.15;

QString rounded(double value) {
    return QString::number(std::round(value * 10) / 10 + 0.0, 'g', 12);
}

/// `kmhPerNumber` turns the trace's numbers into km/h.
Match compare(const Cycle& trace, double kmhPerNumber, const Cycle& cycle) {
    Match match{.cycle = &cycle};
    const auto gapAt = [&](double timeS) {
        const double gapKmh = std::abs(trace.speedAt(timeS) * kmhPerNumber - cycle.speedAt(timeS));
        if (gapKmh > match.worstGapKmh) {
            match.worstGapKmh = gapKmh;
            match.worstAtS = timeS;
        }
        return gapKmh;
    };
    const auto seconds = int(cycle.durationS());
    for (int second = 0; second <= seconds; ++second)
        match.meanGapKmh += gapAt(second) / (seconds + 1);
    const double meanKmh = cycle.distanceKm() / cycle.durationS() * 3600;
    if (!(match.meanGapKmh < std::min(kNearMeanGapKmh, kNearMeanGapShare * meanKmh)))
        return {};
    std::ranges::for_each(trace.timeS, gapAt);
    return match;
}

Match nearestWithScale(const Cycle& trace, double scale, const std::vector<Cycle>& known) {
    Match best;
    for (const Cycle& cycle : known) {
        if (std::abs(cycle.durationS() - trace.durationS()) > kMostLengthGapS)
            continue;
        for (const SpeedUnit unit : {SpeedUnit::Kmh, SpeedUnit::Mph, SpeedUnit::Mps}) {
            Match match = compare(trace, scale * kmhPer(unit), cycle);
            match.unit = unit;
            if (match.cycle && (!best.cycle || match.meanGapKmh < best.meanGapKmh))
                best = match;
        }
    }
    return best;
}

void adopt(Cycle& profile, const Cycle& cycle) {
    profile.sameAs = cycle.name;
    profile.unit = cycle.unit;
    for (QString Cycle::*key : {&Cycle::title, &Cycle::source, &Cycle::rules})
        if ((profile.*key).isEmpty())
            profile.*key = cycle.*key;
    if (profile.phases.size() == 1 && profile.phases.front().name == kWholePhase)
        profile.phases = cycle.phases;
    if (profile.holds.empty() &&
        std::ranges::all_of(profile.cues, [](const Cue& cue) { return cue.kind == Cue::Kind::Grade; })) {
        profile.cues = cycle.cues;
        profile.holds = cycle.holds;
    }
    tidyEvents(profile);
    if (profile.durationS() != cycle.durationS())
        profile.warnings << QObject::tr("it is %1, but lasts %2 s and not %3 s")
                                .arg(cycle.title, rounded(profile.durationS()), rounded(cycle.durationS()));
}

void warnOfAccelerations(Cycle& profile) {
    // US06, the hardest standard cycle, asks for 3.8 m/s² and brakes at 3.1. Tyres on a roller give little more than 6.
    constexpr double kMostAccelerationMps2 = 6;
    constexpr double kLeastChangeKmh = 1; // Less is noise in a measured trace.
    double worstMps2 = kMostAccelerationMps2;
    size_t worst = 0;
    for (size_t i = 1; i < profile.timeS.size(); ++i) {
        const double changeKmh = std::abs(profile.speedKmh[i] - profile.speedKmh[i - 1]);
        const double stepS = profile.timeS[i] - profile.timeS[i - 1];
        if (changeKmh > kLeastChangeKmh && changeKmh > worstMps2 * kKmhPerMps * stepS) {
            worstMps2 = changeKmh / kKmhPerMps / stepS;
            worst = i;
        }
    }
    if (worst > 0)
        profile.warnings << QObject::tr("at %1 s the speed goes from %2 to %3 km/h at %4 m/s², which is hardly "
                                        "drivable; check the units and that row")
                                .arg(rounded(profile.timeS[worst - 1]), rounded(profile.speedKmh[worst - 1]),
                                     rounded(profile.speedKmh[worst]), rounded(worstMps2));
}

} // namespace

bool Match::exact() const {
    return cycle && worstGapKmh <= kCopyRoundingKmh;
}

Match nearestCycle(const Cycle& trace, const std::vector<Cycle>& known) {
    return nearestWithScale(trace, 1, known);
}

void recognise(Cycle& profile, const std::vector<Cycle>& known) {
    const Match match = nearestWithScale(profile, 1 / kmhPer(profile.unit), known);
    if (!match.cycle)
        return;
    if (match.unit != profile.unit)
        profile.warnings << QObject::tr("it was read in %1, but in %2 its numbers would be %3; check the unit")
                                .arg(symbolOf(profile.unit), symbolOf(match.unit), match.cycle->title);
    else if (match.exact())
        adopt(profile, *match.cycle);
    else
        profile.warnings << QObject::tr(
                                "it is near %1 but not the same: %2 km/h away at %3 s; for the standard cycle use %4")
                                .arg(match.cycle->title, rounded(match.worstGapKmh), rounded(match.worstAtS),
                                     match.cycle->name);
}

void warnIfImplausible(Cycle& profile) {
    constexpr double kFastestKmh = 250;
    // A long trace that never leaves a crawl is more likely in m/s.
    constexpr double kCrawlKmh = 15, kLongS = 120;
    constexpr double kSteepestPct = 35;
    const auto range = std::ranges::minmax(profile.speedKmh);
    if (range.max > kFastestKmh || (range.max < kCrawlKmh && profile.durationS() > kLongS))
        profile.warnings << QObject::tr("its top speed is %1 km/h; check the unit").arg(rounded(range.max));
    if (range.min < -kCopyRoundingKmh)
        profile.warnings << QObject::tr("it has speeds below 0, down to %1 km/h").arg(rounded(range.min));
    if (std::ranges::any_of(profile.gradePct, [](double gradePct) { return std::abs(gradePct) > kSteepestPct; }))
        profile.warnings << QObject::tr("it has gradients steeper than %1 %; check their unit").arg(kSteepestPct);
    warnOfAccelerations(profile);
}

} // namespace dynoaid
