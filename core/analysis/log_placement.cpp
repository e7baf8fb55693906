#include "core/analysis/log_placement.h"

#include "core/profile/library.h"

#include <cmath>

namespace dynoaid {
namespace {

/// Samples this far outside the profile's time still tell its first and last tick.
constexpr double kLogMarginS = 2;
/// A stretch of a log that fits this close to where it was due shows the driver's lag, and neither a hold nor a cut.
constexpr double kMostLagS = 2;
constexpr double kNearlyAsGoodKmh = 1;
/// A stretch is looked for until the vehicle has been moving for so much longer than the hold and the stretch should
/// take.
constexpr double kSearchBeyondS = 1800;
/// Another cycle gets its name only if it fits this well.
constexpr double kNamedShare = 0.4;

/// How much of the log it explains, so that the NEDC wins over its urban part, and the UDDS over an FTP-75 that is cut
/// short.
double weightOf(const FoundCycle& found) {
    return found.profile.durationS() * (1 - found.fit.share / kNamedShare / 2);
}

} // namespace

double firstHoldS(const Profile& profile) {
    const auto hold = std::ranges::upper_bound(profile.holds, 0.0, {}, &Hold::timeS);
    return hold == profile.holds.end() ? profile.durationS() : hold->timeS;
}

std::optional<double> findStart(const Alignment& alignment, const Profile& profile) {
    const std::vector<TraceFit> fits = alignment.findAll(profile, 0, firstHoldS(profile));
    if (fits.empty())
        return {};
    const double goodKmh = std::ranges::min(fits, {}, &TraceFit::misfitKmh).misfitKmh + kNearlyAsGoodKmh;
    const double startS =
        std::ranges::find_if(fits, [&](const TraceFit& fit) { return fit.misfitKmh <= goodKmh; })->offsetS;
    // A log that was cut to the cycle has no room for the driver's lead or lag, which must not make it too short.
    const double latestS = std::max(alignment.lastS() - 0.1 - profile.durationS(), alignment.firstS());
    const double fittingS = std::clamp(startS, alignment.firstS(), latestS);
    return std::round((std::abs(fittingS - startS) <= kMostLagS ? fittingS : startS) * 1e6) / 1e6;
}

Placement place(const Alignment* alignment, const Profile& profile, double startS) {
    Placement placement{{{0, profile.durationS(), startS}}};
    for (auto hold = profile.holds.begin(); alignment && hold != profile.holds.end();) {
        const double fromS = hold->timeS, dueS = placement.stretches.back().offsetS;
        double longestS = 0;
        for (; hold != profile.holds.end() && hold->timeS == fromS; ++hold)
            longestS += std::fmax(hold->minS, hold->maxS);
        const double toS = hold == profile.holds.end() ? profile.durationS() : hold->timeS;
        if (alignment->lastS() <= fromS + dueS)
            break;
        const double mostS = alignment->movesAfterS(fromS + dueS) - fromS + longestS + (toS - fromS) + kSearchBeyondS;
        const double offsetS = alignment->findNext(profile, fromS, toS, dueS, mostS).offsetS;
        if (offsetS - dueS >= kMostLagS) {
            placement.stretches.back().toS = fromS;
            placement.stretches.push_back({fromS, profile.durationS(), offsetS});
        }
    }
    return placement;
}

void forEachPlacedPoint(const SpeedLog& log, const Placement& placement,
                        const std::function<void(const DrivePoint&)>& visit) {
    auto stretch = placement.stretches.begin();
    for (size_t row = size_t(std::ranges::lower_bound(log.timeS, placement.startS() - kLogMarginS) - log.timeS.begin());
         row < log.timeS.size() && log.timeS[row] <= placement.endS() + kLogMarginS; ++row) {
        DrivePoint point = log[row];
        // Rounded, so that a clock of large numbers still meets the ticks exactly.
        const auto timeIn = [&](const Placement::Stretch& own) {
            return std::round((point.timeS - own.offsetS) * 1e6) / 1e6;
        };
        while (stretch + 1 != placement.stretches.end() && timeIn(stretch[1]) > stretch[1].fromS)
            ++stretch;
        point.running = stretch + 1 == placement.stretches.end() || timeIn(*stretch) <= stretch->toS;
        point.profileTimeS = point.running ? timeIn(*stretch) : stretch->toS;
        visit(point);
    }
}

std::vector<FoundCycle> findCycles(const Alignment& alignment, const Profile* expected) {
    std::vector<FoundCycle> candidates;
    const auto lookFor = [&](const Profile& profile, bool known) {
        for (const TraceFit& fit : alignment.findAll(profile, 0, firstHoldS(profile))) {
            if (known && fit.share >= kNamedShare)
                continue;
            const Placement placement = place(&alignment, profile, fit.offsetS);
            const Placement::Stretch& last = placement.stretches.back();
            const bool whole =
                last.fromS == 0
                    ? firstHoldS(profile) == profile.durationS()
                    : alignment.findNext(profile, last.fromS, last.toS, last.offsetS, last.offsetS).share < kNamedShare;
            if (whole || (!known && last.fromS > 0))
                candidates.push_back({profile, placement, fit});
        }
    };
    if (expected)
        lookFor(*expected, false);
    for (const Cycle& cycle : builtInCycles())
        lookFor(profileOf(cycle), true);
    std::ranges::stable_sort(candidates, std::greater(), weightOf);

    std::vector<FoundCycle> found;
    for (FoundCycle& candidate : candidates) {
        const auto overlaps = [&own = candidate.placement](const FoundCycle& other) {
            const double sharedS =
                std::min(own.endS(), other.placement.endS()) - std::max(own.startS(), other.placement.startS());
            return sharedS > (own.endS() - own.startS()) / 4;
        };
        if (std::ranges::none_of(found, overlaps))
            found.push_back(std::move(candidate));
    }
    std::ranges::sort(found, {}, [](const FoundCycle& one) { return one.placement.startS(); });
    return found;
}

} // namespace dynoaid
