// Reads the table of a device, and those of the channels that it reads or writes.
#pragma once

#include "core/bench/bench_file.h"
#include "core/bus/wiring.h"

namespace dynoaid {

DeviceSpec readDevice(const NamedSection& table);
/// Fills in the channel's type and scaling, and gives its device a port with the keys that are the driver's.
void readDeviceChannel(const Section& keys, ChannelId id, Bench& bench, Node& node);

} // namespace dynoaid
