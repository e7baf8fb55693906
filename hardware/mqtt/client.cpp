#include "hardware/mqtt/client.h"

#include "hardware/os/clock.h"
#include "hardware/os/mailbox.h"
#include "hardware/os/system.h"

#include <QEventLoop>
#include <QSocketNotifier>
#include <QTimer>
#include <QUuid>

#include <mosquitto.h>
#include <mqtt_protocol.h>

#include <atomic>
#include <cassert>
#include <cerrno>
#include <future>

namespace dynoaid {
namespace {

/// The least that libmosquitto takes. The broker sends the will after one and a half of them in silence.
constexpr int kKeepAliveS = 5;
constexpr double kAcceptedWithinS = 5;
constexpr int kRetryAfterMs = 500;
/// A wrong password will not be right in half a second, and each attempt is a line in the broker's log.
constexpr int kRetryRefusedAfterMs = 3000;
constexpr int kLinkTurnMs = 50;
constexpr std::chrono::milliseconds kLeaveWithin{500};
/// The only queue: about a second of a usual cell. Left to itself the kernel would hoard megabytes of old samples.
constexpr int kSendBufferBytes = 128 * 1024;

const char* orNull(const QByteArray& text) {
    return text.isEmpty() ? nullptr : text.constData();
}

QString causeOfRefusal(int reason) {
    if (reason == MQTT_RC_NOT_AUTHORIZED || reason == MQTT_RC_BAD_USERNAME_OR_PASSWORD)
        return QObject::tr("it refuses the user name or password");
    if (reason == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION)
        return QObject::tr("it does not speak MQTT 5");
    return QObject::tr("it refuses the connection (%1)").arg(mosquitto_reason_string(reason));
}

} // namespace

/// The thread shares it, because a thread that hangs in a name look-up or in connect() is left to end by itself.
struct MqttClient::Link {
    Link(Broker where, MqttListener& owner, Will last)
        : broker(std::move(where)), will(std::move(last)), listener(&owner) {}

    void run();
    int configure();
    int connect();
    /// Returns why the connection ended.
    QString serve(QEventLoop& events);
    void leave();
    QString causeOf(int result) const;
    bool onThread() const { return mailbox && isThreadOf(*mailbox); }

    void setMailbox(Mailbox* own) {
        const std::scoped_lock lock(mutex);
        mailbox = own;
    }

    void setFault(const QString& cause) {
        const std::scoped_lock lock(mutex);
        fault = cause;
    }

    const Broker broker;
    const Will will;
    /// The same on each reconnection, so that the broker ends the old one and its will comes before our news.
    const QByteArray id = "dynoaid" + QUuid::createUuid().toByteArray(QUuid::Id128).right(16);
    std::atomic<bool> woken = false; ///< So that wakes do not pile up behind a connect() that hangs.
    std::atomic<bool> stopping = false;
    std::atomic<bool> online = false;
    std::atomic<double> answerDueS = std::numeric_limits<double>::infinity(); ///< Of the attempt under way.
    std::promise<void> ended;
    std::mutex listenerMutex; ///< Held for each turn, in which nothing blocks on the network.
    MqttListener* listener;
    std::mutex mutex; ///< For these two.
    QString fault;
    Mailbox* mailbox = nullptr; ///< While the thread runs.

