#include "hardware/modbus/link.h"

#include "core/bench/modbus_frame.h"
#include "hardware/api/address.h"
#include "hardware/api/hush.h"
#include "hardware/modbus/wording.h"
#include "hardware/os/clock.h"

#include <QAbstractSocket>
#include <QDataStream>
#include <QFileInfo>
#include <QHostAddress>
#include <QNetworkProxy>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

// Qt waits a minute for an unanswered connect. These keep the return after a fault under a second.
constexpr int kConnectWithinMs = 500;
constexpr double kFirstBackOffS = 0.03;
constexpr double kLongestBackOffS = 0.2;
/// Some devices ignore requests for a moment after a connection opens, so a new connection each time never gets
/// through.
constexpr double kLongestDeafS = 10;
/// Ours is the deadline that counts: Qt's never fires for a reply that stops after its header.
constexpr int kQtTimeoutMs = 60'000;
/// Two of the longest frames.
constexpr qsizetype kMostBytesKept = 520;
/// The unit and the checksum.
constexpr qsizetype kRtuFramingBytes = 3;
constexpr auto kLaterAndOnce = static_cast<Qt::ConnectionType>(Qt::QueuedConnection | Qt::SingleShotConnection);

/// As bytes: Qt keeps an exception's code in an enum that cannot hold it, and to read that is undefined.
QByteArray bytesOfPdu(const QModbusPdu& pdu) {
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream << pdu;
    return bytes;
}

/// The PDU of a sound reply that came on the heels of other bytes, such as a neighbour's late reply. Qt misses it.
QByteArray replyBehindStrayBytes(const QByteArray& sent, const QByteArray& received) {
    for (qsizetype at = 1; at + kRtuFramingBytes + 2 <= received.size(); ++at) {
        if (received[at] != sent[0] || (received[at + 1] & 0xFF & ~modbus::kExceptionBit) != sent[1])
            continue;
        if (QByteArray pdu = received.mid(at + 1).chopped(2); modbus::rtuFrame(sent[0], pdu) == received.mid(at))
            return pdu;
    }
    return {};
}

} // namespace

ModbusLink::ModbusLink(Setup setup) : setup_(std::move(setup)) {
    hushSerialBus();
    for (QTimer* timer : {&deadline_, &nextTurn_}) {
        timer->setSingleShot(true);
        timer->setTimerType(Qt::PreciseTimer);
    }
    deadline_.callOnTimeout([this] { onDeadline(); });
    nextTurn_.callOnTimeout([this] { sendNext(); });
}

ModbusLink::~ModbusLink() {
    dropClient();
}

QString ModbusLink::peer() const {
    if (!serial())
        return tcpPeer_;
    // Qt looks in /dev for a port without a path.
    const QString path = setup_.serialPort.contains('/') ? setup_.serialPort : "/dev/" + setup_.serialPort;
    const QString realPath = QFileInfo(path).canonicalFilePath();
    return realPath.isEmpty() ? path : realPath;
}

void ModbusLink::request(const ModbusUnit& unit, Make make, Then then) {
    const double nowS = monotonicS();
    const bool backingOff = state_ == State::Closed && nowS < retryAtS_;
    if (const QString fault = backingOff ? fault_ : turns_.whyResting(unit.id, unit.urgent, nowS); !fault.isEmpty())
        return then({fault});
    queue_.push_back({unit, std::move(make), std::move(then)});
    sendNext();
}

void ModbusLink::open() {
    state_ = State::Connecting;
    client_ = setup_.makeClient();
    client_->setNumberOfRetries(0);
    client_->setTimeout(kQtTimeoutMs);
    if (auto* socket = qobject_cast<QAbstractSocket*>(client_->device()))
        socket->setProxy(QNetworkProxy::NoProxy);
    // Queued, so that the client is never closed from inside its own code. A vanished serial port emits errors
    // without end until then, hence the single shot.
    const auto lost = [this, generation = generation_] {
        if (generation == generation_)
            reset(client_->errorString().remove("TCP socket error (").remove(")."));
    };
    QObject::connect(client_, &QModbusDevice::errorOccurred, &deadline_, lost, kLaterAndOnce);
    QObject::connect(client_, &QModbusDevice::stateChanged, &deadline_, [this](QModbusDevice::State state) {
        if (state == QModbusDevice::ConnectedState)
            onConnected();
    });
    QObject::connect(client_->device(), &QIODevice::readyRead, &deadline_, [this] { onBytes(); });
    deadline_.start(kConnectWithinMs);
    client_->connectDevice();
}

