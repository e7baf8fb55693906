// One Modbus device: what it is asked in a poll, and in which order.
#pragma once

#include "hardware/modbus/link.h"
#include "hardware/modbus/register_map.h"

namespace dynoaid {

class ModbusDevice final : public Device {
public:
    ModbusDevice(const DeviceSetup& setup, DeviceHost& host, QString address, std::shared_ptr<ModbusLink> link);

    QString address() const override { return address_; }
    QString warning() const override { return warning_; }
    void poll() override;
    void close() override;

private:
    /// Either a request with the check of its reply, or work between two requests.
    struct Step {
        std::function<QModbusRequest()> request;
        std::function<QString(const ModbusAnswer&)> check; ///< Returns the fault, if any.
        std::function<void()> work;
    };

    void planConnection();
    void planWatchdogStart();
    void planReads();
    void planWrites();
    void planWriteOf(std::function<QModbusRequest()> request);
    void planWord(int address, int value);
    void next();

    DeviceHost& host_;
    QString address_;
    QString warning_;
    std::shared_ptr<ModbusLink> link_;
    int unit_;
    int watchdogSteps_ = 0;
    std::vector<ModbusBlock> reads_;
    std::vector<ModbusBlock> writes_;
    std::vector<Reading> readings_;
    double readAtS_ = 0;
    std::deque<Step> steps_;
    QByteArray echo_;
    int preparedGeneration_ = -1;
    bool mayBeOn_ = false; ///< Since the last write while armed, the safe values have not been confirmed.
    bool wroteArmed_ = false;
};

} // namespace dynoaid
