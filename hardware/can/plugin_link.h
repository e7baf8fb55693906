// Listens through one of the CAN plug-ins of Qt SerialBus.
#pragma once

#include "hardware/can/can_link.h"

#include <memory>

namespace dynoaid {

std::unique_ptr<CanLink> openPluginLink(const CanAdapter& adapter, CanLinkListener& listener);

} // namespace dynoaid
