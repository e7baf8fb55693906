// Starts, checks and stops the watchdog of a WAGO 750 coupler, and puts back the settings that outlast a power cut.
#pragma once

#include "hardware/api/device.h"
#include "hardware/modbus/script.h"

namespace dynoaid {

/// Whatever the coupler refuses abandons the script's attempt.
class WagoWatchdog {
public:
    /// `planSafeValues` plans the writes of the outputs. Throws through the device's keys.
    WagoWatchdog(const DeviceSetup& setup, ModbusScript& script, ModbusScript::Work planSafeValues);

    /// Only the functions that `feeding` gives, as a bit (code - 1) each, will keep it from expiring.
    void planStart(std::function<int()> feeding);
    /// `checked` gets why it no longer guards the outputs, or an empty text.
    void planCheck(bool alsoItsTime, const std::function<void(const QString&)>& checked);
    void planEnd();

    double timeS() const;
    static QString expiredText();

private:
    /// A value is empty if the coupler does not let it be read.
    struct Kept {
        std::optional<int> steps;
        std::optional<int> kind;

        bool operator==(const Kept&) const = default;
    };

    void planStop();
    void planWord(int address, int value);
    void planReadKept(ModbusScript::Work then);
    void planWriteKept(const Kept& wanted);
    void rememberFound();

    ModbusScript& script_;
    ModbusScript::Work planSafeValues_;
    Kept ours_;
    Kept now_;
    std::optional<Kept> found_;
};

} // namespace dynoaid
