#include "hardware/mqtt/value_message.h"

#include "core/base/error.h"
#include "core/signal/channel.h"

#include <QJsonDocument>
#include <QLocale>

#include <cmath>

namespace dynoaid {
namespace {

/// Unix time in nanoseconds fits, and differences of such times stay finite.
constexpr double kLargestStamp = 1e20;

Quality qualityNamed(const QString& name) {
    if (name.compare(u"good", Qt::CaseInsensitive) == 0)
        return Quality::Good;
    for (const Quality quality : {Quality::Failed, Quality::Stale, Quality::OutOfRange})
        if (name == nameOf(quality))
            return quality;
    // From a device, "missing" would mean that the value before still holds.
    return name == nameOf(Quality::Missing) ? Quality::Stale : Quality::Invalid;
}

} // namespace

ValueWriter::ValueWriter(const QString& unit)
    : middle_(',' + toPayload({{"unit", unit}}).mid(1).chopped(1) + ",\"time\":") {}

QByteArray ValueWriter::write(Reading reading, double timeS) const {
    const QByteArray value = reading.quality == Quality::Good
                                 ? QByteArray::number(reading.value, 'g', QLocale::FloatingPointShortest)
                                 : QByteArray("null");
    return "{\"value\":" + value + middle_ + QByteArray::number(timeS, 'f', 6) + ",\"quality\":\"" +
           nameOf(reading.quality).toLatin1() + "\"}";
}

ValueMessage parseValueMessage(const QByteArray& payload) {
    refuseOversized(payload);
    if (const QByteArray text = payload.trimmed(); !text.startsWith('{')) {
        bool isNumber = false;
        const double value = text.toDouble(&isNumber);
        if (!isNumber || !std::isfinite(value) || text.contains('\0'))
            throw InputError(QObject::tr("it is not a finite number with a decimal point"));
        return {{value, Quality::Good}};
    }
    const QJsonObject object = parseJsonObject(payload);
    const QJsonValue value = object[u"value"], unit = object[u"unit"], time = object[u"time"];
    const QJsonValue quality = object[u"quality"];
    if (!value.isNull() && !(value.isDouble() && std::isfinite(value.toDouble())))
        throw InputError(QObject::tr("its \"value\" is neither a number nor null"));
    if (!(unit.isUndefined() || unit.isString()) || !(quality.isUndefined() || quality.isString()))
        throw InputError(QObject::tr("its \"unit\" or \"quality\" is not text"));

    ValueMessage message{{kNoValue, quality.isString() ? qualityNamed(quality.toString()) : Quality::Good}};
    if (message.reading.quality == Quality::Good)
        message.reading =
            value.isNull() ? Reading{kNoValue, Quality::Invalid} : Reading{value.toDouble(), Quality::Good};
    if (unit.isString())
        message.unit = unit.toString();
    if (time.isDouble() && std::abs(time.toDouble()) < kLargestStamp)
        message.timeS = time.toDouble();
    return message;
}

QJsonObject parseJsonObject(const QByteArray& payload) {
    const QJsonDocument document = QJsonDocument::fromJson(payload);
    if (!document.isObject())
        throw InputError(QObject::tr("it is not a JSON object"));
    return document.object();
}

void refuseOversized(const QByteArray& payload) {
    if (payload.size() > kLargestMessageBytes)
        throw InputError(QObject::tr("it has more than %1 bytes").arg(kLargestMessageBytes));
}

QByteArray toPayload(const QJsonObject& object) {
    return QJsonDocument(object).toJson(QJsonDocument::Compact);
}

} // namespace dynoaid
