// The outputs of one Modbus device: who may write them, how, and whether they can be trusted with a motor.
#pragma once

#include "hardware/api/supervisor.h"
#include "hardware/modbus/claims.h"
#include "hardware/modbus/register_map.h"
#include "hardware/modbus/watchdog.h"

namespace dynoaid {

class ModbusOutputs {
public:
    ModbusOutputs(const DeviceSetup& setup, DeviceHost& host, ModbusScript& script, DeviceClaims& claims);

    /// Plans a poll, with the reads in their place. `probe`, if given, is a read that shows whether the device is
    /// there.
    void planPoll(const ModbusScript::Work& planReads, const ModbusLink::Make& probe);
    void planClose();
    void pollFailed();
    /// A read got exception 4. Returns the fault if that means this program's own watchdog.
    QString readMetFailure();

private:
    void planUpkeep(const ModbusLink::Make& probe);
    void planPreparation();
    void planWrites();
    void planWrite(size_t index, int part);
    QModbusRequest makeWrite(size_t index, int part);
    bool adaptTo(int exception, size_t index);
    void withdraw(const QString& why);
    int feedingFunctions() const;

    QString name_;
    DeviceHost& host_;
    Supervisor& supervisor_;
    ModbusScript& script_;
    DeviceClaims& claims_;
    std::vector<ModbusBlock> blocks_;
    std::optional<WagoWatchdog> watchdog_;
    std::vector<double> values_; ///< Of the write under way.
    QString adaptation_;         ///< To be told once it has worked.
    bool ours_ = false;          ///< No other program holds them.
    bool ready_ = false;         ///< The safe values were confirmed, and the watchdog was started.
    bool inDoubt_ = false;       ///< A poll or the connection failed since they were last written.
    bool mayBeOn_ = false;       ///< Since the last write while armed, the safe values have not been confirmed.
    bool wroteArmed_ = false;
    bool unanswered_ = false; ///< The last requests about them have not been answered.
    bool probeAnswered_ = false;
    int generation_ = -1;
    double retryAtS_ = 0;
    double ignoredRestS_ = 0;
    double checkedS_ = 0;
    double fedS_ = 0;
};

} // namespace dynoaid
