#include "hardware/modbus/register_map.h"

#include "core/bench/modbus_frame.h"
#include "core/bench/wago.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace dynoaid {
namespace {

/// What one request of any function can carry.
constexpr int kMostInBlock = 120;
constexpr quint16 kCoilOn = 0xFF00;
constexpr size_t kMostNamesInMessage = 3;

bool holdsBits(ModbusTable table) {
    return table == ModbusTable::Coil || table == ModbusTable::Discrete;
}

void parseMasks(const Keys& keys, ModbusField& field, bool forWriting) {
    const bool integer = field.type < ModbusType::Float32;
    for (const char* key : {"mask", "fault_mask"})
        if (keys.has(key) && !integer)
            keys.refuse(key, QObject::tr("only an integer can have a mask"));
    if (!integer)
        return;
    const qint64 allBits = field.size() == 2 ? 0xFFFFFFFF : 0xFFFF;
    field.mask = keys.integer("mask", 1, allBits, allBits);
    if (keys.has("fault_mask") && forWriting)
        keys.refuse("fault_mask", QObject::tr("only an input has status bits"));
    if (keys.has("fault_mask"))
        field.faultMask = keys.integer("fault_mask", 0, allBits, {});
    // Bits that report a fault are no part of the value.
    if (!keys.has("mask"))
        field.mask &= ~field.faultMask.value_or(0);
}

ModbusField parseField(const ChannelSetup& channel, size_t index, bool forWriting) {
    const Keys& keys = *channel.keys;
    ModbusField field{index, channel.name,
                      ModbusTable(keys.choice("table", {"input", "holding", "coil", "discrete"}, {}))};
    if (forWriting && field.table != ModbusTable::Holding && field.table != ModbusTable::Coil)
        keys.refuse("table", QObject::tr("this table cannot be written; an output needs \"holding\" or \"coil\""));
    if (holdsBits(field.table)) {
        keys.choice("type", {"bool", "bit"}, 0);
        field.type = ModbusType::Bit;
    } else {
        field.type = ModbusType(keys.choice("type", {"int16", "uint16", "int32", "uint32", "float32", "float64"}, {}));
    }
    field.address = static_cast<int>(keys.integer("address", 0, 0x10000 - field.size(), {}));
    field.lowWordFirst = keys.choice("word_order", {"high-first", "low-first"}, 0) == 1;
    field.lowByteFirst = keys.choice("byte_order", {"high-first", "low-first"}, 0) == 1;
    parseMasks(keys, field, forWriting);
    field.analogueTacho = channel.analogueTacho;
    field.hasRails = keys.flag("rails", channel.analogueTacho);
    return field;
}

/// By how many bits the field's nth byte on the wire is shifted in its value.
int shiftOfByte(const ModbusField& field, int byte) {
    const int word = field.lowWordFirst ? byte / 2 : field.size() - 1 - byte / 2;
    return 16 * word + ((byte % 2 == 0) == field.lowByteFirst ? 0 : 8);
}

bool isOutOfRange(const ModbusField& field, quint64 raw) {
    if (field.faultMask && (raw & *field.faultMask) != 0)
        return true;
    if (!field.hasRails)
        return false;
    const quint64 bits = raw & field.mask;
    // Without its status bits, a broken wire would be a good 0.
    if (!field.faultMask && raw == wago::kBrokenWire && bits == 0)
        return true;
    const quint64 sign = quint64(1) << (16 * field.size() - 1);
    const auto atTop = [&](quint64 top) { return bits == (top & field.mask) || (bits | wago::kStatusBits) == top; };
    if (field.type == ModbusType::Int16 || field.type == ModbusType::Int32)
        return atTop(sign - 1) || (bits & ~quint64(wago::kStatusBits)) == sign;
    return atTop(2 * sign - 1);
}

Reading decodeField(const ModbusField& field, const char* bytes) {
    quint64 raw = 0;
    for (int byte = 0; byte < 2 * field.size(); ++byte)
        raw |= quint64(static_cast<quint8>(bytes[byte])) << shiftOfByte(field, byte);
    if (field.type == ModbusType::Float32 || field.type == ModbusType::Float64) {
        const double value = field.size() == 2 ? std::bit_cast<float>(quint32(raw)) : std::bit_cast<double>(raw);
        return {value, std::isfinite(value) ? Quality::Good : Quality::Invalid};
    }
    const quint64 bits = raw & field.mask;
    const qint64 value = field.type == ModbusType::Int16   ? qint16(bits)
                         : field.type == ModbusType::Int32 ? qint32(bits)
                                                           : qint64(bits);
    return {static_cast<double>(value), isOutOfRange(field, raw) ? Quality::OutOfRange : Quality::Good};
}

/// Values are clamped, since one count too many would wrap to the other end of the range.
quint64 encodeField(const ModbusField& field, double value) {
    const auto within = [value](double least, double most) {
        return static_cast<quint64>(std::llround(std::clamp(value, least, most)));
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
    case ModbusType::Float64:
        return std::bit_cast<quint64>(value);
    default:
        return std::abs(value) >= 0.5 ? 1 : 0;
    }
}

/// The fields must be sorted, and leave no hole.
ModbusBlock blockOf(std::span<const ModbusField> fields) {
    ModbusBlock block{fields.front().table, fields.front().address, 0, {fields.begin(), fields.end()}};
    for (const ModbusField& field : fields)
        block.count = std::max(block.count, field.address + field.size() - block.address);
    return block;
}

} // namespace

