// The drivers `modbus-tcp` and `modbus-rtu`.
#pragma once

#include "hardware/api/device.h"

namespace dynoaid {

std::unique_ptr<Driver> makeModbusTcpDriver();
std::unique_ptr<Driver> makeModbusRtuDriver();

} // namespace dynoaid
