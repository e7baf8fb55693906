// Listens through an slcan adapter on a serial port.
#pragma once

#include "hardware/can/can_link.h"

#include <memory>

namespace dynoaid {

std::unique_ptr<CanLink> openSlcanLink(const CanAdapter& adapter, CanLinkListener& listener);

/// The link by which `dynoaid simulate --can` offers its port to this user's programs.
QString simulatorCanPort();

} // namespace dynoaid
