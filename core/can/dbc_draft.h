// A DBC file as its lines have it, before what they say of each other is worked out.
#pragma once

#include "core/can/dbc.h"

#include <QStringList>

#include <optional>

namespace dynoaid {

struct SignalDraft : DbcSignal {
    int line = 0;
    bool selects = false;
    QList<RawRange> selectedBy; ///< Empty unless it is multiplexed.
    QString selector;           ///< Empty for the message's only one.

    /// The first cause stands.
    void spoil(int atLine, const QString& cause);
};

struct MessageDraft {
    QString name;
    QString shortName;
    int line = 0;
    std::uint32_t writtenId = 0; ///< Bit 31 marks an extended one.
    std::uint64_t size = 0;
    QString format; ///< Its attribute VFrameFormat: a name, or a place in `DbcDraft::formats`.
    QString fault;
    std::vector<SignalDraft> members;
};

struct DbcDraft {
    std::vector<MessageDraft> messages;
    QString protocol;
    QStringList formats;
    QString defaultFormat;
};

/// `j1939` overrides what the file says of its extended messages.
std::vector<DbcMessage> resolveMessages(DbcDraft draft, std::optional<bool> j1939);

} // namespace dynoaid
