// The live values of a bench's channels, and the formulas and filters between them. For one thread.
#pragma once

#include "core/bus/bench.h"
#include "core/filter/filter.h"

#include <span>

namespace dynoaid {

/// The channels that every bench has: `profile_time`, `target`, `phase`, `grade`, `running`, `distance` and `gear`.
struct RunSignals {
    double profileTimeS = 0;
    double targetKmh = 0;
    int phase = 0; ///< From 1. It is 0 outside a run.
    double gradePct = 0;
    bool running = false; ///< The trace moves: not before the start, in a pause or in a hold.
    double distanceKm = 0;
    int gear = 0; ///< The one cued.
};

class Bus {
public:
    explicit Bus(const Bench& bench);
    ~Bus();

    /// One poll of a device, a reading for each of its inputs: scales them and evaluates all that depends on them.
    void deliver(size_t device, double timeS, std::span<const Reading> readings, const RunSignals& run);
    /// When `tick` is next due: for a filter with a period of its own, or a channel going stale. May be infinity.
    double nextTickS() const;
    /// Does what is due. True if any channel has a new sample, so that this counts as a poll.
    bool tick(double timeS, const RunSignals& run);

    std::span<const Sample> samples() const;
    /// Whether the last poll gave the channel a sample, good or not. Settings and the run's channels always have one.
    bool fresh(ChannelId channel) const;
    /// Moves a setting. Throws an InputError for another kind of channel, or a value that is out of range or not
    /// finite.
    void set(ChannelId channel, double value, double timeS);

    /// While disarmed, which it is at first, output channels hold their safe values.
    void setArmed(bool armed);
    /// What to write to each of the device's outputs now, unscaled. Never NaN: the safe value if in doubt.
    void outputs(size_t device, std::span<double> counts) const;
    /// An output whose `send` has no good value, if there is one. Armed or not.
    std::optional<ChannelId> starvedOutput() const;

    /// These two of `speed`, in km/h. Only its value if it is no filter, and NaN while it has none.
    Estimate estimate() const;
    Cursor cursor() const;
    /// The tuning of `speed`, if that is a filter.
    std::optional<Tuning> tuning() const;
    /// Acts on the next sample and without a jump. A Q or R that a setting feeds moves that setting.
    void setTuning(const Tuning& tuning, double timeS);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace dynoaid
