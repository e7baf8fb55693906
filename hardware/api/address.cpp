#include "hardware/api/address.h"

#include <QHostAddress>
#include <QRegularExpression>

namespace dynoaid {

QString Address::text() const {
    return QString(host.contains(':') ? "[%1]:%2" : "%1:%2").arg(host, QString::number(port));
}

QString faultOfHost(const QString& host) {
    const QHostAddress address(host);
    if (address.protocol() == QAbstractSocket::IPv6Protocol)
        return {};
    // The system would read 127.0.0.010 as octal, and 127.1 as 127.0.0.1: another host than was meant.
    if (!address.isNull() || QRegularExpression("^[0-9.]+$").match(host).hasMatch())
        return address.toString() == host
                   ? QString()
                   : QObject::tr("\"%1\" is not four numbers from 0 to 255 without leading zeros").arg(host);
    if (!QRegularExpression("^[\\w.-]+$").match(host).hasMatch())
        return QObject::tr("\"%1\" is no host name or IP address; a port goes into \"port\"").arg(host);
    return {};
}

std::optional<Address> parseListenAddress(const QString& text) {
    QString host = text.section(':', 0, -2).remove('[').remove(']');
    if (host == "localhost")
        host = "127.0.0.1";
    bool isPort = false;
    const int port = text.section(':', -1).toUShort(&isPort);
    if (!isPort || QHostAddress(host).isNull() || !faultOfHost(host).isEmpty())
        return {};
    return Address{host, port};
}

} // namespace dynoaid
