// How the window, the commands and the viewer say which devices do not answer.
#pragma once

#include "core/cell/status.h"

#include <QObject>

namespace dynoaid {

inline QStringList noSignalTexts(const CellStatus& status) {
    QStringList texts;
    for (const DeviceStatus& device : status.devices)
        if (!device.online && !device.fault.isEmpty())
            texts << QObject::tr("No signal from %1 at %2: %3").arg(device.name, device.address, device.fault);
    return texts;
}

} // namespace dynoaid
