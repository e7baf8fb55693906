#include "core/verdict/break_off.h"

#include "core/profile/steady.h"

#include <cmath>

namespace dynoaid {

void BreakOffWatch::add(const ComparedTick& tick) {
    constexpr double kNotMovingKmh = 3;
    const double timeS = double(tick.index) / kTicksPerS;
    const size_t round = profile_.roundAt(timeS);
    // Too fast is the driver's doing, and stays an excursion.
    if (profile_.termsOf(round).until != Until::BreakOff || onRamp(profile_, round, timeS) ||
        !(tick.kmh < bandAt(profile_, rules_, timeS).lowKmh)) {
        release();
        return take_(tick);
    }
    held_.push_back(tick);
    if (std::ssize(held_) < tickAt(kBreakOffAfterS))
        return;
    const qint64 first = held_.front().index;
    BreakOff found{.round = profile_.roundAt(double(first) / kTicksPerS),
                   .timeS = double(tick.index + 1) / kTicksPerS,
                   .stood = true};
    for (const ComparedTick& each : held_) {
        found.floored = found.floored || each.tick.floored;
        found.stood = found.stood && each.kmh < kNotMovingKmh;
        found.throttlePct = std::fmax(found.throttlePct, each.tick.throttlePct);
    }
    found_ = found;
    held_.clear();
}

void BreakOffWatch::release() {
    for (const ComparedTick& tick : held_)
        take_(tick);
    held_.clear();
}

} // namespace dynoaid
