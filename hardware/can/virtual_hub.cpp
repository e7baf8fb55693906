#include "hardware/can/virtual_hub.h"

#include <QNetworkProxy>
#include <QRegularExpression>
#include <QTcpSocket>

namespace dynoaid {
namespace {

constexpr qint64 kLongestHubLine = 256;
/// A client that does not read loses frames, as it would on a bus.
constexpr qint64 kMostHubBacklogBytes = 1 << 20;

} // namespace

void VirtualCanHub::serve(int port) {
    if (server_.isListening())
        return;
    server_.setProxy(QNetworkProxy::NoProxy);
    if (!server_.listen(QHostAddress::LocalHost, quint16(port)))
        return;
    QObject::connect(&server_, &QTcpServer::newConnection, &server_, [this] {
        while (QTcpSocket* socket = server_.nextPendingConnection()) {
            socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
            QObject::connect(socket, &QTcpSocket::readyRead, &server_, [this, socket] { relay(*socket); });
            QObject::connect(socket, &QTcpSocket::disconnected, &server_, [this, socket] {
                joined_.remove(socket);
                socket->deleteLater();
            });
        }
    });
}

void VirtualCanHub::relay(QTcpSocket& from) {
    // The plug-in crashes on a line without its fields, and reads on past digits that are not hexadecimal.
    static const QRegularExpression frame(R"(\Acan[01]:[0-9]{1,9}#[A-Z]*#([0-9A-Fa-f]{2}){0,64}\z)");
    while (from.canReadLine()) {
        const QByteArray line = from.readLine().trimmed();
        const QByteArray head = line.left(line.indexOf(':')), rest = line.mid(head.size() + 1);
        if (head == "connect" && (rest == "can0" || rest == "can1") && !joined_[&from].contains(rest))
            joined_[&from] << rest;
        else if (head == "disconnect")
            return from.disconnectFromHost();
        else if (frame.match(QString::fromLatin1(line)).hasMatch())
            for (auto client = joined_.cbegin(); client != joined_.cend(); ++client)
                if (client.key() != &from && client->contains(head) &&
                    client.key()->bytesToWrite() < kMostHubBacklogBytes)
                    client.key()->write(rest + '\n');
    }
    if (from.bytesAvailable() > kLongestHubLine)
        from.abort();
}

} // namespace dynoaid
