#include "core/base/section.h"

#include "core/base/suggest.h"
#include "core/base/unit.h"

#include <QObject>
#include <QRegularExpression>

#include <cmath>

namespace dynoaid {
namespace {

template <typename Value>
Value fallbackFor(const Section& section, const QString& key, const std::optional<Value>& fallback) {
    if (!fallback)
        throw section.error(key, QObject::tr("%1 is missing. Add a line \"%2 = ...\".").arg(inQuotes(key), key));
    return *fallback;
}

} // namespace

// No message about a wrong type quotes the value, which may be a password.
QString Section::text(const QString& key, const std::optional<QString>& fallback) const {
    if (!has(key))
        return fallbackFor(*this, key, fallback);
    if (values[key].typeId() != QMetaType::QString)
        throw error(key, QObject::tr("%1 must be text. Put it in double quotes.").arg(inQuotes(key)));
    return values[key].toString();
}

QStringList Section::texts(const QString& key) const {
    if (!has(key))
        return fallbackFor<QStringList>(*this, key, {});
    const auto isText = [](const QVariant& item) { return item.typeId() == QMetaType::QString; };
    if (values[key].typeId() != QMetaType::QVariantList || !std::ranges::all_of(values[key].toList(), isText))
        throw error(key, QObject::tr("%1 must be a list of texts, such as [\"a\", \"b\"].").arg(inQuotes(key)));
    return values[key].toStringList();
}

double Section::number(const QString& key, std::optional<double> fallback) const {
    if (!has(key))
        return fallbackFor(*this, key, fallback);
    const QVariant value = values[key];
    if ((value.typeId() != QMetaType::Double && value.typeId() != QMetaType::LongLong) ||
        !std::isfinite(value.toDouble()))
        throw error(key, QObject::tr("%1 must be a finite number, without quotes or a unit.").arg(inQuotes(key)));
    return value.toDouble();
}

double Section::within(const QString& key, double least, double most, std::optional<double> fallback) const {
    const double value = number(key, fallback);
    if (has(key) && (value < least || value > most))
        throw error(key, QObject::tr("%1 must be a number from %2 to %3.")
                             .arg(inQuotes(key), QString::number(least, 'g', 9), QString::number(most, 'g', 9)));
    return value;
}

std::vector<double> numbersIn(const QVariant& list) {
    std::vector<double> numbers;
    for (const QVariant& item : list.typeId() == QMetaType::QVariantList ? list.toList() : QVariantList()) {
        if ((item.typeId() != QMetaType::Double && item.typeId() != QMetaType::LongLong) ||
            !std::isfinite(item.toDouble()))
            return {};
        numbers.push_back(item.toDouble());
    }
    return numbers;
}

qint64 Section::integer(const QString& key, qint64 least, qint64 most, std::optional<qint64> fallback) const {
    if (!has(key))
        return fallbackFor(*this, key, fallback);
    const QVariant value = values[key];
    if (value.typeId() != QMetaType::LongLong || value.toLongLong() < least || value.toLongLong() > most)
        throw error(key, QObject::tr("%1 must be a whole number from %2 to %3, without quotes.")
                             .arg(inQuotes(key), QString::number(least), QString::number(most)));
    return value.toLongLong();
}

bool Section::flag(const QString& key, bool fallback) const {
    if (!has(key))
        return fallback;
    if (values[key].typeId() != QMetaType::Bool)
        throw error(key, QObject::tr("%1 must be true or false, without quotes.").arg(inQuotes(key)));
    return values[key].toBool();
}

double Section::seconds(const QString& key, std::optional<double> fallback) const {
    if (!has(key))
        return fallbackFor(*this, key, fallback);
    const double timeS = values[key].typeId() == QMetaType::QString ? quantity(key, "s") : 0;
    if (timeS <= 0)
        throw error(
            key,
            QObject::tr("%1 must be a time above 0 with its unit, in quotes, such as \"10 ms\".").arg(inQuotes(key)));
    return timeS;
}

double Section::quantity(const QString& key, const QString& unit, std::optional<double> fallback) const {
    if (values.value(key).typeId() != QMetaType::QString)
        return number(key, fallback);
    static const QRegularExpression withUnit(R"(^\s*([-+]?[0-9]*\.?[0-9]++(?:[eE][-+]?[0-9]+)?+)\s*([^\s,.].*)$)");
    const QRegularExpressionMatch match = withUnit.match(text(key));
    bool inRange = false;
    double value = match.captured(1).toDouble(&inRange);
    if (inRange)
        value *= located(key, [&] { return conversionFactor(match.captured(2), unit); });
    if (!inRange || !std::isfinite(value))
        throw error(key, QObject::tr("%1 must be a number and its unit, such as \"0.5 %2\".").arg(inQuotes(key), unit));
    return value;
}

int Section::choice(const QString& key, const QStringList& choices, std::optional<int> fallback) const {
    if (!has(key) && fallback)
        return *fallback;
    if (!has(key))
        throw error(key, QObject::tr("%1 is missing. Add it, as one of: %2.").arg(inQuotes(key), choices.join(", ")));
    const QString chosen = text(key);
    if (!choices.contains(chosen))
        throw error(key,
                    QObject::tr("%1 cannot be %2.").arg(inQuotes(key), inQuotes(chosen)) + didYouMean(chosen, choices));
    return int(choices.indexOf(chosen));
}

void Section::allowOnly(const QStringList& keys) const {
    for (auto entry = values.begin(); entry != values.end(); ++entry)
        if (!keys.contains(entry.key()))
            throw error(entry.key(), QObject::tr("unknown key %1.").arg(inQuotes(entry.key())) +
                                         didYouMean(entry.key(), keys + takenKeys));
}

Section Section::without(const QStringList& keys) const {
    Section rest = *this;
    for (const QString& key : keys)
        rest.values.remove(key);
    rest.takenKeys += keys;
    return rest;
}

InputError Section::error(const QString& key, const QString& cause) const {
    const QString text = title.isEmpty() ? cause : QString("[%1]: %2").arg(title, cause);
    const int at = lines.value(key, line);
    return at > 0 ? InputError(file, at, text) : InputError(file, text);
}

} // namespace dynoaid
