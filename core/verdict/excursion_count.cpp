#include "core/verdict/excursion_count.h"

#include <cmath>

namespace dynoaid {
namespace {

/// A speed exactly on the edge is inside, whatever rounding did to it.
constexpr double kOnTheEdgeKmh = 1e-9;
/// Full throttle excuses a weak car, but not one that makes less than this share of the speed for most of a cycle.
constexpr double kLeastPlausibleShare = 0.5;

} // namespace

ExcursionCount::ExcursionCount(const Profile& profile)
    : profile_(profile), rounds_(profile.rounds.size()), byPhase_(std::max<size_t>(profile.phases.size(), 1)) {}

void ExcursionCount::add(double drivenKmh, const Band& band, bool mayBeSlow, size_t round, const Rules& rules) {
    const double timeS = double(nextTick_++) / kTicksPerS;
    const bool above = drivenKmh > band.highKmh;
    const double beyondKmh = above ? drivenKmh - band.highKmh : band.lowKmh - drivenKmh;
    const bool outside = beyondKmh > kOnTheEdgeKmh;
    const bool excused = !above && mayBeSlow;
    if (band.lowKmh > 0 && !std::isnan(drivenKmh)) {
        ++rounds_[round].movingTicks;
        rounds_[round].strayTicks += outside && (!excused || drivenKmh < kLeastPlausibleShare * band.lowKmh) ? 1 : 0;
    }
    if (!outside || above != current_.above || excused != current_.excused)
        currentTicks_ = 0;
    if (currentTicks_ == 0) {
        round_ = round;
        rules_ = &rules;
    }
    if (!outside)
        return;
    if (currentTicks_ == 0) {
        current_ = {.startS = timeS, .above = above, .excused = excused};
        for (ExcursionTally* tally : {&whole_, &rounds_[round]})
            ++(excused ? tally->excused : tally->counted);
        byPhase_[profile_.phaseAt(timeS)] += excused ? 0 : 1;
        if (listed_.size() < Verdict::kMostListed)
            listed_.push_back(current_);
    }
    lengthen(beyondKmh);
    if (listed_.back().startS == current_.startS)
        listed_.back() = current_;
}

void ExcursionCount::lengthen(double beyondKmh) {
    const bool wasOver = currentTicks_ > 0 && !rules_->allowsExcursionOf(current_.durationS);
    current_.durationS = double(++currentTicks_) / kTicksPerS;
    current_.peakKmh = std::max(current_.peakKmh, beyondKmh);
    ExcursionTally& own = rounds_[round_];
    if (!current_.excused && !rules_->allowsExcursionOf(current_.durationS)) {
        own.overLimit += wasOver ? 0 : 1;
        const bool allowedAsLong =
            own.overLimit <= rules_->longExcursions && current_.durationS < rules_->longExcursionUnderS;
        own.tooLong += !allowedAsLong && !current_.tooLong ? 1 : 0;
        current_.tooLong = !allowedAsLong;
    }
    for (ExcursionTally* tally : {&whole_, &own}) {
        ++(current_.excused ? tally->excusedTicks : tally->outsideTicks);
        if (!current_.excused && current_.durationS > tally->longest.durationS)
            tally->longest = current_;
    }
}

} // namespace dynoaid
