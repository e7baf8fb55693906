#include "core/bus/car_speed.h"

#include "core/bus/dependencies.h"

#include <algorithm>

namespace dynoaid {

QStringList carSpeedSignals(const Bench& bench) {
    if (!bench.wiring->rawSpeed.id)
        return {};
    const std::vector<ChannelId> sources = upstreamOf(*bench.wiring->rawSpeed.id, *bench.wiring);
    QStringList names;
    for (const DeviceSpec& device : bench.devices)
        for (const Port& port : device.inputs)
            if (device.driver == "can" && port.keys.values.value("speed_of") != "roller" &&
                std::ranges::find(sources, port.channel) != sources.end())
                names << port.keys.values.value("signal").toString();
    return names;
}

} // namespace dynoaid
