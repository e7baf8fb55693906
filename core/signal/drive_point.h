// Speed and pedals at a time, and the one way to them from rows: live, from a run file, and from a log.
#pragma once

#include "core/signal/channel.h"
#include "core/signal/rows.h"

namespace dynoaid {

/// What went through the battery's terminals since the point before, integrated at the rate of its own channels.
/// Which sign is discharge is for the judge to find.
struct BatteryFlow {
    float positiveWh = 0;
    float negativeWh = 0; ///< Not below 0, like the other three.
    float positiveAh = 0;
    float negativeAh = 0;
    float longestS = 0; ///< Between two samples. A straight line is taken across it, however long.
    std::uint16_t samples = 0;
    bool wired = false; ///< There are battery channels, and they do not read 0 V.
};

/// One poll of the tacho. NaN where there is no value.
struct DrivePoint {
    double timeS = 0;
    double profileTimeS = 0;
    bool running = true; ///< The trace moves: not before the start, in a pause or in a hold.
    double rawKmh = kNoValue;
    double speedKmh = kNoValue; ///< The filter's estimate. No verdict rests on it.
    double throttlePct = kNoValue;
    double brakePct = kNoValue;
    BatteryFlow battery;
};

/// A pedal may be read less often than the tacho. Its value holds until the next is overdue.
class HeldValue {
public:
    /// For each row in turn, with NaN if the row has none.
    double at(double timeS, double value);

private:
    double value_ = kNoValue;
    double sinceS_ = kNoValue;
    double keepsS_ = 0;
};

class BatteryIntegrator {
public:
    /// For each row in turn, with NaN for what the row lacks. The voltage may be read less often than the current.
    void add(double timeS, double currentA, double voltageV);
    /// All since the last call.
    BatteryFlow take();

private:
    HeldValue voltage_;
    bool wired_ = false;
    bool unplugged_ = false;
    double lastS_ = kNoValue;
    double lastA_ = 0;
    double lastW_ = 0;
    BatteryFlow flow_;
};

/// Whether `battery_current` and `battery_voltage` are among them, in units of current and of voltage.
bool hasBatteryChannels(std::span<const Channel> channels);

class PointMaker {
public:
    /// Throws an InputError if one of the channels that it takes has the wrong kind of unit.
    explicit PointMaker(std::span<const Channel> channels);
    /// For each row in turn. Only a row that polled the tacho gives a point.
    std::optional<DrivePoint> add(const Row& row);

private:
    struct Source {
        Source(std::span<const Channel> channels, const QString& name, const QString& unit);
        double in(const Row& row) const { return channel ? row.values[*channel] * factor : kNoValue; }

        std::optional<ChannelId> channel;
        double factor = 1;
    };

    Source profileTime_, running_, raw_, speed_, throttle_, brake_;
    HeldValue heldThrottle_, heldBrake_;
    Source current_, voltage_;
    BatteryIntegrator battery_;
};

} // namespace dynoaid
