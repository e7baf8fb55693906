// The `can` driver: channels from a car's bus, as its DBC file describes them. It only listens.
#pragma once

#include "hardware/api/device.h"

namespace dynoaid {

std::unique_ptr<Driver> makeCanDriver();

} // namespace dynoaid
