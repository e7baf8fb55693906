// The `mqtt` driver: channels that another program publishes.
#pragma once

#include "core/bus/bench.h"
#include "hardware/api/device.h"

namespace dynoaid {

/// Takes the bench itself, and not a `DeviceSetup`, because its files are found from the bench's folder.
std::unique_ptr<Device> makeMqttDevice(const Bench& bench, const DeviceSpec& spec, DeviceHost& host);

} // namespace dynoaid
