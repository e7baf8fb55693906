// How each channel of a checked bench gets its value. Shared by the reader of bench files and the bus.
#pragma once

#include "core/bus/bench.h"
#include "core/bus/pulse_counter.h"
#include "core/bus/virtual_sensor.h"

namespace dynoaid {

/// The last channels of every bench, in this order. A bench may have a `distance` or a `gear` of its own instead.
enum RunChannel : size_t { ProfileTime, Target, PhaseNumber, Grade, Running, Distance, CuedGear, RunChannelCount };

/// A channel's recipe. Which members count depends on its kind.
struct Node {
    double initial = kNoValue; ///< What `delay()` starts from. For a setting, its value.

    double scale = 1; ///< Inputs and outputs: value = count * scale + offset.
    double offset = 0;
    double staleAfterS = 0;
    std::optional<PulseCounter> counter;

    Formula formula; ///< Formulas and outputs.
    std::optional<ChannelId> on;
    bool steady = false; ///< Made of settings and numbers alone, so its value holds until one is moved.

    double safe = 0;
    bool allowRemote = false;
    std::vector<ChannelId> lifelines; ///< Every device input that an output depends on, however indirectly.

    std::optional<SensorSpec> sensor; ///< If this channel has the `filter` key.
    ChannelId source = 0;             ///< The channel that has it.
    size_t output = 0;                ///< Which of the sensor's outputs this is.
    double outputFactor = 1;

    std::vector<ChannelId> needs; ///< What must be evaluated first.
};

/// A channel that the screens use, and the factor to their unit.
struct DriveChannel {
    std::optional<ChannelId> id;
    double factor = 1;
};

struct Wiring {
    std::vector<Node> nodes;        ///< By channel.
    std::vector<ChannelId> order;   ///< Every channel, after all that it needs.
    std::vector<ChannelId> delayed; ///< Those that some `delay()` names.
    DriveChannel rawSpeed;
    DriveChannel speed;
    std::array<std::optional<ChannelId>, RunChannelCount> run;
};

} // namespace dynoaid
