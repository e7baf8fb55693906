// A channel's sample as an MQTT message: {"value", "unit", "time", "quality"}, or a bare number.
#pragma once

#include "core/signal/sample.h"

#include <QJsonObject>

#include <optional>

namespace dynoaid {

/// Of a sample or a command.
inline constexpr int kLargestMessageBytes = 4096;

struct ValueMessage {
    Reading reading;
    std::optional<QString> unit;
    std::optional<double> timeS; ///< On the sender's clock.
};

/// Writes the messages of one channel.
class ValueWriter {
public:
    explicit ValueWriter(const QString& unit);
    /// The value is null unless the quality is good.
    QByteArray write(Reading reading, double timeS) const;

private:
    QByteArray middle_;
};

/// These three throw an InputError that says what is wrong, without quoting the message.
ValueMessage parseValueMessage(const QByteArray& payload);
QJsonObject parseJsonObject(const QByteArray& payload);
void refuseOversized(const QByteArray& payload);

QByteArray toPayload(const QJsonObject& object);

} // namespace dynoaid
