// Picks the signals of a brake test out of a bench's polls, live or from a run.
#pragma once

#include "core/brake/estimator/estimator.h"
#include "core/signal/channel.h"
#include "core/signal/rows.h"

namespace dynoaid {

/// They are `wheel`, `brake_torque` and `roller`, in any unit that fits. Without `roller`, it is `raw_speed`.
class BrakeChannels {
public:
    /// Throws an InputError that names a channel that is missing or has the wrong kind of unit.
    explicit BrakeChannels(const std::vector<Channel>& channels);

    /// Nothing for the poll of another device, unless the brake's own has been silent for long.
    std::optional<BrakeSample> sampleOf(const Row& row);

private:
    struct Source {
        ChannelId channel = 0;
        double factor = 1;

        double in(const Row& row) const { return row.values[channel] * factor; }
    };
    static std::optional<Source> find(const std::vector<Channel>& channels, const QString& name, const QString& unit);
    static Source require(const std::vector<Channel>& channels, const QString& name, const QString& unit);

    Source wheel_;
    Source torque_;
    std::optional<Source> roller_;
    double lastS_ = kNoValue;
};

} // namespace dynoaid
