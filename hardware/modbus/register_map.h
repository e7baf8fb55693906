// Where a device's channels are among its registers, how they are coded, and which go into one request.
#pragma once

#include "hardware/api/device.h"

#include <QModbusPdu>

namespace dynoaid {

enum class ModbusTable { Input, Holding, Coil, Discrete };
enum class ModbusType { Int16, Uint16, Int32, Uint32, Float32, Float64, Bit };

struct ModbusField {
    size_t channel = 0; ///< Among the device's inputs, or its outputs.
    QString name;
    ModbusTable table = ModbusTable::Input;
    int address = 0;
    ModbusType type = ModbusType::Uint16;
    bool lowWordFirst = false;
    bool lowByteFirst = false;
    quint64 mask = ~quint64(0);
    std::optional<quint64> faultMask; ///< The status bits by which the module reports a fault.
    bool hasRails = false;
    bool analogueTacho = false;

    /// In registers, or bits.
    int size() const;
};

/// Neighbouring registers of one table.
struct ModbusBlock {
    ModbusTable table = ModbusTable::Input;
    int address = 0;
    int count = 0;
    std::vector<ModbusField> fields;
    bool singleWrites = false; ///< With function 6 or 5. It then has one field.

    /// Of its channels, for a message.
    QString names() const;
    QModbusRequest readRequest() const;
    /// False if the reply's data has not exactly the size that was asked for. Qt would pad it with zeros.
    bool decode(const QByteArray& data, std::span<Reading> readings) const;

    QModbusPdu::FunctionCode writeFunction() const;
    /// How many requests it takes to write.
    int writeParts() const { return singleWrites ? count : 1; }
    QModbusRequest writeRequest(std::span<const double> outputs, int part) const;

    /// Whether a device that refuses it with this exception might take its halves.
    bool mayBeTooLong(int exception) const;
    std::vector<ModbusBlock> halves() const;
    std::vector<ModbusBlock> inSingleWrites() const;
};

/// Of the device's inputs, or its outputs. Throws through the keys.
std::vector<ModbusBlock> planBlocks(const DeviceSetup& setup, bool forWriting);
void replaceBlock(std::vector<ModbusBlock>& blocks, size_t index, const std::vector<ModbusBlock>& parts);

} // namespace dynoaid
