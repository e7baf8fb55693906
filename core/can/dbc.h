// What a DBC file says of a car's messages and their signals.
#pragma once

#include "core/can/bit_field.h"

#include <QList>
#include <QMap>
#include <QString>

#include <vector>

namespace dynoaid {

/// Of bit patterns, with both ends.
struct RawRange {
    std::uint64_t least = 0;
    std::uint64_t most = 0;

    bool operator==(const RawRange&) const = default;
};

bool holds(const QList<RawRange>& ranges, std::uint64_t raw);

/// A multiplexed signal is in a frame only while its selector has one of these values.
struct MuxCondition {
    BitField selector;
    QList<RawRange> values;
};

struct DbcSignal {
    enum class Coding { Unsigned, Signed, Float };

    QString name;
    QString shortName; ///< As its own line has it, which may be cut to 32 characters.
    BitField bits;
    Coding coding = Coding::Unsigned;
    double factor = 1;
    double offset = 0;
    double minimum = 0; ///< These two are often wrong, so no value is held to them.
    double maximum = 0;
    QString unit; ///< Free text.
    QString comment;
    QMap<std::uint64_t, QString> labels;
    QList<RawRange> notAvailable;
    QList<MuxCondition> conditions;
    QString fault; ///< Why it cannot be decoded, with the line. The rest means nothing unless this is empty.

    double valueOf(std::uint64_t raw) const;
    /// The nearest bit pattern. Only for whole-number codings.
    std::uint64_t rawOf(double value) const;
};

struct DbcMessage {
    QString name;
    QString shortName;
    std::uint32_t id = 0;
    bool extended = false;
    bool j1939 = false;
    std::uint32_t idMask = kLargestExtendedId; ///< The bits of the id that a frame must share.
    int size = 0;
    std::vector<DbcSignal> members;
};

struct Dbc {
    QString file;
    std::vector<DbcMessage> messages;
};

inline constexpr std::uint32_t kJ1939SourceMask = 0xFF;

/// The bits of a J1939 id that are its parameter group: not the priority, the source or a destination.
inline std::uint32_t j1939GroupMask(std::uint32_t id) {
    constexpr std::uint32_t kFirstBroadcastFormat = 240;
    return (id >> 16 & 0xFF) < kFirstBroadcastFormat ? 0x03FF0000 : 0x03FFFF00;
}

struct SignalPlace {
    const DbcMessage* message = nullptr;
    const DbcSignal* signal = nullptr;

    QString fullName() const { return message->name + '.' + signal->name; }
};

/// By "Signal" or "Message.Signal". Throws an InputError for an unknown name, with the nearest ones, for an ambiguous
/// one, with its messages, and for a signal that cannot be decoded.
SignalPlace findSignal(const Dbc& dbc, const QString& name);

} // namespace dynoaid
