#include "core/cell/tacho_watch.h"

#include <cmath>

namespace dynoaid {
namespace {

/// Longer than a slow input module repeats its value, and than a car takes to answer its pedals.
constexpr double kFrozenAfterS = 2;
constexpr double kClearPedalPct = 10;
constexpr double kRollingKmh = 3;

} // namespace

void TachoWatch::add(const DrivePoint& sample) {
    if (std::isnan(sample.rawKmh))
        return;
    if (sample.rawKmh != unchangedSince_.rawKmh) {
        *this = {};
        unchangedSince_ = sample;
    }
    const bool rolling = sample.rawKmh > kRollingKmh;
    const double throttleMovedPct = std::abs(sample.throttlePct - unchangedSince_.throttlePct);
    const bool contradicts = rolling ? throttleMovedPct > kClearPedalPct || sample.brakePct > kClearPedalPct
                                     : sample.throttlePct > kClearPedalPct;
    if (contradicts && !contradicted_) {
        contradicted_ = true;
        contradictedAtS_ = sample.timeS;
    }
    frozen_ = contradicted_ && sample.timeS - contradictedAtS_ >= kFrozenAfterS;
}

} // namespace dynoaid
