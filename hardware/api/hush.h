// Qt SerialBus would log each failure and each new try. The drivers report them themselves, and only once.
#pragma once

#include <QLoggingCategory>

#include <mutex>

namespace dynoaid {

/// QT_LOGGING_RULES still turns them on.
inline void hushSerialBus() {
    static std::once_flag hushed;
    std::call_once(hushed, [] { QLoggingCategory::setFilterRules("qt.modbus*.warning=false\nqt.canbus*=false"); });
}

} // namespace dynoaid
