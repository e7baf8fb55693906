#include "hardware/modbus/claims.h"

#include "hardware/os/clock.h"

#include <QCoreApplication>
#include <QCryptographicHash>
#include <QTime>

namespace dynoaid {
namespace {

/// A program that reloads its bench lets go for a moment, and must not lose its devices to one that looks on.
constexpr double kTakeOverAfterS = 1;
constexpr int kLongestHolderText = 200;

void introduceToVisitors(QLocalServer& server) {
    const QByteArray us = QString("%1\t%2\t%3\n")
                              .arg(QString::number(QCoreApplication::applicationPid()),
                                   QTime::currentTime().toString("HH:mm"), qEnvironmentVariable("USER"))
                              .toUtf8();
    QObject::connect(&server, &QLocalServer::newConnection, &server, [&server, us] {
        while (QLocalSocket* visitor = server.nextPendingConnection()) {
            QObject::connect(visitor, &QLocalSocket::disconnected, visitor, &QObject::deleteLater);
            visitor->setReadBufferSize(1);
            visitor->write(us);
        }
    });
}

QString holderNamedBy(const QByteArray& introduction) {
    const QStringList parts = QString::fromUtf8(introduction).trimmed().split('\t');
    return parts.size() > 2
               ? QObject::tr("another dynoaid (process %1 of %2, since %3)").arg(parts[0], parts[2], parts[1])
               : QObject::tr("another dynoaid (process %1, since %2)").arg(parts[0], parts.value(1));
}

} // namespace

QString DeviceClaims::take(const QString& device) {
    Claim& claim = claims_[device];
    if (claim.ours.isListening())
        return {};
    const double nowS = monotonicS();
    if (claim.theirs.state() == QLocalSocket::ConnectedState) {
        claim.heldUntilS = nowS + kTakeOverAfterS;
        if (claim.theirs.canReadLine())
            claim.holder = holderNamedBy(claim.theirs.readLine(kLongestHolderText));
    }
    if (nowS < claim.heldUntilS)
        return claim.holder;

    const QString name = "dynoaid-" + QCryptographicHash::hash(device.toUtf8(), QCryptographicHash::Sha1).toHex();
    claim.theirs.abort();
    claim.ours.setSocketOptions(QLocalServer::AbstractNamespaceOption);
    if (claim.ours.listen(name)) {
        introduceToVisitors(claim.ours);
        return {};
    }
    claim.holder = claim.ours.serverError() == QAbstractSocket::AddressInUseError
                       ? QObject::tr("another dynoaid")
                       : QObject::tr("perhaps another dynoaid (%1)").arg(claim.ours.errorString());
    claim.heldUntilS = nowS + kTakeOverAfterS;
    claim.theirs.setSocketOptions(QLocalSocket::AbstractNamespaceOption);
    claim.theirs.setReadBufferSize(kLongestHolderText);
    claim.theirs.connectToServer(name, QIODevice::ReadOnly);
    return claim.holder;
}

} // namespace dynoaid
