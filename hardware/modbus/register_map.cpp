#include "hardware/modbus/register_map.h"

#include <QtEndian>

#include <bit>
#include <cmath>

namespace dynoaid {
namespace {

/// What one request of any function can carry.
constexpr int kMostInBlock = 120;

bool holdsBits(ModbusTable table) {
    return table == ModbusTable::Coil || table == ModbusTable::Discrete;
}

ModbusField parseField(const ChannelSetup& channel, size_t index, bool forWriting) {
    const Keys& keys = *channel.keys;
    ModbusField field{index, ModbusTable(keys.choice("table", {"input", "holding", "coil", "discrete"}, {}))};
    if (forWriting && field.table != ModbusTable::Holding && field.table != ModbusTable::Coil)
        keys.refuse("table", QObject::tr("this table cannot be written; an output needs \"holding\" or \"coil\""));
    if (holdsBits(field.table)) {
        keys.choice("type", {"bool", "bit"}, 0);
        field.type = ModbusType::Bit;
    } else {
        field.type = ModbusType(keys.choice("type", {"int16", "uint16", "int32", "uint32", "float32"}, {}));
    }
    field.address = static_cast<int>(keys.integer("address", 0, 0x10000 - field.size(), {}));
    field.lowWordFirst = keys.choice("word_order", {"high-first", "low-first"}, 0) == 1;
    const qint64 allBits = field.size() == 2 ? 0xFFFFFFFF : 0xFFFF;
    field.mask = static_cast<quint32>(keys.integer("mask", 1, allBits, allBits));
    if (keys.has("mask") && (field.type == ModbusType::Float32 || field.type == ModbusType::Bit))
        keys.refuse("mask", QObject::tr("only an integer can have a mask"));
    field.hasRails = keys.flag("rails", channel.analogueTacho);
    return field;
}

Reading decodeField(const ModbusField& field, const char* bytes) {
    quint32 bits = field.size() == 2 ? qFromBigEndian<quint32>(bytes) : qFromBigEndian<quint16>(bytes);
    if (field.size() == 2 && field.lowWordFirst)
        bits = std::rotl(bits, 16);
    bits &= field.mask;
    switch (field.type) {
    case ModbusType::Int16: {
        const bool atRail = field.hasRails && (bits == (0x7FFF & field.mask) || bits == 0x8000 || bits == 0x8001);
        return {static_cast<double>(static_cast<qint16>(bits)), atRail ? Quality::OutOfRange : Quality::Good};
    }
    case ModbusType::Uint16:
        return {static_cast<double>(bits), field.hasRails && bits == field.mask ? Quality::OutOfRange : Quality::Good};
    case ModbusType::Int32:
        return {static_cast<double>(static_cast<qint32>(bits)), Quality::Good};
    case ModbusType::Float32: {
        const auto value = std::bit_cast<float>(bits);
        return {value, std::isfinite(value) ? Quality::Good : Quality::Invalid};
    }
    default:
        return {static_cast<double>(bits), Quality::Good};
    }
}

/// Values are clamped, since one count too many would wrap to the other end of the range.
quint32 encodeField(const ModbusField& field, double value) {
    const auto within = [value](double least, double most) {
        return static_cast<quint32>(std::llround(std::clamp(value, least, most)));
    };
    switch (field.type) {
    case ModbusType::Int16:
        return within(-32767, 32767);
    case ModbusType::Uint16:
        return within(0, 65535);
    case ModbusType::Int32:
        return within(-2147483647, 2147483647);
    case ModbusType::Uint32:
        return within(0, 4294967295);
    case ModbusType::Float32: {
        constexpr double kMost = std::numeric_limits<float>::max();
        return std::bit_cast<quint32>(static_cast<float>(std::clamp(value, -kMost, kMost)));
    }
    default:
        return std::abs(value) >= 0.5 ? 1 : 0;
    }
}

} // namespace

int ModbusField::size() const {
    return type == ModbusType::Int32 || type == ModbusType::Uint32 || type == ModbusType::Float32 ? 2 : 1;
}

QModbusRequest ModbusBlock::readRequest() const {
    constexpr std::array kFunctions{QModbusPdu::ReadInputRegisters, QModbusPdu::ReadHoldingRegisters,
                                    QModbusPdu::ReadCoils, QModbusPdu::ReadDiscreteInputs};
    return {kFunctions.at(static_cast<size_t>(table)), static_cast<quint16>(address), static_cast<quint16>(count)};
}

bool ModbusBlock::decode(const QByteArray& data, std::span<Reading> readings) const {
    const int bytes = holdsBits(table) ? (count + 7) / 8 : 2 * count;
    if (data.size() != 1 + bytes || static_cast<quint8>(data.front()) != bytes)
        return false;
    for (const ModbusField& field : fields) {
        const qsizetype offset = field.address - address;
        if (holdsBits(table))
            readings[field.channel] = {static_cast<double>((data[1 + offset / 8] >> (offset % 8)) & 1), Quality::Good};
        else
            readings[field.channel] = decodeField(field, data.constData() + 1 + 2 * offset);
    }
    return true;
}

QModbusRequest ModbusBlock::writeRequest(std::span<const double> outputs) const {
    QByteArray values(holdsBits(table) ? (count + 7) / 8 : 2 * count, 0);
    for (const ModbusField& field : fields) {
        const qsizetype offset = field.address - address;
        const quint32 bits = encodeField(field, outputs[field.channel]) & field.mask;
        if (holdsBits(table))
            values[offset / 8] = static_cast<char>(values[offset / 8] | (bits << (offset % 8)));
        else if (field.size() == 2)
            qToBigEndian<quint32>(field.lowWordFirst ? std::rotl(bits, 16) : bits, values.data() + 2 * offset);
        else
            qToBigEndian<quint16>(bits, values.data() + 2 * offset);
    }
    QModbusRequest request(holdsBits(table) ? QModbusPdu::WriteMultipleCoils : QModbusPdu::WriteMultipleRegisters,
                           static_cast<quint16>(address), static_cast<quint16>(count),
                           static_cast<quint8>(values.size()));
    request.setData(request.data() + values);
    return request;
}

std::vector<ModbusBlock> planBlocks(const std::vector<ChannelSetup>& channels, bool forWriting) {
    std::vector<ModbusField> fields;
    fields.reserve(channels.size());
    for (const ChannelSetup& channel : channels)
        fields.push_back(parseField(channel, fields.size(), forWriting));
    std::ranges::stable_sort(fields, {},
                             [](const ModbusField& field) { return std::pair(field.table, field.address); });

    // A block never spans a hole: some devices refuse to read one, and writing one would set what is not ours.
    std::vector<ModbusBlock> blocks;
    for (const ModbusField& field : fields) {
        const bool sameTable = !blocks.empty() && blocks.back().table == field.table;
        const int end = sameTable ? blocks.back().address + blocks.back().count : -1;
        if (forWriting && field.address < end)
            channels[field.channel].keys->refuse("address", QObject::tr("another output writes this register too"));
        if (field.address > end || field.address + field.size() - blocks.back().address > kMostInBlock)
            blocks.push_back({field.table, field.address});
        blocks.back().count = std::max(blocks.back().count, field.address + field.size() - blocks.back().address);
        blocks.back().fields.push_back(field);
    }
    return blocks;
}

} // namespace dynoaid
