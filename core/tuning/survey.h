// Where a tuning stands among the others on the same stretch, and what to change.
#pragma once

#include "core/tuning/assessment.h"

#include <array>
#include <vector>

namespace dynoaid {

struct Trial {
    Tuning tuning;
    Assessment figures;
};

/// Each filter from calm to quick: Q over its slider's range, with R at the tacho's noise.
struct Survey {
    /// The kinematic order and the latency are those of `like`.
    Survey(const Stretch& stretch, const Tuning& like);

    /// What Auto-tune is after: the least error, or the predictive filter left to itself.
    const Trial& best(FilterKind kind) const;

    std::array<std::vector<Trial>, 3> byKind;
    Trial selfTuned;
    int order = 0;
};

enum class Fit { Unknown, Good, Lagging, Slow, Nervous, RTooSmall, RTooLarge };

/// By the figures alone, so that it cannot contradict them.
Fit fitOf(const Assessment& figures, const Assessment& best);
/// A sentence that says what is wrong, by how much, and what to change.
QString hintFor(const Assessment& figures, const Assessment& best);

} // namespace dynoaid
