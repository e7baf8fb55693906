#include "core/can/dbc_draft.h"

#include "core/can/not_available.h"

#include <QHash>
#include <QObject>

namespace dynoaid {
namespace {

constexpr std::uint32_t kExtendedIdFlag = 0x80000000;
constexpr qsizetype kDeepestMultiplexing = 8;
/// What J1939 files put where the sender may be anyone.
constexpr std::uint32_t kJ1939AnySource = 0xFE;

QString faultOfMessage(const MessageDraft& draft, const DbcMessage& message) {
    if (!draft.fault.isEmpty())
        return draft.fault;
    if (!(draft.writtenId & kExtendedIdFlag) && draft.writtenId > kLargestExtendedId)
        return QObject::tr("the id of its message has more than 29 bits.");
    if (draft.size > kMostFrameBytes || (message.j1939 && draft.size > kClassicFrameBytes))
        return QObject::tr("its message has %1 bytes, and those that span several frames are not read.")
            .arg(draft.size);
    return {};
}

/// Finds a selector by its name, and the message's only outermost one by an empty name. Null where two share a name.
QHash<QString, const SignalDraft*> selectorsOf(const MessageDraft& message) {
    QHash<QString, const SignalDraft*> selectors;
    const auto add = [&](const QString& name, const SignalDraft& signal) {
        selectors.insert(name, selectors.contains(name) ? nullptr : &signal);
    };
    for (const SignalDraft& signal : message.members) {
        add(signal.shortName, signal);
        if (signal.selects && signal.selectedBy.isEmpty())
            add({}, signal);
    }
    return selectors;
}

void resolveConditions(SignalDraft& signal, const QHash<QString, const SignalDraft*>& selectors) {
    for (const SignalDraft* inner = &signal; !inner->selectedBy.isEmpty();) {
        const SignalDraft* selector = selectors.value(inner->selector);
        if (!selector)
            return signal.spoil(inner->line, QObject::tr("it is multiplexed, but it is not clear by which signal."));
        if (!selector->fault.isEmpty())
            return signal.spoil(selector->line, QObject::tr("its multiplexer cannot be decoded."));
        if (signal.conditions.size() == kDeepestMultiplexing)
            return signal.spoil(
                signal.line,
                QObject::tr("its multiplexers form a loop, or are nested over %1 deep.").arg(kDeepestMultiplexing));
        signal.conditions << MuxCondition{selector->bits, inner->selectedBy};
        inner = selector;
    }
}

DbcMessage resolveMessage(MessageDraft& draft, bool j1939) {
    DbcMessage message{draft.name, draft.shortName, draft.writtenId & kLargestExtendedId,
                       draft.writtenId > kLargestStandardId};
    message.j1939 = message.extended && j1939;
    const QString fault = faultOfMessage(draft, message);
    message.size = fault.isEmpty() ? int(draft.size) : 0;
    for (SignalDraft& signal : draft.members)
        if (!fault.isEmpty())
            signal.spoil(draft.line, fault);
        else if (signal.bits.bytesNeeded() > message.size)
            signal.spoil(signal.line, QObject::tr("it ends beyond the %1 bytes of its message.").arg(message.size));
    const auto selectors = selectorsOf(draft);
    message.members.reserve(draft.members.size());
    for (SignalDraft& signal : draft.members) {
        resolveConditions(signal, selectors);
        signal.notAvailable = notAvailableValues(signal, message.j1939);
        message.members.push_back(static_cast<const DbcSignal&>(signal));
    }
    return message;
}

/// By its parameter group alone, unless the file has that group several times: then the addresses tell them apart.
void maskJ1939Ids(std::vector<DbcMessage>& messages) {
    constexpr std::uint32_t kAllButPriority = 0x03FFFFFF;
    QHash<std::uint32_t, int> inGroup;
    for (const DbcMessage& message : messages)
        inGroup[message.id & j1939GroupMask(message.id)] += message.j1939 ? 1 : 0;
    for (DbcMessage& message : messages) {
        if (!message.j1939)
            continue;
        message.idMask = j1939GroupMask(message.id);
        if (inGroup[message.id & message.idMask] > 1 && (message.id & kJ1939SourceMask) != kJ1939AnySource)
            message.idMask = kAllButPriority;
    }
}

} // namespace

void SignalDraft::spoil(int atLine, const QString& cause) {
    if (fault.isEmpty())
        fault = QObject::tr("line %1: %2").arg(QString::number(atLine), cause);
}

std::vector<DbcMessage> resolveMessages(DbcDraft draft, std::optional<bool> j1939) {
    std::vector<DbcMessage> messages;
    for (MessageDraft& message : draft.messages) {
        const QString& format = message.format.isEmpty() ? draft.defaultFormat : message.format;
        bool isPlace = false;
        const int place = format.toInt(&isPlace);
        const bool saysJ1939 = draft.protocol.contains("J1939", Qt::CaseInsensitive) ||
                               (isPlace ? draft.formats.value(place) : format).contains("J1939", Qt::CaseInsensitive);
        // Editors keep signals that belong to no message in this one.
        if (message.name != "VECTOR__INDEPENDENT_SIG_MSG")
            messages.push_back(resolveMessage(message, j1939.value_or(saysJ1939)));
    }
    maskJ1939Ids(messages);
    return messages;
}

} // namespace dynoaid
