// Where a device's channels are among its registers, how they are coded, and which go into one request.
#pragma once

#include "hardware/api/device.h"

#include <QModbusPdu>

namespace dynoaid {

enum class ModbusTable { Input, Holding, Coil, Discrete };
enum class ModbusType { Int16, Uint16, Int32, Uint32, Float32, Bit };

struct ModbusField {
    size_t channel = 0; ///< Among the device's inputs, or its outputs.
    ModbusTable table = ModbusTable::Input;
    int address = 0;
    ModbusType type = ModbusType::Uint16;
    bool lowWordFirst = false;
    quint32 mask = 0xFFFFFFFF;
    bool hasRails = false;

    int size() const;
};

/// Neighbouring registers of one table.
struct ModbusBlock {
    ModbusTable table = ModbusTable::Input;
    int address = 0;
    int count = 0;
    std::vector<ModbusField> fields;

    QModbusRequest readRequest() const;
    /// False if the reply's data has not exactly the size that was asked for. Qt would pad it with zeros.
    bool decode(const QByteArray& data, std::span<Reading> readings) const;
    QModbusRequest writeRequest(std::span<const double> outputs) const;
};

/// Throws through the channels' keys.
std::vector<ModbusBlock> planBlocks(const std::vector<ChannelSetup>& channels, bool forWriting);

} // namespace dynoaid
