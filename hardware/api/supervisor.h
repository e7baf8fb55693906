// What a built-in driver can tell the program beyond the plug-in interface. Every DeviceHost of the program is one too.
#pragma once

#include "core/signal/traffic.h"

#include <memory>

namespace dynoaid {

class Supervisor {
public:
    virtual ~Supervisor() = default;
    /// Disarms, with this as the alarm, and keeps the outputs from being armed until it is called with an empty text.
    virtual void forbidArming(const QString& why) = 0;
    /// From now on the device must be closed, even if it never gives a sample.
    virtual void outputsWereWritten() = 0;
    /// How the driver has adapted to the device. It is no warning, so the driver's view does not show it.
    virtual void remark(const QString& text) = 0;
    virtual void showTraffic(std::shared_ptr<const Traffic> traffic) = 0;
};

} // namespace dynoaid
