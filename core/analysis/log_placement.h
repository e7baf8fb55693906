// Puts a log on a profile's time: where it starts, where its holds are, and which other cycles it holds.
#pragma once

#include "core/analysis/alignment.h"

#include <functional>

namespace dynoaid {

/// The log's clock goes on through the profile's holds. So each stretch between them has an offset of its own.
struct Placement {
    struct Stretch {
        double fromS = 0;
        double toS = 0;
        double offsetS = 0;
    };
    std::vector<Stretch> stretches; ///< As far as the log reaches. Never empty.

    double startS() const { return stretches.front().offsetS; }
    double endS() const { return stretches.back().toS + stretches.back().offsetS; }
};

/// The end of the first stretch that has a trace.
double firstHoldS(const Profile& profile);
/// The first drive of the profile among those that fit about as well as the best. None if there is no drive of it.
std::optional<double> findStart(const Alignment& alignment, const Profile& profile);
/// Without an alignment, the log is taken to have no holds.
Placement place(const Alignment* alignment, const Profile& profile, double startS);
/// Gives the rows of the placed stretches their profile time, and those between them as a trace that stands.
void forEachPlacedPoint(const SpeedLog& log, const Placement& placement,
                        const std::function<void(const DrivePoint&)>& visit);

struct FoundCycle {
    Profile profile;
    Placement placement;
    TraceFit fit; ///< Of its first stretch.
};
/// The drives of built-in cycles, and of `expected` if there is one, that do not overlap, in order.
std::vector<FoundCycle> findCycles(const Alignment& alignment, const Profile* expected = nullptr);

} // namespace dynoaid
