#include "core/can/dbc_file.h"

#include "core/base/decode.h"
#include "core/base/error.h"
#include "core/base/toml_text.h"
#include "core/can/dbc_draft.h"
#include "core/can/dbc_text.h"

#include <QFileInfo>
#include <QHash>
#include <QObject>

#include <algorithm>
#include <limits>
#include <utility>

namespace dynoaid {
namespace {

constexpr std::uint64_t kLatestStartBit = 0xFFFF;
constexpr std::uint64_t kMostSignalBits = 64;

/// "M", "m3" or "m3M". Some files have a bare "m" for the selector.
bool readMuxMark(std::string_view mark, SignalDraft& signal) {
    signal.selects = mark == "m" || mark.ends_with('M');
    if (mark.empty() || mark == "m" || mark == "M")
        return true;
    DbcWords digits(mark.substr(1, mark.size() - (signal.selects ? 2 : 1)));
    std::uint64_t value = 0;
    const bool sound = mark.front() == 'm' && digits.read(value) && digits.atEnd();
    signal.selectedBy << RawRange{value, value};
    return sound;
}

/// start|length@order sign
bool readSignalBits(DbcWords& words, SignalDraft& signal) {
    std::uint64_t start = 0, length = 0, order = 0;
    if (!words.read(start) || !words.take('|') || !words.read(length) || !words.take('@') || !words.read(order) ||
        order > 1 || start > kLatestStartBit)
        return false;
    if (length < 1 || length > kMostSignalBits)
        signal.spoil(signal.line, QObject::tr("a signal must have 1 to 64 bits."));
    else
        signal.bits = {int(start), int(length), order == 0};
    signal.coding = words.take('-') ? DbcSignal::Coding::Signed : DbcSignal::Coding::Unsigned;
    return signal.coding == DbcSignal::Coding::Signed || words.take('+');
}

/// (factor,offset) [minimum|maximum] "unit"
bool readSignalScale(DbcWords& words, SignalDraft& signal) {
    if (!words.take('(') || !words.read(signal.factor) || !words.take(',') || !words.read(signal.offset) ||
        !words.take(')'))
        return false;
    if (signal.factor == 0)
        signal.spoil(signal.line, QObject::tr("its factor is 0."));
    if (words.take('[')) {
        // Editors write limits that no double holds, and nothing rests on them.
        DbcWords limits(words.upTo(']'));
        if (!limits.read(signal.minimum) || !limits.take('|') || !limits.read(signal.maximum))
            signal.minimum = signal.maximum = 0;
    }
    const auto unit = words.quoted();
    signal.unit = unit.value_or(QString());
    return unit.has_value();
}

class DbcReader {
public:
    explicit DbcReader(QString file) : file_(std::move(file)) {}

    void read(std::string_view keyword, std::string_view rest, int line) {
        line_ = line;
        DbcWords words(rest);
        if (keyword == "BO_")
            readMessage(words);
        else if (keyword == "SG_")
            readSignal(words);
        else if (keyword == "VAL_")
            readLabels(words);
        else if (keyword == "SIG_VALTYPE_")
            readValueType(words);
        else if (keyword == "SG_MUL_VAL_")
            readSelection(words);
        else if (keyword == "CM_")
            readComment(words);
        else if (keyword == "BA_" || keyword == "BA_DEF_DEF_")
            readAttribute(words, keyword != "BA_");
        else if (keyword == "BA_DEF_")
            readAttributeDefinition(words);
        else if (keyword.starts_with("BO") ? keyword != "BO_TX_BU_" : keyword.empty() && rest.find("BO_") != rest.npos)
            inMessage_ = false; // Its signals must not pass for those of the message before.
    }

    DbcDraft take() { return std::move(draft_); }

private:
    void count() {
        if (++entries_ > kMostDbcEntries)
            throw InputError(file_, line_,
                             QObject::tr("a DBC file may have at most %1 messages and signals.").arg(kMostDbcEntries));
    }

