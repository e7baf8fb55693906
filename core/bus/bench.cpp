#include "core/bus/bench.h"

#include "core/bus/dependencies.h"
#include "core/bus/filter_sensor.h"

namespace dynoaid {

bool Bench::isSteady(ChannelId channel) const {
    return wiring->nodes[channel].steady;
}

std::optional<SpeedFilter> Bench::speedFilter() const {
    const std::optional<ChannelId> speed = wiring->speed.id;
    if (!speed)
        return {};
    const std::optional<SensorSpec>& sensor = wiring->nodes[*speed].sensor;
    if (!sensor || dynamic_cast<FilterSensor*>(sensor->make().get()) == nullptr)
        return {};
    return SpeedFilter{*speed, sensor->inputs[FilterSensor::Q].channel, sensor->inputs[FilterSensor::R].channel};
}

std::vector<ChannelId> Bench::guardedSourcesOf(ChannelId channel) const {
    if (channels[channel].kind != ChannelKind::Output || wiring->nodes[channel].allowRemote)
        return {};
    return upstreamOf(channel, *wiring);
}

} // namespace dynoaid
