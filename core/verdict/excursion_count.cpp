#include "core/verdict/excursion_count.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// A speed exactly on the edge is inside, whatever rounding did to it.
constexpr double kOnTheEdgeKmh = 1e-9;
/// Full throttle excuses a weak car, but not one that makes less than this share of the speed for most of a cycle.
constexpr double kLeastPlausibleShare = 0.5;
/// Nor one that loses more than this in a second, as it would rolling up a slope of 6 % with no engine at all.
constexpr double kMostLossAtFullThrottleKmh = 2;
/// Less driving than this says nothing of which profile it was.
constexpr double kLeastToMatchS = 20;

} // namespace

ExcursionCount::ExcursionCount(const Profile& profile, const Rules& rules)
    : profile_(profile), rules_(rules), byPhase_(std::max<size_t>(profile.phases.size(), 1)) {}

void ExcursionCount::add(double drivenKmh, double throttlePct) {
    const qint64 tick = nextTick_++;
    const Band band = bandAt(profile_, rules_, double(tick) / kTicksPerS);
    const bool above = drivenKmh > band.highKmh;
    const double beyondKmh = above ? drivenKmh - band.highKmh : band.lowKmh - drivenKmh;
    const bool outside = beyondKmh > kOnTheEdgeKmh;
    const bool excused = !above && rules_.excuseFullThrottle && throttlePct >= rules_.fullThrottlePct;
    if (band.lowKmh > 0 && !std::isnan(drivenKmh)) {
        ++movingTicks_;
        strayTicks_ += outside && (!excused || drivenKmh < kLeastPlausibleShare * band.lowKmh) ? 1 : 0;
    }
    drivenKmh_.push(drivenKmh);
    if (outside && excused && drivenKmh < drivenKmh_[tick - qint64(kTicksPerS)] - kMostLossAtFullThrottleKmh)
        ++slowingExcusedTicks_;
    if (outside)
        extend(tick, above, excused, beyondKmh);
    else
        currentTicks_ = 0;
}

void ExcursionCount::extend(qint64 tick, bool above, bool excused, double beyondKmh) {
    if (currentTicks_ == 0 || above != current_.above || excused != current_.excused) {
        current_ = {.startS = double(tick) / kTicksPerS, .above = above, .excused = excused};
        currentTicks_ = 0;
        ++(excused ? excused_ : counted_);
        byPhase_[profile_.phases.empty() ? 0 : profile_.phaseAt(current_.startS)] += excused ? 0 : 1;
        if (listed_.size() < Verdict::kMostListed)
            listed_.push_back(current_);
    }
    current_.durationS = double(++currentTicks_) / kTicksPerS;
    current_.peakKmh = std::max(current_.peakKmh, beyondKmh);
    if (!excused) {
        ++outsideTicks_;
        if (!current_.tooLong && !rules_.allowsExcursionOf(current_.durationS)) {
            current_.tooLong = true;
            ++tooLong_;
        }
        if (current_.durationS > longest_.durationS)
            longest_ = current_;
    }
    if (listed_.back().startS == current_.startS)
        listed_.back() = current_;
}

QStringList ExcursionCount::breaches() const {
    QStringList breaches;
    if (tooLong_ > 0) {
        const QString which = tooLong_ == 1 ? QObject::tr("An excursion was too long:")
                                            : QObject::tr("%1 excursions were too long, the longest").arg(tooLong_);
        breaches << QObject::tr("%1 %2 s %3 the band at %4 s (allowed: %5 %6 s).")
                        .arg(which)
                        .arg(longest_.durationS, 0, 'f', 1)
                        .arg(longest_.above ? QObject::tr("above") : QObject::tr("below"))
                        .arg(longest_.startS, 0, 'f', 1)
                        .arg(rules_.excursionMayReachLimit ? QObject::tr("at most") : QObject::tr("under"))
                        .arg(rules_.excursionLimitS);
    }
    if (rules_.maxExcursions && counted_ > *rules_.maxExcursions)
        breaches << QObject::tr("Too many excursions: %1 (allowed: %2).").arg(counted_).arg(*rules_.maxExcursions);
    if (outsideS() > rules_.maxTotalS)
        breaches << QObject::tr("Too long outside the band in all: %1 s (allowed: %2 s).")
                        .arg(outsideS(), 0, 'f', 1)
                        .arg(rules_.maxTotalS);
    return breaches;
}

QString ExcursionCount::mismatch() const {
    if (double(movingTicks_) >= kLeastToMatchS * kTicksPerS && 2 * strayTicks_ > movingTicks_)
        return QObject::tr("The speed does not match the profile: it is outside the band most of the time.");
    if (double(slowingExcusedTicks_) >= kLeastToMatchS * kTicksPerS)
        return QObject::tr("The speed does not match the profile, and the throttle cannot excuse that: it reads full "
                           "while the vehicle brakes.");
    return {};
}

void ExcursionCount::fillIn(Verdict& verdict) const {
    verdict.counted = counted_;
    verdict.excused = excused_;
    verdict.outsideS = outsideS();
    verdict.longestS = longest_.durationS;
    verdict.excursions = listed_;
    for (size_t i = 0; i < verdict.phases.size(); ++i)
        verdict.phases[i].excursions = byPhase_[i];
}

} // namespace dynoaid
