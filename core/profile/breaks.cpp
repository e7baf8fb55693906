#include "core/profile/breaks.h"

#include "core/profile/steady.h"

#include <array>
#include <limits>

namespace dynoaid {
namespace {

bool standsBetween(const Profile& profile, double fromS, double toS) {
    constexpr double kStandingKmh = 0.1;
    double kmh = std::max(profile.speedAt(fromS), profile.speedAt(toS));
    profile.forEachPoint(fromS, toS, [&](double, double pointKmh) { kmh = std::max(kmh, pointKmh); });
    return kmh <= kStandingKmh;
}

bool breaksAtSpeed(const Profile& profile, size_t round) {
    return profile.termsOf(round).steady() && profile.termsOf(round).allowsBreaks();
}

bool breaksBetweenCycles(const Profile& profile, size_t round) {
    if (round == 0 || round >= profile.rounds.size())
        return false;
    const Terms &before = profile.termsOf(round - 1), &own = profile.termsOf(round);
    return before.allowsBreaks() && own.allowsBreaks() && !before.steady() && !own.steady();
}

bool inStandstillOfSeam(const Profile& profile, double atS) {
    const size_t round = profile.roundAt(atS);
    return (breaksBetweenCycles(profile, round) && standsBetween(profile, profile.rounds[round].startS, atS)) ||
           (breaksBetweenCycles(profile, round + 1) && standsBetween(profile, atS, profile.rounds[round].endS()));
}

} // namespace

bool allowsBreaks(const Profile& profile) {
    return std::ranges::any_of(profile.steps, [](const Step& step) { return step.terms.allowsBreaks(); });
}

bool mayBreakBefore(const Profile& profile, size_t round) {
    const double seamS = profile.rounds[round].startS;
    return round > 0 && standsBetween(profile, seamS, seamS) &&
           (breaksBetweenCycles(profile, round) || breaksAtSpeed(profile, round - 1) || breaksAtSpeed(profile, round));
}

bool mayBreakAt(const Profile& profile, double atS) {
    // An export at a fixed rate places a stop only to within a row.
    constexpr double kRowS = 1;
    return breaksAtSpeed(profile, profile.roundAt(atS - kRowS)) ||
           breaksAtSpeed(profile, profile.roundAt(atS + kRowS)) || inStandstillOfSeam(profile, atS);
}

double nextBreakS(const Profile& profile, double fromS) {
    if (inStandstillOfSeam(profile, fromS))
        return fromS;
    for (size_t round = profile.roundAt(fromS); round < profile.rounds.size(); ++round) {
        if (profile.rounds[round].startS >= fromS && mayBreakBefore(profile, round))
            return profile.rounds[round].startS;
        if (breaksAtSpeed(profile, round) && fromS < plateauOf(profile, round).toS)
            return std::max(fromS, plateauOf(profile, round).fromS);
    }
    return std::numeric_limits<double>::infinity();
}

bool earnsBreaks(const Profile& profile, size_t round) {
    const Terms& terms = profile.termsOf(round);
    return terms.breaksByDistance && terms.until != Until::BreakOff;
}

double breaksAllowedS(const Profile& profile, double earningKm) {
    // Sub-Annex 8, 3.4.4.2: up to so many km, so many seconds.
    constexpr std::array<std::pair<double, double>, 4> kByDistance{
        {{100, 600}, {150, 1200}, {200, 1800}, {300, kLongestTabledBreaksS}}};
    double allowedS = 0;
    for (const Step& step : profile.steps) {
        allowedS = std::max(allowedS, step.terms.breaksS);
        if (!step.terms.breaksByDistance)
            continue;
        const auto row = std::ranges::find_if(kByDistance, [&](const auto& each) { return earningKm <= each.first; });
        if (row == kByDistance.end())
            return kNoValue;
        allowedS = std::max(allowedS, row->second);
    }
    return allowedS;
}

} // namespace dynoaid
