// The categories under which the program logs. Information and above is on; QT_LOGGING_RULES turns on the rest.
#pragma once

#include <QLoggingCategory>

namespace dynoaid {

Q_DECLARE_LOGGING_CATEGORY(logProgram) ///< Each bench that is started.
Q_DECLARE_LOGGING_CATEGORY(logDevice)  ///< Faults, recoveries, and how a driver adapts.
Q_DECLARE_LOGGING_CATEGORY(logOutputs) ///< Arming, who holds the outputs, and the watchdog.
Q_DECLARE_LOGGING_CATEGORY(logModbus)  ///< As debug messages, every request and its reply.

} // namespace dynoaid
