#include "core/base/log.h"

namespace dynoaid {

Q_LOGGING_CATEGORY(logProgram, "dynoaid.program", QtInfoMsg)
Q_LOGGING_CATEGORY(logDevice, "dynoaid.device", QtInfoMsg)
Q_LOGGING_CATEGORY(logOutputs, "dynoaid.outputs", QtInfoMsg)
Q_LOGGING_CATEGORY(logModbus, "dynoaid.modbus", QtInfoMsg)

} // namespace dynoaid
