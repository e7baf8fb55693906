#include "hardware/modbus/link.h"

#include "hardware/os/clock.h"

#include <QAbstractSocket>
#include <QDataStream>
#include <QLoggingCategory>
#include <QNetworkProxy>

#include <mutex>

namespace dynoaid {
namespace {

// Qt waits a minute for an unanswered connect. These keep the return after a fault under a second.
constexpr int kConnectWithinMs = 500;
constexpr double kFirstBackOffS = 0.03;
constexpr double kLongestBackOffS = 0.2;
/// After a fault, a serial line must be silent this long before a reply is believed again.
constexpr double kQuietS = 0.5;
/// Ours is the deadline that counts: Qt's never fires for a reply that stops after its header.
constexpr int kQtTimeoutMs = 60'000;

QString exceptionText(int code) {
    static const QMap<int, QString> meanings{
        {1, QObject::tr("it does not know the function; check \"table\"")},
        {2, QObject::tr("there is no such register; check \"table\" and \"address\", which counts from 0")},
        {3, QObject::tr("it refuses the value")},
        {4, QObject::tr("it reports a failure, such as an expired watchdog")},
        {6, QObject::tr("it is busy")},
        {10, QObject::tr("its gateway has no path; check \"unit_id\"")},
        {11, QObject::tr("its gateway gets no reply; check \"unit_id\"")},
    };
    return QObject::tr("%1 (Modbus exception %2)").arg(meanings.value(code, QObject::tr("it refuses"))).arg(code);
}

} // namespace

ModbusLink::ModbusLink(Setup setup) : setup_(std::move(setup)) {
    // Every fault is reported once, in plain words. Qt would log each stray frame besides.
    static std::once_flag hushed;
    std::call_once(hushed, [] { QLoggingCategory::setFilterRules("qt.modbus*.warning=false"); });
    deadline_.setSingleShot(true);
    deadline_.setTimerType(Qt::PreciseTimer);
    deadline_.callOnTimeout([this] { onDeadline(); });
}

ModbusLink::~ModbusLink() {
    dropClient();
}

void ModbusLink::request(int unit, const QModbusRequest& request, Then then) {
    if (state_ == State::Closed && monotonicS() < retryAtS_)
        return then({fault_});
    queue_.push_back({unit, request, std::move(then)});
    if (state_ == State::Closed)
        open();
    else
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
    const auto later = static_cast<Qt::ConnectionType>(Qt::QueuedConnection | Qt::SingleShotConnection);
    const auto lost = [this, generation = generation_] {
        if (generation == generation_)
            reset(client_->errorString().remove("TCP socket error (").remove(")."));
    };
    QObject::connect(client_, &QModbusDevice::errorOccurred, &deadline_, lost, later);
    QObject::connect(client_, &QModbusDevice::stateChanged, &deadline_, [this](QModbusDevice::State state) {
        if (state == QModbusDevice::ConnectedState)
            onConnected();
    });
    QObject::connect(client_->device(), &QIODevice::readyRead, &deadline_, [this] {
        if (state_ == State::Settling)
            deadline_.start();
    });
    deadline_.start(kConnectWithinMs);
    client_->connectDevice();
}

void ModbusLink::onConnected() {
    deadline_.stop();
    if (auto* socket = qobject_cast<QAbstractSocket*>(client_->device()))
        socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    state_ = State::Idle;
    sendNext();
}

void ModbusLink::sendNext() {
    if (state_ != State::Idle || queue_.empty())
        return;
    state_ = State::Waiting;
    sentS_ = monotonicS();
    deadline_.start(qRound(setup_.timeoutS * 1000));
    QModbusReply* reply = client_->sendRawRequest(queue_.front().request, queue_.front().unit);
    if (!reply)
        return; // The client's error, or the deadline, says why.
    const auto finished = [this, reply, generation = generation_] {
        reply->deleteLater();
        if (generation == generation_)
            onReply(*reply);
    };
    // `finished` can fire twice.
    QObject::connect(reply, &QModbusReply::finished, &deadline_, finished,
                     static_cast<Qt::ConnectionType>(Qt::QueuedConnection | Qt::SingleShotConnection));
}

void ModbusLink::onReply(const QModbusReply& reply) {
    const double nowS = monotonicS();
    // As bytes: Qt keeps an exception's code in an enum that cannot hold it, and to read that is undefined.
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream << reply.rawResult();
    const auto function = static_cast<quint8>(bytes.front());
    const QByteArray data = bytes.mid(1);
    if ((function & QModbusPdu::ExceptionByte) && !data.isEmpty())
        return reset(exceptionText(static_cast<quint8>(data.front())));
    if (reply.error() != QModbusDevice::NoError)
        return reset(reply.errorString());
    if (function != queue_.front().request.functionCode())
        return reset(QObject::tr("the reply is to another function"));
    if (nowS - sentS_ > setup_.timeoutS)
        return onDeadline();
    if (std::exchange(mustSettle_, false)) {
        // This may be the late reply to an earlier request. Let any others arrive too, then ask again.
        state_ = State::Settling;
        deadline_.start(qRound(std::max(setup_.timeoutS, kQuietS) * 1000));
        return;
    }
    deadline_.stop();
    state_ = State::Idle;
    const int generation = generation_;
    const Then then = std::move(queue_.front().then);
    queue_.pop_front();
    then({{}, data, (sentS_ + nowS) / 2});
    if (generation == generation_)
        backOffS_ = 0;
    sendNext();
}

void ModbusLink::onDeadline() {
    if (state_ == State::Settling) {
        state_ = State::Idle;
        sendNext();
    } else {
        reset(state_ == State::Connecting ? QObject::tr("no answer to the connection")
                                          : QObject::tr("no whole reply within %1 ms").arg(setup_.timeoutS * 1000));
    }
}

void ModbusLink::reset(const QString& fault) {
    dropClient();
    fault_ = fault.isEmpty() ? QObject::tr("the connection failed") : fault;
    backOffS_ = std::clamp(2 * backOffS_, kFirstBackOffS, kLongestBackOffS);
    retryAtS_ = monotonicS() + backOffS_;
    mustSettle_ = setup_.repliesAreAnonymous;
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
