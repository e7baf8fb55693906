// One Modbus device: its reads, and with them its outputs if it has any.
#pragma once

#include "hardware/modbus/outputs.h"

namespace dynoaid {

class ModbusDevice final : public Device {
public:
    ModbusDevice(const DeviceSetup& setup, DeviceHost& host, QString address, std::shared_ptr<ModbusLink> link,
                 std::shared_ptr<DeviceClaims> claims);

    QString address() const override { return address_; }
    QString warning() const override { return warning_; }
    void poll() override;
    void close() override;

private:
    void planRead(size_t index);
    void onRead(size_t index, const ModbusAnswer& answer);
    QString refusalText(const ModbusBlock& block, int exception);
    void onEnded(const QString& fault);

    DeviceHost& host_;
    Supervisor& supervisor_;
    QString address_;
    QString warning_;
    std::shared_ptr<DeviceClaims> claims_;
    ModbusScript script_;
    std::vector<ModbusBlock> reads_;
    std::vector<Reading> readings_;
    std::optional<ModbusOutputs> outputs_;
    double readAtS_ = 0;
    bool readsWereSplit_ = false;
};

} // namespace dynoaid
