// When the throttle counts as floored, and whether its signal can be believed at all.
#pragma once

#include "core/verdict/break_off.h"
#include "core/verdict/rules.h"

#include <optional>

namespace dynoaid {

/// Marks the ticks at full throttle. A lift of up to a second between two spells is a gear change, and counts too.
class FullThrottle {
public:
    /// `take` gets every tick: at once, or after a lift when it is known how long that lasts.
    explicit FullThrottle(std::function<void(const Tick&)> take) : take_(std::move(take)) {}

    void add(Tick tick, double fullPct);
    void finish() { release(false); }

private:
    void release(bool floored);

    std::function<void(const Tick&)> take_;
    std::vector<Tick> lifted_;
    bool deep_ = false;     ///< The lift is more than the signal's noise.
    size_t spellTicks_ = 0; ///< Since the last deep lift.
};

/// A pedal that reads full where no driver would floor it, or beyond its range, is stuck or scaled wrongly.
class ThrottleCheck {
public:
    /// For each tick in turn, with the band that it is compared with.
    void add(const ComparedTick& compared, const Band& band, const Profile& profile, const Rules& rules);
    /// The first reason not to believe it. It then excuses nothing in the whole run, since it may have stuck at any
    /// time.
    const std::optional<Finding>& doubt() const { return doubt_; }

private:
    History<double, 16> kmh_;
    int outOfRangeTicks_ = 0;
    int restingTicks_ = 0; ///< This and the next, at a stretch.
    int slowingTicks_ = 0;
    std::optional<Finding> doubt_;
};

} // namespace dynoaid
