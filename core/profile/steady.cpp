#include "core/profile/steady.h"

#include "core/profile/events.h"
#include "core/profile/trace.h"

#include <cmath>

namespace dynoaid {
namespace {

/// Of a constant speed's points.
constexpr size_t kPlateauStart = 3;
constexpr size_t kPlateauEnd = 4;
constexpr double kSameInstantInPlanS = 1e-6;

double rampS(double fromKmh, double toKmh) {
    constexpr double kGentleKmhPerS = 2.5;
    constexpr double kLongestRampS = 50; // It leaves some of the run-up's minute to settle in.
    return std::clamp(std::ceil(std::abs(toKmh - fromKmh) / kGentleKmhPerS), 1.0, kLongestRampS);
}

void lengthen(Profile& profile, size_t round, double byS) {
    const double fromS = plateauOf(profile, round).toS - kSameInstantInPlanS;
    const auto move = [&](double& timeS) { timeS += timeS >= fromS ? byS : 0; };
    auto cycle = std::make_shared<Cycle>(*profile.rounds[round].cycle);
    for (size_t i = kPlateauEnd; i < cycle->timeS.size(); ++i)
        cycle->timeS[i] += byS;
    tidyOutline(*cycle, cycle->durationS());
    profile.steps[profile.rounds[round].step].cycle = profile.rounds[round].cycle = cycle;
    for (Round& later : profile.rounds)
        move(later.startS);
    for (Phase& phase : profile.phases) {
        move(phase.startS);
        move(phase.endS);
    }
    for (Cue& cue : profile.cues)
        move(cue.timeS);
    for (Hold& hold : profile.holds)
        move(hold.timeS);
}

} // namespace

Cycle steadyCycle(Cycle named, const Terms& terms, double fromKmh, bool toRest) {
    constexpr double kStandS = 5, kSettleS = 10;
    const double kmh = terms.steadyKmh, reachedS = kStandS + rampS(fromKmh, kmh);
    const double fromS = fromKmh > 0 ? reachedS + kSettleS : kRunUpS, toS = fromS + terms.plannedS;
    named.timeS = {0, kStandS, reachedS, fromS, toS};
    named.speedKmh = {fromKmh, fromKmh, kmh, kmh, kmh};
    named.gradePct.clear();
    if (toRest) {
        named.timeS.insert(named.timeS.end(), {toS + rampS(kmh, 0), toS + rampS(kmh, 0) + kSettleS});
        named.speedKmh.insert(named.speedKmh.end(), {0, 0});
    }
    tidyOutline(named, named.durationS());
    return named;
}

Plateau plateauOf(const Profile& profile, size_t round) {
    const Round& own = profile.rounds[round];
    return {own.startS + own.cycle->timeS[kPlateauStart], own.startS + own.cycle->timeS[kPlateauEnd]};
}

bool onRamp(const Profile& profile, size_t round, double atS) {
    if (!profile.termsOf(round).steady())
        return false;
    const Plateau plateau = plateauOf(profile, round);
    return atS < plateau.fromS - kSameInstantInPlanS || atS > plateau.toS + kSameInstantInPlanS;
}

std::vector<double> steadyLengthsOf(const Profile& profile) {
    return steadyLengthsWith(profile, profile.rounds.size(), 0);
}

std::vector<double> steadyLengthsWith(const Profile& profile, size_t round, double lengthS) {
    std::vector<double> lengths;
    for (size_t each = 0; each < profile.rounds.size(); ++each)
        if (const std::vector<double>& timeS = profile.rounds[each].cycle->timeS; profile.termsOf(each).steady())
            lengths.push_back(each == round ? lengthS : timeS[kPlateauEnd] - timeS[kPlateauStart]);
    return lengths;
}

void retime(Profile& profile, const std::vector<double>& steadyS) {
    size_t index = 0;
    for (size_t round = 0; round < profile.rounds.size(); ++round) {
        if (!profile.termsOf(round).steady())
            continue;
        // They may come from a file, or from the network.
        const double givenS = index < steadyS.size() ? steadyS[index++] : kNoValue;
        const double wantedS = givenS >= 1 && givenS <= kLongestProfileS ? givenS : profile.termsOf(round).plannedS;
        const Plateau plateau = plateauOf(profile, round);
        if (const double byS = wantedS - (plateau.toS - plateau.fromS); std::abs(byS) > kSameInstantInPlanS)
            lengthen(profile, round, byS);
    }
}

void cutAfter(Profile& profile, double atS) {
    const size_t last = profile.roundAt(atS - kSameInstantInPlanS), step = profile.rounds[last].step;
    if (profile.termsOf(last).steady() && !onRamp(profile, last, atS))
        retime(profile, steadyLengthsWith(profile, last, std::max(atS - plateauOf(profile, last).fromS, 1.0)));
    profile.rounds.resize(last + 1);
    profile.steps.resize(step + 1);
    profile.steps.back().repeat = int(std::ranges::count(profile.rounds, step, &Round::step));
    std::erase_if(profile.holds, [&](const Hold& hold) { return hold.timeS >= profile.durationS(); });
    tidyOutline(profile, profile.durationS());
}

bool hasTerms(const Profile& profile) {
    return std::ranges::any_of(profile.steps, [](const Step& step) { return step.terms != Terms(); });
}

} // namespace dynoaid
