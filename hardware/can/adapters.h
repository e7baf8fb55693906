// Which CAN adapters there are, and whether one is named rightly. None is opened for that.
#pragma once

#include "core/can/can_frame.h"

#include <QStringList>

#include <vector>

namespace dynoaid {

/// "slcan", and the plug-ins that Qt has here.
QStringList canAdapterKinds();
/// A running simulator, the interfaces that the plug-ins find, and the serial ports on USB, of which any may be slcan.
std::vector<CanAdapter> findCanAdapters();
/// Throws a KeyError with the bench's key.
void checkCanAdapter(const CanAdapter& adapter);

} // namespace dynoaid
