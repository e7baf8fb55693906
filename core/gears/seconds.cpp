#include "core/gears/seconds.h"

#include "core/base/numbers.h"

#include <algorithm>
#include <cmath>

namespace dynoaid::wltp {
namespace {

Motion motionOf(double kmh, double nextKmh) {
    constexpr double kStandingKmh = 1, kLevelKmh = 0.001;
    if (kmh < kStandingKmh)
        return Motion::Standing;
    if (std::abs(nextKmh - kmh) < kLevelKmh)
        return Motion::Level;
    return nextKmh > kmh ? Motion::Rising : Motion::Falling;
}

} // namespace

Seconds::Seconds(std::vector<double> speedKmh) : kmh_(std::move(speedKmh)), within_(kmh_.size()) {
    constexpr int kLeastStretchS = 3;
    for (int t = 0; t < count(); ++t)
        motions_.push_back(motionOf(kmh(t), kmh(std::min(t + 1, count() - 1))));
    for (int first = 0, end = 0; first < count(); first = end) {
        const Motion motion = motions_[size_t(first)];
        while (is(end, motion))
            ++end;
        if (end - first < kLeastStretchS || motion == Motion::Standing || motion == Motion::Level)
            continue;
        const bool rising = motion == Motion::Rising, atRest = is(rising ? first - 1 : end, Motion::Standing);
        (rising ? accelerations_ : decelerations_).push_back({first, end - 1, atRest});
        std::fill(within_.begin() + first, within_.begin() + end, atRest ? Within::AtRest : Within::OnTheMove);
    }
}

double Seconds::mps2(int t) const {
    return t + 1 < count() ? (kmh(t + 1) - kmh(t)) / kKmhPerMps : 0;
}

bool Seconds::allInDeceleration(int first, int last) const {
    return inDeceleration(first) && allAre(first, last, Motion::Falling);
}

bool Seconds::allAre(int first, int last, Motion motion) const {
    for (int t = first; t <= last; ++t)
        if (!is(t, motion))
            return false;
    return true;
}

} // namespace dynoaid::wltp
