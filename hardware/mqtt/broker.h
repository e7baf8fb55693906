// Where a broker is and how to log in to it, from a bench file or a viewer's URL.
#pragma once

#include "hardware/api/address.h"
#include "hardware/api/device.h"

namespace dynoaid {

struct Broker {
    Address address;
    QString username;
    QString password; ///< Never part of a message.
    bool tls = false;
    QString caFile;   ///< Empty for the system's authorities.
    QString certFile; ///< With `keyFile`, for a broker that wants a certificate of its clients.
    QString keyFile;
};

/// The keys that `readBroker` understands.
QStringList brokerKeys();
/// Files are found from the bench's folder. Throws an InputError.
Broker readBroker(const Keys& keys);

struct CellUrl {
    Broker broker;
    QString prefix;
};

/// mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT]/PREFIX[?KEY=FILE&...]. Without a password there or in a `password_file`,
/// it takes DYNOAID_MQTT_PASSWORD. Throws an InputError, which does not quote the URL.
CellUrl parseCellUrl(const QString& text);

/// Why this cannot name one topic. Empty if it can.
QString faultOfTopic(const QString& topic);

} // namespace dynoaid
