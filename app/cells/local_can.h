// The CAN adapters of this machine, for the form on the Bench screen.
#pragma once

#include "ui/bench/can_listener.h"
#include "ui/cell/cell.h"

namespace dynoaid {

/// `cell` is asked whether its bench has the adapter, since a serial port takes one user.
std::unique_ptr<CanListener> makeLocalCanListener(const Cell& cell);

} // namespace dynoaid
