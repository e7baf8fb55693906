// A link to an MQTT 5 broker, on a thread of its own. It comes back by itself, and queues next to nothing.
#pragma once

#include "hardware/mqtt/broker.h"

#include <memory>
#include <thread>

namespace dynoaid {

struct MqttMessage {
    QByteArray topic; ///< These two do not own their bytes, which last as long as the call.
    QByteArray payload;
    bool retained = false; ///< The broker kept it, or will keep it: its age is unknown.
};

/// What an owner does with a link. Everything is called on the link's thread, one at a time.
class MqttListener {
public:
    virtual ~MqttListener() = default;
    /// The broker keeps nothing of an earlier connection, so this is the place to subscribe.
    virtual void connected() = 0;
    virtual void received(const MqttMessage& message) = 0;
    /// After every event or `wake`, and several times a second while connected.
    virtual void turn() {}
    /// The last call, if connected. Unless it is through in time, the broker sends the will.
    virtual void leaving() {}
};

class MqttClient {
public:
    enum class Delivery {
        Live,           ///< Only what is published from now on, by others.
        WithRetained,   ///< Also what the broker has kept.
        MarkingRetained ///< As before, and a message published to be kept is marked even when it is new.
    };
    struct Will {
        QByteArray topic;
        QByteArray payload;
    };
    /// The broker is told to send nothing larger, which bounds our memory.
    static constexpr int kLargestPacketBytes = 16'000'000;

    MqttClient(Broker broker, MqttListener& listener, Will will = {});
    /// Takes half a second at most, whatever the broker or the name server does. The listener is not called after it.
    ~MqttClient();

    /// These five from any thread, and they return at once.
    void start();
    QString address() const;
    /// Has `turn` called soon.
    void wake();
    bool online() const;
    /// Why it is not online. Empty while it is, and until the first attempt has failed.
    QString fault() const;

    /// The rest only from the listener's calls.
    void subscribe(const QByteArray& topic, Delivery delivery);
    /// False if the message was dropped, because the link is down or has not taken the ones before.
    bool publish(const QByteArray& topic, const QByteArray& payload, bool retain = false);
    /// While held, messages gather, to leave in as few packets as possible.
    void hold(bool held);

private:
    struct Link;

    std::shared_ptr<Link> link_;
    std::thread thread_;
};

} // namespace dynoaid
