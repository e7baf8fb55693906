#include "hardware/modbus/modbus_driver.h"

#include "hardware/api/address.h"
#include "hardware/modbus/modbus_device.h"

#include <QModbusRtuSerialClient>
#include <QModbusTcpClient>
#include <QSerialPort>

#include <map>

namespace dynoaid {
namespace {

/// A reply that takes longer could be stamped a tenth of a second wrong.
constexpr double kDefaultReplyTimeoutS = 0.2;

class ModbusDriver : public Driver {
public:
    QStringList channelKeys() const override { return {"table", "address", "type", "word_order", "mask", "rails"}; }

protected:
    static double timeoutOf(const Keys& keys) {
        const double timeoutS = keys.seconds("timeout", kDefaultReplyTimeoutS);
        if (timeoutS < 0.01 || timeoutS > 10)
            keys.refuse("timeout", QObject::tr("it must be from 10 ms to 10 s"));
        return timeoutS;
    }
};

class ModbusTcpDriver final : public ModbusDriver {
public:
    QString name() const override { return "modbus-tcp"; }
    QStringList deviceKeys() const override { return {"host", "port", "unit_id", "timeout", "watchdog"}; }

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
        const auto link = std::make_shared<ModbusLink>(ModbusLink::Setup{makeClient, timeoutOf(*setup.keys)});
        return std::make_unique<ModbusDevice>(setup, host, address.text(), link);
    }
};

class ModbusRtuDriver final : public ModbusDriver {
public:
    QString name() const override { return "modbus-rtu"; }
    QStringList deviceKeys() const override {
        return {"port", "baud", "parity", "stop_bits", "unit_id", "timeout", "watchdog"};
    }

    std::unique_ptr<Device> create(const DeviceSetup& setup, DeviceHost& host) override {
        constexpr std::array kParities{QSerialPort::EvenParity, QSerialPort::OddParity, QSerialPort::NoParity};
        const Keys& keys = *setup.keys;
        const QString port = keys.text("port", {});
        // Unit 0 is a broadcast on a serial line, which nobody answers.
        keys.integer("unit_id", 1, 247, 1);
        const Line wanted{keys.integer("baud", 1200, 4'000'000, 19200),
                          kParities.at(keys.choice("parity", {"even", "odd", "none"}, 0)),
                          keys.integer("stop_bits", 1, 2, 1), timeoutOf(keys)};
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
            shared = link = std::make_shared<ModbusLink>(ModbusLink::Setup{makeClient, wanted.timeoutS, true});
        line = wanted;
        return std::make_unique<ModbusDevice>(setup, host, port, link);
    }

private:
    struct Line {
        qint64 baud = 0;
        QSerialPort::Parity parity = QSerialPort::EvenParity;
        qint64 stopBits = 1;
        double timeoutS = 0;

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
