#include "core/can/not_available.h"

#include "core/can/dbc_text.h"

#include <QRegularExpression>
#include <QStringList>

#include <cmath>

namespace dynoaid {
namespace {

/// A narrower signal without a unit or a scale is a state, of which "Error" may be a proper one.
constexpr int kLeastQuantityBits = 8;
/// No measurement this fine has a name for one of its highest values, in whatever language.
constexpr int kLeastFineBits = 10;
constexpr std::uint64_t kReservedAtTop = 4;

bool saysAbsent(const QString& words) {
    static const QRegularExpression absent(
        R"(\b(sna|n a|not ?avail\w*|un ?avail\w*|no (value|data|signal)|nicht ?verf\w+|kein ?wert)\b)");
    return words.contains(absent);
}

bool saysFaulty(const QString& words) {
    static const QRegularExpression faulty(
        R"(\b(init\w*|invalid\w*|not valid|void|err|error\w*|fault\w*|fail\w*|defe[ck]t\w*|\w*fehler\w*|ung\w+ltig\w*)"
        R"(|undef\w*|unknown|unbekannt|reserv\w+|implausible|unplausibel|(unter|ueber|über)spannung|out of range)\b)");
    static const QRegularExpression denied(R"(\b(no|kein\w*|ohne|without)\b)");
    return words.contains(faulty) && !words.contains(denied);
}

/// "VehSpd_NotAvailable" gives "veh spd not available".
QString wordsOfLabel(const QString& label) {
    static const QRegularExpression between(R"([\W_]+|(?<=\p{Ll})(?=\p{Lu}))",
                                            QRegularExpression::UseUnicodePropertiesOption);
    constexpr qsizetype kLongestLabel = 200;
    return label.left(kLongestLabel).replace(between, " ").toLower();
}

bool isMarker(const DbcSignal& signal, std::uint64_t raw, const QString& label) {
    const QString words = wordsOfLabel(label);
    const int length = signal.bits.length;
    if (length > 1 && saysAbsent(words))
        return true;
    const bool scaled = !signal.unit.trimmed().isEmpty() || signal.factor != 1 || signal.offset != 0;
    if (length <= 2 || (!scaled && length < kLeastQuantityBits))
        return false;
    if (saysFaulty(words))
        return true;
    if (!scaled)
        return false;
    const double value = signal.valueOf(raw), halfStep = std::abs(signal.factor) / 2;
    // Limits of 0 to 1 are what an editor leaves on a new signal.
    const bool limited = signal.minimum < signal.maximum && (signal.minimum != 0 || signal.maximum != 1);
    const std::uint64_t top = signal.bits.allOnes() >> (signal.coding == DbcSignal::Coding::Signed ? 1 : 0);
    return (limited && (value < signal.minimum - halfStep || value > signal.maximum + halfStep)) ||
           (length >= kLeastFineBits && raw <= top && top - raw < kReservedAtTop);
}

/// In whole bytes, a top byte over 0xFA is reserved, an error or not available. Of fewer bits, the top two values are.
RawRange j1939Markers(const BitField& bits) {
    constexpr std::uint64_t kFirstReservedByte = 0xFB;
    return {bits.length % 8 == 0 ? kFirstReservedByte << (bits.length - 8) : bits.allOnes() - 1, bits.allOnes()};
}

} // namespace

QList<RawRange> notAvailableValues(const DbcSignal& signal, bool j1939) {
    QList<RawRange> markers;
    if (signal.coding == DbcSignal::Coding::Float)
        return markers;
    if (j1939 && signal.coding == DbcSignal::Coding::Unsigned && signal.bits.length > 1)
        markers << j1939Markers(signal.bits);
    for (auto label = signal.labels.begin(); label != signal.labels.end(); ++label)
        if (isMarker(signal, label.key(), label.value()))
            markers << RawRange{label.key(), label.key()};
    return markers;
}

std::optional<QList<RawRange>> parseRawRanges(const QString& text, const BitField& bits) {
    QList<RawRange> ranges;
    if (text.trimmed() == "none")
        return ranges;
    const std::string bytes = text.toStdString();
    DbcWords words(bytes);
    do {
        RawRange& range = ranges.emplace_back();
        if (!words.read(range.least))
            return {};
        range.most = range.least;
        const std::string_view between = words.word();
        if ((!between.empty() && (between != "to" || !words.read(range.most))) || range.least > range.most ||
            range.most > bits.allOnes())
            return {};
    } while (words.take(','));
    return words.atEnd() ? std::optional(ranges) : std::nullopt;
}

} // namespace dynoaid
