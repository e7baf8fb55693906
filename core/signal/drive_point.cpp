#include "core/signal/drive_point.h"

#include "core/base/unit.h"

#include <algorithm>

namespace dynoaid {
namespace {

/// It bridges one lost poll, whatever the rate. Beyond the longest, a pedal's position says nothing of the present.
constexpr double kHeldPolls = 2.5;
constexpr double kShortestHeldS = 1.1;
constexpr double kLongestHeldS = 5;

} // namespace

double HeldValue::at(double timeS, double value) {
    if (std::isfinite(value)) {
        keepsS_ = std::fmin(std::fmax(kHeldPolls * (timeS - sinceS_), kShortestHeldS), kLongestHeldS);
        sinceS_ = timeS;
        value_ = value;
    }
    return timeS - sinceS_ <= keepsS_ ? value_ : kNoValue;
}

PointMaker::Source::Source(std::span<const Channel> channels, const QString& name, const QString& unit)
    : channel(findChannel(channels, name)), factor(channel ? conversionFactor(channels[*channel].unit, unit) : 1) {}

PointMaker::PointMaker(std::span<const Channel> channels)
    : profileTime_(channels, "profile_time", "s"), running_(channels, "running", ""),
      raw_(channels, "raw_speed", "km/h"), speed_(channels, "speed", "km/h"), throttle_(channels, "throttle", "%"),
      brake_(channels, "brake", "%") {}

std::optional<DrivePoint> PointMaker::add(const Row& row) {
    const DrivePoint point{row.timeS,
                           profileTime_.in(row),
                           running_.in(row) == 1,
                           raw_.in(row),
                           speed_.in(row),
                           heldThrottle_.at(row.timeS, throttle_.in(row)),
                           heldBrake_.at(row.timeS, brake_.in(row))};
    return row.tachoPolled ? std::optional(point) : std::nullopt;
}

} // namespace dynoaid