    void readMessage(DbcWords& words) {
        count();
        std::uint64_t id = 0;
        const bool hasId = words.read(id) && id <= std::numeric_limits<std::uint32_t>::max();
        const QString name = words.name();
        MessageDraft message{name, name, line_, std::uint32_t(id)};
        if (!hasId || name.isEmpty() || !words.take(':') || !words.read(message.size))
            message.fault = QObject::tr("the line of its message is not \"BO_ id name: bytes sender\".");
        else
            messageAt_.insert(idKey(id), draft_.messages.size());
        draft_.messages.push_back(std::move(message));
        inMessage_ = true;
    }

    void readSignal(DbcWords& words) {
        count();
        if (!std::exchange(inMessage_, true))
            draft_.messages.push_back(
                {.line = line_, .fault = QObject::tr("no line \"BO_ id name: bytes sender\" comes before it.")});
        SignalDraft signal;
        signal.line = line_;
        signal.name = signal.shortName = words.name();
        if (signal.name.isEmpty())
            return;
        if (!readMuxMark(words.word(), signal) || !words.take(':') || !readSignalBits(words, signal) ||
            !readSignalScale(words, signal))
            signal.spoil(line_, QObject::tr("it is not like: SG_ name : 0|16@1+ (0.01,0) [0|250] \"km/h\" receiver"));
        MessageDraft& message = draft_.messages.back();
        const std::pair key(idKey(message.writtenId), signal.name);
        // The lines that follow could be about either.
        if (SignalDraft* twin = message.fault.isEmpty() ? signalAt(key) : nullptr)
            for (SignalDraft* one : {twin, &signal})
                one->spoil(line_, QObject::tr("its name is there twice under one id."));
        else if (message.fault.isEmpty())
            signalAt_.insert(key, {draft_.messages.size() - 1, message.members.size()});
        message.members.push_back(std::move(signal));
    }

    /// The lines about one extended message do not always agree on its bit 31.
    static std::uint64_t idKey(std::uint64_t id) { return id > kLargestStandardId ? id | 0x80000000 : id; }

    SignalDraft* signalAt(const std::pair<std::uint64_t, QString>& key) {
        const auto found = signalAt_.constFind(key);
        return found == signalAt_.cend() ? nullptr : &draft_.messages[found->first].members[found->second];
    }

    /// By the id and the name that come next. Null if there is none.
    SignalDraft* namedSignal(DbcWords& words) {
        std::uint64_t id = 0;
        return words.read(id) ? signalAt({idKey(id), words.name()}) : nullptr;
    }

    void readLabels(DbcWords& words) {
        SignalDraft* signal = namedSignal(words);
        while (signal && !words.atEnd()) {
            std::uint64_t raw = 0, fraction = 0;
            const bool whole = words.read(raw) && (!words.take('.') || (words.read(fraction) && fraction == 0));
            const auto label = words.quoted();
            if (!whole || !label)
                return signal->spoil(line_,
                                     QObject::tr("the texts of its values are not like: VAL_ id name 255 \"text\";"));
            // A signed signal's may be given with a sign or as the bit pattern. Others can never come.
            const std::uint64_t allOnes = signal->bits.allOnes();
            if (raw <= allOnes || ~raw <= allOnes / 2)
                signal->labels.insert(raw & allOnes, *label);
        }
    }

    void readValueType(DbcWords& words) {
        SignalDraft* signal = namedSignal(words);
        words.take(':');
        std::uint64_t type = 0;
        if (!signal || (words.read(type) && type == 0))
            return;
        signal->coding = DbcSignal::Coding::Float;
        if (!(type == 1 && signal->bits.length == 32) && !(type == 2 && signal->bits.length == 64))
            signal->spoil(line_, QObject::tr("a float must have type 1 and 32 bits, or type 2 and 64 bits."));
    }

    void readSelection(DbcWords& words) {
        SignalDraft* signal = namedSignal(words);
        if (!signal)
            return;
        const QString selector = words.name();
        bool sound = !selector.isEmpty() && (signal->selector.isEmpty() || signal->selector == selector);
        if (std::exchange(signal->selector, selector).isEmpty())
            signal->selectedBy.clear();
        do {
            RawRange& range = signal->selectedBy.emplace_back();
            sound = sound && words.read(range.least) && words.take('-') && words.read(range.most) &&
                    range.least <= range.most;
        } while (sound && words.take(','));
        if (!sound || !words.atEnd())
            signal->spoil(line_, QObject::tr("its multiplexing is not like: SG_MUL_VAL_ id name selector 1-4, 7-7;"));
    }