int ModbusField::size() const {
    if (type == ModbusType::Float64)
        return 4;
    return type == ModbusType::Int32 || type == ModbusType::Uint32 || type == ModbusType::Float32 ? 2 : 1;
}

QString ModbusBlock::names() const {
    if (fields.size() > kMostNamesInMessage)
        return QObject::tr("%1 to %2").arg(fields.front().name, fields.back().name);
    QStringList names;
    for (const ModbusField& field : fields)
        names << field.name;
    return names.join(", ");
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

QModbusPdu::FunctionCode ModbusBlock::writeFunction() const {
    if (singleWrites)
        return holdsBits(table) ? QModbusPdu::WriteSingleCoil : QModbusPdu::WriteSingleRegister;
    return holdsBits(table) ? QModbusPdu::WriteMultipleCoils : QModbusPdu::WriteMultipleRegisters;
}

QModbusRequest ModbusBlock::writeRequest(std::span<const double> outputs, int part) const {
    QByteArray values(holdsBits(table) ? (count + 7) / 8 : 2 * count, 0);
    for (const ModbusField& field : fields) {
        const qsizetype offset = field.address - address;
        const quint64 bits = encodeField(field, outputs[field.channel]) & field.mask;
        if (holdsBits(table))
            values[offset / 8] = static_cast<char>(values[offset / 8] | (bits << (offset % 8)));
        else
            for (int byte = 0; byte < 2 * field.size(); ++byte)
                values[2 * offset + byte] = static_cast<char>(bits >> shiftOfByte(field, byte));
    }
    if (singleWrites) {
        const quint16 value =
            holdsBits(table) ? (values.front() != 0 ? kCoilOn : 0) : modbus::wordAt(values, 2 * qsizetype(part));
        return {writeFunction(), static_cast<quint16>(address + part), value};
    }
    QModbusRequest request(writeFunction(), static_cast<quint16>(address), static_cast<quint16>(count),
                           static_cast<quint8>(values.size()));
    request.setData(request.data() + values);
    return request;
}

bool ModbusBlock::mayBeTooLong(int exception) const {
    return (exception == modbus::IllegalAddress || exception == modbus::IllegalValue) && fields.size() > 1;
}

std::vector<ModbusBlock> ModbusBlock::halves() const {
    const std::span<const ModbusField> all(fields);
    return {blockOf(all.first(all.size() / 2)), blockOf(all.subspan(all.size() / 2))};
}

std::vector<ModbusBlock> ModbusBlock::inSingleWrites() const {
    std::vector<ModbusBlock> blocks;
    for (const ModbusField& field : fields)
        blocks.emplace_back(blockOf({&field, 1})).singleWrites = true;
    return blocks;
}

void replaceBlock(std::vector<ModbusBlock>& blocks, size_t index, const std::vector<ModbusBlock>& parts) {
    blocks.insert(blocks.erase(blocks.begin() + std::ptrdiff_t(index)), parts.begin(), parts.end());
}

std::vector<ModbusBlock> planBlocks(const DeviceSetup& setup, bool forWriting) {
    const std::vector<ChannelSetup>& channels = forWriting ? setup.outputs : setup.inputs;
    const qint64 most = setup.keys->integer("most_registers", 1, kMostInBlock, kMostInBlock);
    const bool singleWrites = setup.keys->flag("single_writes", false) && forWriting;
    std::vector<ModbusField> fields;
    fields.reserve(channels.size());
    for (const ChannelSetup& channel : channels) {
        fields.push_back(parseField(channel, fields.size(), forWriting));
        if (fields.back().size() > most && !singleWrites)
            channel.keys->refuse("type",
                                 QObject::tr("it needs %1 registers in one request, more than \"most_registers\"")
                                     .arg(fields.back().size()));
    }
    std::ranges::stable_sort(fields, {},
                             [](const ModbusField& field) { return std::pair(field.table, field.address); });

    // A block never spans a hole: some devices refuse to read one, and writing one would set what is not ours.
    std::vector<ModbusBlock> blocks;
    for (const ModbusField& field : fields) {
        const bool sameTable = !blocks.empty() && blocks.back().table == field.table;
        const int end = sameTable ? blocks.back().address + blocks.back().count : -1;
        if (forWriting && field.address < end)
            channels[field.channel].keys->refuse("address", QObject::tr("another output writes this register too"));
        if (field.address > end || singleWrites || field.address + field.size() - blocks.back().address > most)
            blocks.push_back({field.table, field.address, 0, {}, singleWrites});
        blocks.back().count = std::max(blocks.back().count, field.address + field.size() - blocks.back().address);
        blocks.back().fields.push_back(field);
    }
    return blocks;
}

} // namespace dynoaid
