// How the window, the commands and the viewer say that a device does not answer.
#pragma once

#include "core/cell/status.h"

#include <QObject>

namespace dynoaid {

inline QString noSignalText(const DeviceStatus& device) {
    return QObject::tr("No signal from %1 at %2: %3").arg(device.name, device.address, device.fault);
}

} // namespace dynoaid
