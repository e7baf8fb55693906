// Keeps the excursions of a run, and their tally for each cycle.
#pragma once

#include "core/verdict/rules.h"
#include "core/verdict/verdict.h"

namespace dynoaid {

struct ExcursionTally {
    int counted = 0; ///< Those that are not excused.
    int excused = 0;
    int overLimit = 0; ///< Of those that count. Some rules allow a few of them,
    int tooLong = 0;   ///< but not these.
    qint64 outsideTicks = 0;
    qint64 excusedTicks = 0;
    Excursion longest; ///< Of those that count.
    qint64 movingTicks = 0;
    qint64 strayTicks = 0; ///< Of those, outside the band and beyond excuse.

    double outsideS() const { return double(outsideTicks) / kTicksPerS; }
};

/// An excursion lasts 0.1 s for each tick outside, and ends where the side or the excuse changes. One that runs on
/// into the next cycle stays with the cycle in which it began, so that no seam cuts it into two short ones.
class ExcursionCount {
public:
    /// The profile must outlive it, and so must the rules that it is given.
    explicit ExcursionCount(const Profile& profile);

    /// For each tick in turn. NaN is neither inside nor outside.
    void add(double drivenKmh, const Band& band, bool mayBeSlow, size_t round, const Rules& rules);

    const ExcursionTally& whole() const { return whole_; }
    const ExcursionTally& of(size_t round) const { return rounds_[round]; }
    int countedInPhase(size_t phase) const { return byPhase_[phase]; }
    /// The round of the excursion that is going on, or else the latest tick's.
    size_t openRound() const { return round_; }
    const std::vector<Excursion>& listed() const { return listed_; }

private:
    void lengthen(double beyondKmh);

    const Profile& profile_;
    qint64 nextTick_ = 0;
    Excursion current_;
    qint64 currentTicks_ = 0; ///< 0 while inside.
    size_t round_ = 0;
    const Rules* rules_ = nullptr;
    ExcursionTally whole_;
    std::vector<ExcursionTally> rounds_;
    std::vector<int> byPhase_;
    std::vector<Excursion> listed_;
};

} // namespace dynoaid
