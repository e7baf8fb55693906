#include "core/can/dbc.h"

#include "core/base/error.h"
#include "core/base/suggest.h"

#include <QFileInfo>
#include <QObject>
#include <QStringList>

#include <algorithm>
#include <bit>
#include <cmath>

namespace dynoaid {
namespace {

constexpr qsizetype kMostNearestNames = 3;
constexpr qsizetype kMostListedNames = 8;

QString listOf(const QStringList& names) {
    QStringList quoted;
    for (const QString& name : names.mid(0, kMostListedNames))
        quoted << inQuotes(name);
    return quoted.join(", ") + (names.size() > kMostListedNames ? ", ..." : "");
}

/// Those that are a slip away, and then those that hold the name or are held by it.
QStringList nearestSignals(const Dbc& dbc, const QString& name) {
    const QString own = name.section('.', -1);
    QStringList known, nearest;
    for (const DbcMessage& message : dbc.messages)
        for (const DbcSignal& signal : message.members)
            if (name.contains('.') && signal.name == own)
                nearest << SignalPlace{&message, &signal}.fullName();
            else
                known << signal.name.left(kLongestQuote);
    if (!nearest.isEmpty())
        return nearest;
    known.removeDuplicates();
    for (QString next; nearest.size() < kMostNearestNames && !(next = nearestWord(own, known)).isEmpty();) {
        nearest << next;
        known.removeOne(next);
    }
    for (const QString& other : known)
        if (nearest.size() < kMostListedNames && std::min(own.size(), other.size()) > 2 &&
            (other.contains(own, Qt::CaseInsensitive) || own.contains(other, Qt::CaseInsensitive)))
            nearest << other;
    return nearest;
}

} // namespace

bool holds(const QList<RawRange>& ranges, std::uint64_t raw) {
    return std::ranges::any_of(ranges,
                               [raw](const RawRange& range) { return raw >= range.least && raw <= range.most; });
}

double DbcSignal::valueOf(std::uint64_t raw) const {
    auto number = double(raw);
    if (coding == Coding::Signed)
        number = double(std::int64_t(raw << (64 - bits.length)) >> (64 - bits.length));
    else if (coding == Coding::Float)
        number = bits.length == 32 ? std::bit_cast<float>(std::uint32_t(raw)) : std::bit_cast<double>(raw);
    return number * factor + offset;
}

std::uint64_t DbcSignal::rawOf(double value) const {
    const double span = std::ldexp(1, bits.length), least = coding == Coding::Signed ? -span / 2 : 0;
    return std::uint64_t(std::llround(std::clamp((value - offset) / factor, least, least + span - 1))) & bits.allOnes();
}

SignalPlace findSignal(const Dbc& dbc, const QString& name) {
    const QString own = name.section('.', -1), inMessage = name.section('.', 0, -2);
    const QString file = QFileInfo(dbc.file).fileName();
    std::vector<SignalPlace> found;
    for (const DbcMessage& message : dbc.messages)
        if (inMessage.isEmpty() || inMessage == message.name || inMessage == message.shortName)
            for (const DbcSignal& signal : message.members)
                if (own == signal.name || own == signal.shortName)
                    found.push_back({&message, &signal});
    if (found.empty()) {
        const QStringList nearest = nearestSignals(dbc, name);
        throw InputError(
            nearest.isEmpty()
                ? QObject::tr("%1 has no signal %2, nor one like it. The Bench screen lists them all.")
                      .arg(file, inQuotes(name))
                : QObject::tr("%1 has no signal %2. The nearest: %3.").arg(file, inQuotes(name), listOf(nearest)));
    }
    if (found.size() > 1) {
        QStringList names;
        for (const SignalPlace& place : found)
            names << place.fullName();
        names.removeDuplicates();
        throw InputError(names.size() == 1
                             ? QObject::tr("%1 defines %2 more than once. Rename all but one.").arg(file, listOf(names))
                             : QObject::tr("%1 is in several messages of %2. Write one of: %3.")
                                   .arg(inQuotes(name), file, listOf(names)));
    }
    if (const QString& fault = found.front().signal->fault; !fault.isEmpty())
        throw InputError(QObject::tr("%1 cannot be decoded: %2, %3").arg(inQuotes(name), file, fault));
    return found.front();
}

} // namespace dynoaid
