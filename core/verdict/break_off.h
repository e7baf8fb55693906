// Finds the end of a range test: four seconds below the band at a stretch, in a step that lasts until then.
#pragma once

#include "core/verdict/resampler.h"
#include "core/verdict/rules.h"

#include <functional>
#include <optional>
#include <vector>

namespace dynoaid {

inline constexpr double kBreakOffAfterS = 4;
/// The driver then brakes to a standstill within so long.
inline constexpr double kStopAfterBreakOffS = 60;

struct BreakOff {
    size_t round = 0;
    double timeS = 0;              ///< The end of its four seconds.
    bool floored = false;          ///< At some time in them.
    bool stood = false;            ///< Throughout.
    double throttlePct = kNoValue; ///< The highest.
};

/// A tick, and the speed that is compared with the band for it.
struct ComparedTick {
    qint64 index = 0;
    Tick tick;
    double kmh = 0;
    double gradePct = 0; ///< On a route, where the vehicle really is.
};

/// Those four seconds are no excursion. So ticks that may turn out to be them are held back until that is known.
class BreakOffWatch {
public:
    /// Profile and rules must outlive it. `take` gets every tick before the break-off, in order.
    BreakOffWatch(const Profile& profile, const TestRules& rules, std::function<void(const ComparedTick&)> take)
        : profile_(profile), rules_(rules), take_(std::move(take)) {}

    void add(const ComparedTick& tick);
    /// Gives up those that are held back.
    void release();
    const std::optional<BreakOff>& found() const { return found_; }

private:
    const Profile& profile_;
    const TestRules& rules_;
    std::function<void(const ComparedTick&)> take_;
    std::vector<ComparedTick> held_;
    std::optional<BreakOff> found_;
};

} // namespace dynoaid
