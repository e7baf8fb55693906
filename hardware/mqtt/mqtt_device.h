// The `mqtt` driver: channels that another program publishes.
#pragma once

#include "hardware/api/device.h"

namespace dynoaid {

std::unique_ptr<Driver> makeMqttDriver();

} // namespace dynoaid
