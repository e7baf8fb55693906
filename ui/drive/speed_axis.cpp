#include "ui/drive/speed_axis.h"

#include <cmath>

namespace dynoaid {
namespace {

/// On a trace 400 px high, half a km/h is then more than 4 px.
constexpr double kAxisSpanKmh = 44;
constexpr double kAxisFloorKmh = -5;
constexpr double kTargetMarginKmh = 9;
constexpr double kCursorMarginKmh = 5;
/// The axis centres on the trace from a little behind to this far ahead.
constexpr double kAxisLooksBehindS = 2;
constexpr double kAxisLooksAheadS = 6;
constexpr double kAxisStepS = 0.25;
/// Two lags in a row, so that even the axis's own speed has no step. It aims that much ahead to make up for them.
constexpr double kAxisLagS = 0.2;

SpeedRange wantedRange(const Profile& profile, double atS, double cursorKmh) {
    constexpr int kSteps = static_cast<int>((kAxisLooksBehindS + kAxisLooksAheadS) / kAxisStepS);
    double meanKmh = 0;
    for (int step = 0; step < kSteps; ++step)
        meanKmh += profile.speedAt(atS - kAxisLooksBehindS + (step + 0.5) * kAxisStepS) / kSteps;
    const double targetKmh = profile.speedAt(atS);
    const double reachKmh = kAxisSpanKmh / 2 - kTargetMarginKmh;
    const double lowKmh =
        std::max(std::clamp(meanKmh, targetKmh - reachKmh, targetKmh + reachKmh) - kAxisSpanKmh / 2, kAxisFloorKmh);
    // fmin and fmax pass over a cursor that is NaN.
    return {std::fmin(lowKmh, cursorKmh - kCursorMarginKmh),
            std::fmax(lowKmh + kAxisSpanKmh, cursorKmh + kCursorMarginKmh)};
}

void approach(SpeedRange& range, const SpeedRange& goal, double share) {
    range.lowKmh += share * (goal.lowKmh - range.lowKmh);
    range.highKmh += share * (goal.highKmh - range.highKmh);
}

} // namespace

SpeedRange SpeedAxis::follow(const Profile& profile, double profileTimeS, double cursorKmh, double nowS) {
    const double share = lastS_ ? 1 - std::exp(-std::abs(nowS - *lastS_) / kAxisLagS) : 1;
    lastS_ = nowS;
    approach(half_, wantedRange(profile, profileTimeS + 2 * kAxisLagS, cursorKmh), share);
    approach(shown_, half_, share);
    return shown_;
}

} // namespace dynoaid