void ModbusLink::onConnected() {
    deadline_.stop();
    if (auto* socket = qobject_cast<QAbstractSocket*>(client_->device())) {
        socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
        tcpPeer_ = Address{socket->peerAddress().toString(), socket->peerPort()}.text();
    }
    // Qt's client reads first and shows no bytes. Within a transaction, what it has read can be read again.
    client_->device()->startTransaction();
    connectedS_ = monotonicS();
    connectionAnswered_ = false;
    transaction_ = 0;
    state_ = State::Idle;
    sendNext();
}

void ModbusLink::onBytes() {
    QIODevice& line = *client_->device();
    if (!line.isTransactionStarted())
        return;
    line.rollbackTransaction();
    const QByteArray bytes = line.readAll();
    line.startTransaction();
    if (state_ != State::Waiting)
        return turns_.strayBytes(monotonicS());
    exchange_.received += bytes.left(kMostBytesKept - exchange_.received.size());
    if (serial() && !replyBehindStrayBytes(exchange_.sent, exchange_.received).isEmpty())
        deadline_.start(0);
}

void ModbusLink::sendNext() {
    if (queue_.empty() || state_ == State::Connecting || state_ == State::Waiting)
        return;
    if (state_ == State::Closed)
        return open();
    const double nowS = monotonicS();
    // Of those whose turn has come, the one that has waited longest; else the one whose turn comes next.
    const auto next = std::ranges::min_element(queue_, {}, [&](const Pending& pending) {
        return std::pair(std::max(nowS, turns_.freeAtS(pending.unit.id)), !turns_.goesFirst(pending.unit.id));
    });
    if (const double waitS = turns_.freeAtS(next->unit.id) - nowS; waitS > 0)
        return nextTurn_.start(static_cast<int>(std::ceil(waitS * 1000)));
    Pending pending = std::move(*next);
    queue_.erase(next);
    if (pending.make) {
        current_ = std::move(pending);
        return send();
    }
    pending.then({});
    sendNext();
}

void ModbusLink::send() {
    state_ = State::Waiting;
    const ModbusUnit& unit = current_->unit;
    const QModbusRequest request = current_->make();
    const QByteArray pdu = bytesOfPdu(request);
    exchange_ = {.timeS = monotonicS(),
                 .sent = serial() ? modbus::rtuFrame(unit.id, pdu)
                                  : modbus::TcpFrame{transaction_++, quint8(unit.id), pdu}.bytes(),
                 .request = pdu};
    deadline_.start(qRound(unit.timeoutS * 1000));
    reply_ = client_->sendRawRequest(request, unit.id);
    if (!reply_)
        return; // The client's error, or the deadline, says why.
    const auto finished = [this, number = exchanges_] {
        if (number == exchanges_)
            onReply();
    };
    // `finished` can fire twice.
    QObject::connect(reply_, &QModbusReply::finished, &deadline_, finished, kLaterAndOnce);
}

void ModbusLink::onReply() {
    const QByteArray reply = bytesOfPdu(reply_->rawResult());
    const bool refused = (reply.front() & modbus::kExceptionBit) && reply.size() > 1;
    if (!refused && reply_->error() != QModbusDevice::NoError)
        return giveUp(reply_->errorString());
    if ((reply.front() & 0xFF & ~modbus::kExceptionBit) != exchange_.request.front())
        return giveUp(QObject::tr("the reply is to another function"));
    accept(reply);
}