    void readComment(DbcWords& words) {
        if (SignalDraft* signal = words.word() == "SG_" ? namedSignal(words) : nullptr)
            signal->comment = words.quoted().value_or(QString()).simplified();
    }

    static QString attributeValue(DbcWords& words) {
        const auto text = words.quoted();
        constexpr qsizetype kLongestAttribute = 256;
        return (text ? *text : words.name()).left(kLongestAttribute);
    }

    void readAttribute(DbcWords& words, bool isDefault) {
        const QString attribute = words.quoted().value_or(QString());
        if (attribute == "ProtocolType") {
            if (const QString protocol = attributeValue(words); !isDefault || draft_.protocol.isEmpty())
                draft_.protocol = protocol;
        } else if (attribute == "VFrameFormat" && isDefault) {
            draft_.defaultFormat = attributeValue(words);
        } else if (const std::string_view of = words.word(); of == "SG_" && attribute == "SystemSignalLongSymbol") {
            SignalDraft* signal = namedSignal(words);
            if (const QString name = attributeValue(words); signal && isLongName(name))
                signal->name = name;
        } else if (std::uint64_t id = 0; of == "BO_" && words.read(id) && messageAt_.contains(idKey(id))) {
            MessageDraft& message = draft_.messages[messageAt_.value(idKey(id))];
            if (const QString value = attributeValue(words); attribute == "VFrameFormat")
                message.format = value;
            else if (attribute == "SystemMessageLongSymbol" && isLongName(value))
                message.name = value;
        }
    }

    static bool isLongName(const QString& name) { return !name.isEmpty() && !name.contains('.'); }

    void readAttributeDefinition(DbcWords& words) {
        if (words.word() != "BO_" || words.quoted() != "VFrameFormat" || words.word() != "ENUM")
            return;
        draft_.formats.clear();
        do
            draft_.formats << attributeValue(words);
        while (words.take(','));
    }

    QString file_;
    DbcDraft draft_;
    QHash<std::uint64_t, size_t> messageAt_;
    QHash<std::pair<std::uint64_t, QString>, std::pair<size_t, size_t>> signalAt_;
    int line_ = 0;
    int entries_ = 0;
    bool inMessage_ = false;
};

QByteArray dbcTextOf(const QByteArray& bytes, const QString& file) {
    try {
        return decodeText(bytes, file).replace("\r\n", "\n").replace('\r', '\n').replace("\xC2\xA0", " ");
    } catch (const InputError&) { // Its advice is for tables.
        throw InputError(file, QObject::tr("this is no DBC file, which is plain text. Export the database as DBC."));
    }
}

} // namespace

Dbc loadDbc(const QString& file, std::optional<bool> j1939) {
    if (file == kCanSimulator)
        return parseDbc(readSmallFile(":/resources/can/simulator.dbc", kLargestDbcBytes), "simulator.dbc", j1939);
    if (const QFileInfo info(file); info.exists() && !info.isFile())
        throw InputError(file, QObject::tr("this is a folder or a device. Name a DBC file."));
    return parseDbc(readSmallFile(file, kLargestDbcBytes), file, j1939);
}

Dbc parseDbc(const QByteArray& bytes, const QString& file, std::optional<bool> j1939) {
    const QByteArray text = dbcTextOf(bytes, file);
    DbcReader reader(file);
    forEachDbcStatement({text.constData(), size_t(text.size())}, [&](std::string_view keyword, std::string_view rest,
                                                                     int line) { reader.read(keyword, rest, line); });
    Dbc dbc{file, resolveMessages(reader.take(), j1939)};
    if (std::ranges::all_of(dbc.messages, [](const DbcMessage& message) { return message.members.empty(); }))
        throw InputError(file, QObject::tr("it defines no signal. A DBC file has lines that begin with BO_ and SG_."));
    return dbc;
}

} // namespace dynoaid