    // Touched on the thread only.
    mosquitto* handle = nullptr;
    bool accepted = false;
    QString refusal;
    QString tlsFault;
};

int MqttClient::Link::configure() {
    mosquitto_int_option(handle, MOSQ_OPT_PROTOCOL_VERSION, MQTT_PROTOCOL_V5);
    mosquitto_int_option(handle, MOSQ_OPT_TCP_NODELAY, 1);
    mosquitto_connect_callback_set(handle, [](mosquitto*, void* self, int reason) {
        auto& link = *static_cast<Link*>(self);
        link.accepted = reason == 0;
        link.refusal = link.accepted ? QString() : causeOfRefusal(reason);
    });
    mosquitto_message_callback_set(handle, [](mosquitto*, void* self, const mosquitto_message* message) {
        static_cast<Link*>(self)->listener->received(
            {QByteArray::fromRawData(message->topic, qsizetype(qstrlen(message->topic))),
             QByteArray::fromRawData(static_cast<const char*>(message->payload), message->payloadlen),
             message->retain});
    });
    int result = mosquitto_username_pw_set(handle, orNull(broker.username.toUtf8()), orNull(broker.password.toUtf8()));
    if (result == MOSQ_ERR_SUCCESS && !will.topic.isEmpty())
        result = mosquitto_will_set(handle, will.topic, int(will.payload.size()), will.payload.constData(), 0, true);
    if (result != MOSQ_ERR_SUCCESS || !broker.tls)
        return result;

    // Only its log says what is wrong with a certificate.
    mosquitto_log_callback_set(handle, [](mosquitto*, void* self, int level, const char* text) {
        if (auto& link = *static_cast<Link*>(self); level == MOSQ_LOG_ERR && link.tlsFault.isEmpty())
            link.tlsFault = QString::fromUtf8(text).section(':', -1).trimmed();
    });
    const auto noPassphrase = [](char*, int, int, void*) { return 0; }; // Or OpenSSL would ask at the terminal.
    return mosquitto_tls_set(handle, orNull(broker.caFile.toLocal8Bit()),
                             broker.caFile.isEmpty() ? "/etc/ssl/certs" : nullptr,
                             orNull(broker.certFile.toLocal8Bit()), orNull(broker.keyFile.toLocal8Bit()), noPassphrase);
}

int MqttClient::Link::connect() {
    mosquitto_property* properties = nullptr;
    mosquitto_property_add_int32(&properties, MQTT_PROP_MAXIMUM_PACKET_SIZE, kLargestPacketBytes);
    const int result = mosquitto_connect_bind_v5(handle, broker.address.host.toUtf8(), broker.address.port, kKeepAliveS,
                                                 nullptr, properties);
    mosquitto_property_free_all(&properties);
    return result;
}

QString MqttClient::Link::serve(QEventLoop& events) {
    limitSendBuffer(mosquitto_socket(handle), kSendBufferBytes);
    answerDueS = monotonicS() + kAcceptedWithinS;
    bool readable = false, writable = false;
    QSocketNotifier reading(mosquitto_socket(handle), QSocketNotifier::Read);
    QSocketNotifier writing(mosquitto_socket(handle), QSocketNotifier::Write);
    QObject::connect(&reading, &QSocketNotifier::activated, &reading, [&] { readable = true; });
    QObject::connect(&writing, &QSocketNotifier::activated, &writing, [&] { writable = true; });
    while (!stopping) {
        writing.setEnabled(mosquitto_want_write(handle));
        events.processEvents(QEventLoop::WaitForMoreEvents);
        const std::scoped_lock lock(listenerMutex);
        if (!listener)
            break;
        int result = std::exchange(readable, false) ? mosquitto_loop_read(handle, 1) : MOSQ_ERR_SUCCESS;
        if (std::exchange(writable, false) && result == MOSQ_ERR_SUCCESS)
            result = mosquitto_loop_write(handle, 1);
        if (result == MOSQ_ERR_SUCCESS)
            result = mosquitto_loop_misc(handle);
        if (result != MOSQ_ERR_SUCCESS)
            return causeOf(result);
        if (!accepted && monotonicS() > answerDueS)
            return causeOf(MOSQ_ERR_KEEPALIVE);
        if (accepted && !online.exchange(true)) {
            setFault({});
            listener->connected();
        }
        if (accepted)
            listener->turn();
    }
    if (online)
        leave();
    return {};
}

void MqttClient::Link::leave() {
    if (const std::scoped_lock lock(listenerMutex); listener)
        listener->leaving();
    if (!mosquitto_want_write(handle))
        closeAfterPeer(mosquitto_socket(handle), kLeaveWithin / 2, [this] { mosquitto_disconnect(handle); });
}

QString MqttClient::Link::causeOf(int result) const {
    if (!refusal.isEmpty())
        return refusal;
    if (!tlsFault.isEmpty())
        return QObject::tr("TLS failed: %1").arg(tlsFault);
    if (result == MOSQ_ERR_EAI)
        return QObject::tr("its name is not known");
    if (result == MOSQ_ERR_KEEPALIVE)
        return QObject::tr("it does not answer");
    if (accepted)
        return QObject::tr("the connection was lost");
    if (result == MOSQ_ERR_CONN_LOST || result == MOSQ_ERR_PROTOCOL || errno == ECONNRESET)
        return QObject::tr("it hangs up; check the port, and whether it wants TLS");
    return QString::fromLocal8Bit(mosquitto_strerror(result));
}

void MqttClient::Link::run() {
    nameThread("mqtt");
    QEventLoop events;
    Mailbox own;
    setMailbox(&own);
    QTimer turns;
    turns.start(kLinkTurnMs);
    while (!stopping) {
        answerDueS = monotonicS() + kAcceptedWithinS;
        handle = mosquitto_new(id, true, this);
        int result = handle ? configure() : MOSQ_ERR_NOMEM;
        if (result == MOSQ_ERR_SUCCESS)
            result = connect();
        setFault(result == MOSQ_ERR_SUCCESS ? serve(events) : causeOf(result));
        online = accepted = false;
        mosquitto_destroy(std::exchange(handle, nullptr));

        const bool refused = !std::exchange(refusal, {}).isEmpty();
        const bool distrusted = !std::exchange(tlsFault, {}).isEmpty();
        const double retryS = monotonicS() + (refused || distrusted ? kRetryRefusedAfterMs : kRetryAfterMs) / 1000.0;
        while (!stopping && monotonicS() < retryS)
            events.processEvents(QEventLoop::WaitForMoreEvents);
    }
    setMailbox(nullptr);
    ended.set_value();
}

MqttClient::MqttClient(Broker broker, MqttListener& listener, Will will)
    : link_(std::make_shared<Link>(std::move(broker), listener, std::move(will))) {}

MqttClient::~MqttClient() {
    if (!thread_.joinable())
        return;
    link_->stopping = true;
    wake();
    if (link_->ended.get_future().wait_for(kLeaveWithin) == std::future_status::ready) {
        thread_.join();
        return;
    }
    const std::scoped_lock lock(link_->listenerMutex);
    link_->listener = nullptr;
    thread_.detach();
}

void MqttClient::start() {
    static std::once_flag initialised;
    std::call_once(initialised, mosquitto_lib_init);
    if (!thread_.joinable())
        thread_ = std::thread([link = link_] { link->run(); });
}

QString MqttClient::address() const {
    return link_->broker.address.text();
}

void MqttClient::wake() {
    const std::scoped_lock lock(link_->mutex);
    if (link_->mailbox && !link_->woken.exchange(true))
        link_->mailbox->post([&woken = link_->woken] { woken = false; });
}

bool MqttClient::online() const {
    return link_->online;
}

QString MqttClient::fault() const {
    const std::scoped_lock lock(link_->mutex);
    // Behind a firewall that drops packets, connect() takes minutes to fail.
    const bool hangs = link_->fault.isEmpty() && !link_->online && monotonicS() > link_->answerDueS;
    return hangs ? QObject::tr("it does not answer") : link_->fault;
}

void MqttClient::subscribe(const QByteArray& topic, Delivery delivery) {
    assert(link_->onThread());
    const int options = delivery == Delivery::Live              ? MQTT_SUB_OPT_SEND_RETAIN_NEVER | MQTT_SUB_OPT_NO_LOCAL
                        : delivery == Delivery::MarkingRetained ? MQTT_SUB_OPT_RETAIN_AS_PUBLISHED
                                                                : 0;
    mosquitto_subscribe_v5(link_->handle, nullptr, topic, 0, options, nullptr);
}

bool MqttClient::publish(const QByteArray& topic, const QByteArray& payload, bool retain) {
    assert(link_->onThread());
    return !mosquitto_want_write(link_->handle) &&
           mosquitto_publish(link_->handle, nullptr, topic, int(payload.size()), payload.constData(), 0, retain) ==
               MOSQ_ERR_SUCCESS;
}

void MqttClient::hold(bool held) {
    assert(link_->onThread());
    corkSocket(mosquitto_socket(link_->handle), held);
}

} // namespace dynoaid
