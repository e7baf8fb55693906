#include "core/signal/drive_point.h"

#include "core/base/error.h"
#include "core/base/unit.h"

#include <algorithm>
#include <utility>

namespace dynoaid {
namespace {

/// It bridges one lost poll, whatever the rate. Beyond the longest, a pedal's position says nothing of the present.
constexpr double kHeldPolls = 2.5;
constexpr double kShortestHeldS = 1.1;
constexpr double kLongestHeldS = 5;

/// Benches from before these names had a meaning may use them for anything. Such a channel is passed over.
std::span<const Channel> ifWithBattery(std::span<const Channel> channels) {
    return hasBatteryChannels(channels) ? channels : std::span<const Channel>();
}

/// The areas above and below zero, under a straight line.
void addAreas(float& above, float& below, double from, double to, double hours) {
    const double up = std::max(from, 0.0) + std::max(to, 0.0), down = std::max(-from, 0.0) + std::max(-to, 0.0);
    if (up + down > 0) {
        above += float(up * up / (up + down) / 2 * hours);
        below += float(down * down / (up + down) / 2 * hours);
    }
}

} // namespace

double HeldValue::at(double timeS, double value) {
    if (std::isfinite(value)) {
        keepsS_ = std::fmin(std::fmax(kHeldPolls * (timeS - sinceS_), kShortestHeldS), kLongestHeldS);
        sinceS_ = timeS;
        value_ = value;
    }
    return timeS - sinceS_ <= keepsS_ ? value_ : kNoValue;
}

void BatteryIntegrator::add(double timeS, double currentA, double voltageV) {
    // Beyond any vehicle. It is a garbled value, or a sender's mark for none.
    constexpr double kWildest = 1e5;
    wired_ = true;
    unplugged_ = std::isfinite(voltageV) ? voltageV == 0 : unplugged_;
    const double volts = std::abs(voltage_.at(timeS, voltageV));
    if (!(std::abs(currentA) < kWildest && volts > 0 && volts < kWildest))
        return;
    if (const double stepS = timeS - lastS_; stepS > 0) {
        addAreas(flow_.positiveWh, flow_.negativeWh, lastW_, currentA * volts, stepS / kSecondsPerHour);
        addAreas(flow_.positiveAh, flow_.negativeAh, lastA_, currentA, stepS / kSecondsPerHour);
        flow_.longestS = std::max(flow_.longestS, float(stepS));
    }
    ++flow_.samples;
    lastS_ = timeS;
    lastA_ = currentA;
    lastW_ = currentA * volts;
}

BatteryFlow BatteryIntegrator::take() {
    flow_.wired = wired_ && !unplugged_;
    return std::exchange(flow_, {});
}

bool hasBatteryChannels(std::span<const Channel> channels) {
    const auto has = [&](const QString& name, const QString& unit) {
        const std::optional<ChannelId> id = findChannel(channels, name);
        try {
            return id && parseUnit(channels[*id].unit).dimension == parseUnit(unit).dimension;
        } catch (const InputError&) {
            return false;
        }
    };
    return has("battery_current", "A") && has("battery_voltage", "V");
}

PointMaker::Source::Source(std::span<const Channel> channels, const QString& name, const QString& unit)
    : channel(findChannel(channels, name)), factor(channel ? conversionFactor(channels[*channel].unit, unit) : 1) {}

PointMaker::PointMaker(std::span<const Channel> channels)
    : profileTime_(channels, "profile_time", "s"), running_(channels, "running", ""),
      raw_(channels, "raw_speed", "km/h"), speed_(channels, "speed", "km/h"), throttle_(channels, "throttle", "%"),
      brake_(channels, "brake", "%"), current_(ifWithBattery(channels), "battery_current", "A"),
      voltage_(ifWithBattery(channels), "battery_voltage", "V") {}

std::optional<DrivePoint> PointMaker::add(const Row& row) {
    if (current_.channel)
        battery_.add(row.timeS, current_.in(row), voltage_.in(row));
    const DrivePoint point{row.timeS,
                           profileTime_.in(row),
                           running_.in(row) == 1,
                           raw_.in(row),
                           speed_.in(row),
                           heldThrottle_.at(row.timeS, throttle_.in(row)),
                           heldBrake_.at(row.timeS, brake_.in(row)),
                           row.tachoPolled ? battery_.take() : BatteryFlow()};
    return row.tachoPolled ? std::optional(point) : std::nullopt;
}

} // namespace dynoaid
