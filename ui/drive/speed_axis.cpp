#include "ui/drive/speed_axis.h"

#include "core/profile/free_drive.h"

#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

namespace dynoaid {
namespace {

/// Any closer, and a tacho's tremble would draw the eye.
constexpr double kLeastAxisSpanKmh = 32;
/// Room around the trace: for a band, and in shares of the span for the cursor below and the marks above.
constexpr double kBandRoomKmh = 3;
constexpr double kRoomBelow = 0.05;
constexpr double kRoomAbove = 0.09;
constexpr int kAxisKeepsBehindS = 1;
/// Each move of the axis is spread over this long before and after.
constexpr int kAxisEasesS = 4;
/// Room that is needed again within twice this is not given up.
constexpr int kAxisHoldsS = 8;
constexpr double kFreeAxisKmh = 120;
constexpr double kCursorRoom = 0.05;
constexpr double kStrayFadesS = 1.5;

SpeedRange extentOfTrace(const Profile& profile, double fromS, double toS) {
    const auto [lowKmh, highKmh] = std::minmax({profile.speedAt(fromS), profile.speedAt(toS)});
    SpeedRange extent{lowKmh, highKmh};
    profile.forEachPoint(fromS, toS, [&](double, double kmh) {
        extent = {std::min(extent.lowKmh, kmh), std::max(extent.highKmh, kmh)};
    });
    return extent;
}

SpeedRange eitherRange(const SpeedRange& a, const SpeedRange& b) {
    return {std::min(a.lowKmh, b.lowKmh), std::max(a.highKmh, b.highKmh)};
}

SpeedRange bothRanges(const SpeedRange& a, const SpeedRange& b) {
    return {std::max(a.lowKmh, b.lowKmh), std::min(a.highKmh, b.highKmh)};
}

/// Joins each run of `count` neighbours into one, so there are `count - 1` fewer.
template <typename Join>
std::vector<SpeedRange> joinedRanges(const std::vector<SpeedRange>& ranges, int count, Join join) {
    std::vector<SpeedRange> joined;
    for (auto first = ranges.begin(); ranges.end() - first >= count; ++first)
        joined.push_back(std::accumulate(first + 1, first + count, *first, join));
    return joined;
}

SpeedRange withRoom(const SpeedRange& trace) {
    const double spanKmh = std::max(trace.spanKmh(), kLeastAxisSpanKmh);
    const double lowKmh = std::max(trace.lowKmh - (spanKmh - trace.spanKmh()) / 2, std::min(trace.lowKmh, 0.0));
    return {lowKmh - kBandRoomKmh - kRoomBelow * spanKmh, lowKmh + kBandRoomKmh + (1 + kRoomAbove) * spanKmh};
}

} // namespace

/// The range planned for each second holds the trace of every frame that it has a share in, so their mean does too.
SpeedRange SpeedAxis::rangeOfTrace(const Profile& profile, double timeS, int aheadS) {
    const auto second = static_cast<qint64>(std::floor(timeS));
    const qint64 firstPlanned = second - kAxisEasesS + 1;
    if (const std::pair key(second, aheadS); std::exchange(plannedFor_, key) != key) {
        const int before = kAxisKeepsBehindS + kAxisEasesS + kAxisHoldsS;
        const int after = aheadS + kAxisEasesS + kAxisHoldsS;
        std::vector<SpeedRange> seconds;
        for (qint64 at = firstPlanned - kAxisHoldsS - before; at < second + kAxisEasesS + kAxisHoldsS + after; ++at)
            seconds.push_back(extentOfTrace(profile, double(at), double(at + 1)));
        planned_ = joinedRanges(joinedRanges(seconds, before + after, eitherRange), 2 * kAxisHoldsS + 1, bothRanges);
    }
    SpeedRange range;
    for (size_t i = 0; i < planned_.size(); ++i) {
        // These raised cosines add up to 1 at any time.
        const double offS = timeS - double(firstPlanned) - double(i);
        const double share = (1 + std::cos(std::numbers::pi * offS / kAxisEasesS)) / (2 * kAxisEasesS);
        const SpeedRange roomy = withRoom(planned_[i]);
        range = {range.lowKmh + share * roomy.lowKmh, range.highKmh + share * roomy.highKmh};
    }
    return range;
}

SpeedRange SpeedAxis::follow(const DriveFrame& frame) {
    const Profile& profile = frame.plan->profile;
    // With no trace to plan by, it holds ordinary speeds and gives way to a faster cursor.
    if (isFree(profile))
        whole_ = withRoom({0, kFreeAxisKmh});
    if (frame.options.fixedScale && !whole_)
        whole_ = withRoom(eitherRange({}, extentOfTrace(profile, 0, profile.durationS())));
    const SpeedRange trace = frame.options.fixedScale || isFree(profile)
                                 ? *whole_
                                 : rangeOfTrace(profile, frame.profileTimeS, frame.options.aheadS);
    // A stray cursor pushes the edge along, which then comes back gently. fmax passes over a cursor that is NaN.
    const double kept = std::isnan(lastS_) ? 0 : std::exp(-std::abs(frame.nowS - lastS_) / kStrayFadesS);
    lastS_ = frame.nowS;
    const SpeedRange both{std::fmin(trace.lowKmh, frame.cursorKmh), std::fmax(trace.highKmh, frame.cursorKmh)};
    const double roomKmh = kCursorRoom * both.spanKmh();
    belowKmh_ = std::fmax(kept * belowKmh_, trace.lowKmh - frame.cursorKmh + roomKmh);
    aboveKmh_ = std::fmax(kept * aboveKmh_, frame.cursorKmh + roomKmh - trace.highKmh);
    return {trace.lowKmh - belowKmh_, trace.highKmh + aboveKmh_};
}

} // namespace dynoaid
