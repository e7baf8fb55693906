#include "hardware/modbus/modbus_driver.h"

#include "hardware/api/address.h"
#include "hardware/modbus/modbus_device.h"

#include <QModbusRtuSerialClient>
#include <QModbusTcpClient>
#include <QSerialPort>

#include <map>

namespace dynoaid {
namespace {

class ModbusDriver : public Driver {
public:
    QStringList channelKeys() const override {
        return {"table", "address", "type", "word_order", "byte_order", "mask", "fault_mask", "rails"};
    }

protected:
    static QStringList commonKeys() {
        return {"port", "unit_id", "timeout", "pause", "most_registers", "single_writes", "watchdog", "watchdog_kind"};
    }

    /// Shared, since several devices of one bench may be the same coupler at different rates.
    std::shared_ptr<DeviceClaims> claims_ = std::make_shared<DeviceClaims>();
};

class ModbusTcpDriver final : public ModbusDriver {
public:
    QString name() const override { return "modbus-tcp"; }
    QStringList deviceKeys() const override { return commonKeys() << "host"; }

    std::unique_ptr<Device> create(const DeviceSetup& setup, DeviceHost& host) override {
        const Address address{setup.keys->text("host", {}),
                              static_cast<int>(setup.keys->integer("port", 1, 65535, 502))};
        if (const QString fault = faultOfHost(address.host); !fault.isEmpty())
            setup.keys->refuse("host", fault);
        const auto makeClient = [address] {
            auto* client = new QModbusTcpClient;
            client->setConnectionParameter(QModbusDevice::NetworkAddressParameter, address.text().section(':', 0, -2));
            client->setConnectionParameter(QModbusDevice::NetworkPortParameter, address.port);
            return client;
        };
        const auto link = std::make_shared<ModbusLink>(ModbusLink::Setup{makeClient});
        return std::make_unique<ModbusDevice>(setup, host, address.text(), link, claims_);
    }
};

class ModbusRtuDriver final : public ModbusDriver {
public:
    QString name() const override { return "modbus-rtu"; }
    QStringList deviceKeys() const override { return commonKeys() + QStringList{"baud", "parity", "stop_bits"}; }

    std::unique_ptr<Device> create(const DeviceSetup& setup, DeviceHost& host) override {
        constexpr std::array kParities{QSerialPort::EvenParity, QSerialPort::OddParity, QSerialPort::NoParity};
        const Keys& keys = *setup.keys;
        const QString port = keys.text("port", {});
        if (port.isEmpty())
            keys.refuse("port", QObject::tr("it must name a serial port, such as \"/dev/ttyUSB0\""));
        // Unit 0 is a broadcast on a serial line, which nobody answers.
        keys.integer("unit_id", 1, 247, 1);
        const Line wanted{keys.integer("baud", 1200, 4'000'000, 19200),
                          kParities.at(keys.choice("parity", {"even", "odd", "none"}, 0)),
                          keys.integer("stop_bits", 1, 2, 1)};
        const auto makeClient = [port, wanted] {
            auto* client = new QModbusRtuSerialClient;
            client->setConnectionParameter(QModbusDevice::SerialPortNameParameter, port);
            client->setConnectionParameter(QModbusDevice::SerialBaudRateParameter, wanted.baud);
            client->setConnectionParameter(QModbusDevice::SerialParityParameter, wanted.parity);
            client->setConnectionParameter(QModbusDevice::SerialStopBitsParameter, wanted.stopBits);
            return client;
        };
        // Devices on one line share its link, and take turns.
        auto& [line, shared] = lines_[port];
        auto link = shared.lock();
        if (link && line != wanted)
            keys.refuse("port", QObject::tr("another device on this port has other settings"));
        if (!link)
            shared = link = std::make_shared<ModbusLink>(ModbusLink::Setup{makeClient, port});
        line = wanted;
        return std::make_unique<ModbusDevice>(setup, host, port, link, claims_);
    }

private:
    struct Line {
        qint64 baud = 0;
        QSerialPort::Parity parity = QSerialPort::EvenParity;
        qint64 stopBits = 1;

        bool operator==(const Line&) const = default;
    };

    std::map<QString, std::pair<Line, std::weak_ptr<ModbusLink>>> lines_;
};

} // namespace

std::unique_ptr<Driver> makeModbusTcpDriver() {
    return std::make_unique<ModbusTcpDriver>();
}

std::unique_ptr<Driver> makeModbusRtuDriver() {
    return std::make_unique<ModbusRtuDriver>();
}

} // namespace dynoaid