void ModbusLink::onDeadline() {
    if (state_ == State::Connecting)
        return reset(QObject::tr("no answer to the connection"));
    if (reply_ && reply_->isFinished())
        return onReply();
    const double timeoutS = current_->unit.timeoutS;
    if (!serial())
        return giveUp(whyNoTcpReply(exchange_.sent, exchange_.received, timeoutS));
    // With an echo on the line, a write of one register would be confirmed by its own request.
    const QByteArray reply = replyBehindStrayBytes(exchange_.sent, exchange_.received);
    if (reply.isEmpty() || exchange_.received.startsWith(exchange_.sent))
        return giveUp(whyNoRtuReply(exchange_.sent, exchange_.received, timeoutS));
    dropClient();
    accept(reply);
}

void ModbusLink::accept(const QByteArray& reply) {
    const double nowS = monotonicS();
    const double timeoutS = current_->unit.timeoutS;
    wasDeafAtFirst_ = wasDeafAtFirst_ || (generation_ == 0 && !connectionAnswered_ && transaction_ > 1);
    connectionAnswered_ = true;
    exchange_.reply = reply;
    if (serial() && exchange_.received.size() > reply.size() + kRtuFramingBytes)
        turns_.strayBytes(nowS);
    if (!turns_.believe(current_->unit.id, timeoutS, nowS)) {
        queue_.push_front(endExchange(QObject::tr("not used, since after a fault it may answer an earlier request")));
        return sendNext();
    }
    ModbusAnswer answer{.data = reply.mid(1), .timeS = (exchange_.timeS + nowS) / 2};
    if (nowS - exchange_.timeS > timeoutS)
        answer.fault = QObject::tr("no whole reply within %1 ms").arg(timeoutS * 1000);
    else if (reply.front() & modbus::kExceptionBit)
        answer.exception = std::max<int>(1, static_cast<quint8>(reply.back()));
    const int generation = generation_;
    endExchange(answer.fault).then(answer);
    if (generation == generation_)
        backOffS_ = 0;
    sendNext();
}

void ModbusLink::giveUp(const QString& fault) {
    const double nowS = monotonicS();
    const bool mayBeDeaf = !connectionAnswered_ && exchange_.received.isEmpty() && nowS < connectedS_ + kLongestDeafS;
    if (!serial() && !mayBeDeaf)
        return reset(fault);
    if (serial()) {
        // Qt's client would wait on for this reply. The others on the line get a new one at once.
        turns_.failed(current_->unit.id, fault, current_->unit.timeoutS, nowS);
        dropClient();
    }
    endExchange(fault).then({fault});
    sendNext();
}

ModbusLink::Pending ModbusLink::endExchange(const QString& fault) {
    const double nowS = monotonicS();
    Pending pending = std::move(*current_);
    current_.reset();
    ++exchanges_;
    deadline_.stop();
    if (reply_)
        std::exchange(reply_, nullptr)->deleteLater();
    if (state_ == State::Waiting)
        state_ = State::Idle;
    turns_.pause(pending.unit.id, nowS + pending.unit.pauseS);
    exchange_.tookS = nowS - exchange_.timeS;
    exchange_.fault = fault;
    pending.unit.traffic->add(std::exchange(exchange_, {}));
    return pending;
}

void ModbusLink::distrust(const ModbusUnit& unit, const QString& fault) {
    if (serial())
        turns_.failed(unit.id, fault, unit.timeoutS, monotonicS());
    else
        reset(fault);
}

void ModbusLink::reset(const QString& fault) {
    fault_ = fault.isEmpty() ? QObject::tr("the connection failed") : fault;
    dropClient();
    if (current_ && serial())
        turns_.failed(current_->unit.id, fault_, current_->unit.timeoutS, monotonicS());
    if (current_)
        queue_.push_front(endExchange(fault_));
    backOffS_ = std::clamp(2 * backOffS_, kFirstBackOffS, kLongestBackOffS);
    retryAtS_ = monotonicS() + backOffS_;
    for (const Pending& pending : std::exchange(queue_, {}))
        pending.then({fault_});
}

void ModbusLink::dropClient() {
    ++generation_;
    state_ = State::Closed;
    deadline_.stop();
    if (QModbusClient* client = std::exchange(client_, nullptr)) {
        client->disconnect(&deadline_);
        client->device()->disconnect(&deadline_);
        client->disconnectDevice();
        client->deleteLater();
    }
}

} // namespace dynoaid
