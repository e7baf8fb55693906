// Finds the driver that a bench names, built in or as a plug-in, and has it make the device.
#pragma once

#include "core/bus/bench.h"
#include "hardware/api/device.h"

namespace dynoaid {

class Drivers {
public:
    Drivers();

    /// Throws an InputError for an unknown driver or a wrong key.
    std::unique_ptr<Device> create(const Bench& bench, const DeviceSpec& spec, DeviceHost& host);

private:
    Driver& find(const DeviceSpec& spec);

    std::vector<std::unique_ptr<Driver>> builtIn_;
};

} // namespace dynoaid
