#include "core/verdict/full_throttle.h"

#include <cmath>

namespace dynoaid {
namespace {

constexpr size_t kLongestLiftTicks = 10;
/// So that blipping the pedal once a second is no lasting excuse.
constexpr size_t kLeastSpellTicks = 5;
constexpr double kPedalNoisePct = 5;
/// A pedal's calibration is seldom exact. Further than this outside 0 to 100 %, it is no pedal position.
constexpr double kBeyondRangePct = 10;
constexpr int kDoubtAfterTicks = 20;
constexpr double kRestingKmh = 2;
/// With no engine at all, a car at speed loses about 2 km/h in a second.
constexpr double kBrakingKmhPerS = 2.5;
/// Slowing this much along with the trace, and not behind it, needs a foot off the throttle.
constexpr double kEasingKmhPerS = 1;
constexpr double kPressedBrakePct = 20;

bool beyondRange(double throttlePct) {
    return throttlePct < -kBeyondRangePct || throttlePct > 100 + kBeyondRangePct;
}

} // namespace

void FullThrottle::add(Tick tick, double fullPct) {
    tick.floored = tick.throttlePct >= fullPct && !beyondRange(tick.throttlePct);
    if (tick.floored) {
        const bool bridged = !deep_ || spellTicks_ >= kLeastSpellTicks;
        spellTicks_ = deep_ ? 1 : spellTicks_ + lifted_.size() + 1;
        release(bridged);
    }
    if (tick.floored || spellTicks_ == 0)
        return take_(tick);
    lifted_.push_back(tick);
    deep_ = deep_ || !(tick.throttlePct >= fullPct - kPedalNoisePct);
    if (lifted_.size() > kLongestLiftTicks) {
        release(false);
        spellTicks_ = 0;
    }
}

void FullThrottle::release(bool floored) {
    for (Tick& tick : lifted_) {
        tick.floored = floored;
        take_(tick);
    }
    lifted_.clear();
    deep_ = false;
}

void ThrottleCheck::add(const ComparedTick& compared, const Band& band, const Profile& profile, const Rules& rules) {
    const auto& [index, tick, kmh, gradePct] = compared;
    const double timeS = double(index) / kTicksPerS;
    kmh_.push(kmh);
    outOfRangeTicks_ += beyondRange(tick.throttlePct) ? 1 : 0;
    bool resting = false, slowing = false;
    if (tick.throttlePct >= rules.fullThrottlePct) {
        const double uphillKmhPerS = std::max(gradePct, 0.0) / 100 * kGravityMps2 * kKmhPerMps;
        const double lossKmhPerS = kmh_[kmh_.count() - 1 - qint64(kTicksPerS)] - kmh - uphillKmhPerS;
        const bool traceSlows = profile.speedAt(timeS - 1) - profile.speedAt(timeS) > kEasingKmhPerS;
        resting = kmh < kRestingKmh;
        slowing =
            lossKmhPerS > kBrakingKmhPerS ||
            (lossKmhPerS > kEasingKmhPerS && ((traceSlows && kmh > band.lowKmh) || tick.brakePct > kPressedBrakePct));
    }
    restingTicks_ = resting ? restingTicks_ + 1 : 0;
    slowingTicks_ = slowing ? slowingTicks_ + 1 : 0;
    if (doubt_ || std::max({outOfRangeTicks_, restingTicks_, slowingTicks_}) < kDoubtAfterTicks)
        return;
    const Finding::Kind kind = beyondRange(tick.throttlePct) ? Finding::Kind::ThrottleOutOfRange
                               : resting                     ? Finding::Kind::ThrottleAtRest
                                                             : Finding::Kind::ThrottleSlowing;
    doubt_ = {.kind = kind, .value = tick.throttlePct, .timeS = timeS};
}

} // namespace dynoaid
