// The two ends of the network tests: a cell on the simulator, and another program at the broker.
#pragma once

#include "app/engine/runner.h"
#include "core/procedure/rules_library.h"
#include "tests/support/mosquitto_process.h"
#include "tests/support/test.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QTcpServer>
#include <QTimer>

#include <mosquitto.h>
#include <poll.h>

/// Unlike QTRY_VERIFY, these stop at the first moment at which the condition holds.
#define AWAIT(condition)                                                                                               \
    QVERIFY2(QTest::qWaitFor([&] { return bool(condition); }, ::dynoaid::test::kLongestWaitMs), #condition)
#define AWAIT_TEXT(text, part)                                                                                         \
    QVERIFY2(QTest::qWaitFor([&] { return QString(text).contains(part); }, ::dynoaid::test::kLongestWaitMs),           \
             qPrintable("it is: " + (text)))

namespace dynoaid::test {

inline QByteArray brokerKeysFor(int port) {
    return "host = '127.0.0.1'\nport = " + QByteArray::number(port) + "\n";
}

/// More keys can be appended.
inline QByteArray publishingTo(const MosquittoProcess& broker, const QByteArray& prefix = "cell1") {
    return "[publish.mqtt]\n" + brokerKeysFor(broker.port()) + "prefix = '" + prefix + "'\n";
}

inline QString urlOf(const MosquittoProcess& broker) {
    return QString("mqtt://127.0.0.1:%1/cell1").arg(broker.port());
}

inline QString refusalOfBench(const QByteArray& text) {
    return errorOf([&] { const Engine engine(writeFile("bench.toml", text)); });
}

inline TestPlan rampPlan(double lengthS, double toKmh) {
    const Profile profile = profileOf({{.name = "ramp", .phases = {{"Ramp", 0, lengthS}}}, {0, lengthS}, {0, toKmh}});
    return {profile, defaultRules(profile)};
}

inline QByteArray simulatorBenchText(const Simulator& simulator) {
    return simulatorBench(simulator.address().port).text.toUtf8();
}

/// The simulator's bench and whatever is added to it, at work.
struct CellRig {
    explicit CellRig(const QByteArray& more)
        : engine(std::make_unique<Engine>(writeFile("cell.toml", simulatorBenchText(simulator) + more))) {
        engine->start();
    }

    CellStatus status() const { return engine->worker().status(); }
    qint64 polls() const { return status().devices.front().polls; }
    double value(const QString& name) const { return engine->worker().get(engine->bench().find(name).value()).value; }
    QString warnings() const { return engine->warnings().join('\n'); }

    /// The robot drives it.
    void startRun(const TestPlan& plan) {
        recorder = std::make_unique<Recorder>(scratchPath("cell.dynorun"), describeRun(engine->bench(), plan, {}));
        engine->setPlan(plan);
        simulator.setProfile(plan.profile);
        simulator.setControls({.robot = true});
        engine->worker().onProgress([this](const Progress& progress) { simulator.setProgress(progress); });
        engine->worker().command(
            [&](Station& station, double nowS) { station.start(plan, recorder->sink(), nowS, Start::WithSignal); });
    }

    Simulator simulator;
    std::unique_ptr<Recorder> recorder;
    std::unique_ptr<Engine> engine;
};

/// Bare libmosquitto, speaking MQTT 3.1.1 from the test's event loop. It hears all that the filter matches.
class Peer {
public:
    struct Heard {
        QJsonObject json;
        bool retained = false;
    };

    explicit Peer(const MosquittoProcess& broker, const char* filter = "#") {
        mosquitto_lib_init();
        handle_ = mosquitto_new(nullptr, true, this);
        mosquitto_int_option(handle_, MOSQ_OPT_TCP_NODELAY, 1);
        mosquitto_message_callback_set(handle_, [](mosquitto*, void* self, const mosquitto_message* message) {
            const QByteArray payload(static_cast<const char*>(message->payload), message->payloadlen);
            static_cast<Peer*>(self)->heard[message->topic]
                << Heard{QJsonDocument::fromJson(payload).object(), message->retain};
        });
        const auto acknowledged = [](mosquitto*, void* self, int, auto...) { ++static_cast<Peer*>(self)->acks_; };
        mosquitto_subscribe_callback_set(handle_, acknowledged);
        mosquitto_publish_callback_set(handle_, acknowledged);
        if (mosquitto_connect(handle_, "127.0.0.1", broker.port(), 600) != MOSQ_ERR_SUCCESS)
            qFatal("the broker refuses the peer");
        mosquitto_subscribe(handle_, nullptr, filter, 0);
        awaitAcknowledgement();
        timer_.callOnTimeout([this] {
            pollfd socket{mosquitto_socket(handle_), POLLIN, 0};
            for (int left = 1000; left > 0 && ::poll(&socket, 1, 0) > 0; --left)
                mosquitto_loop(handle_, 0, 1);
        });
        timer_.start(2);
    }
    ~Peer() { mosquitto_destroy(handle_); }

    /// Returns when the broker has it.
    void send(const char* topic, const QByteArray& payload, bool retain = false) {
        mosquitto_publish(handle_, nullptr, topic, int(payload.size()), payload.constData(), 1, retain);
        awaitAcknowledgement();
    }
    QJsonValue last(const QString& topic, const QString& key) const {
        const QList<Heard> all = heard.value(topic);
        return all.isEmpty() ? QJsonValue(QJsonValue::Undefined) : all.last().json.value(key);
    }

    QMap<QString, QList<Heard>> heard;

private:
    void awaitAcknowledgement() {
        for (const int before = acks_; acks_ == before;)
            if (mosquitto_loop(handle_, 100, 1) != MOSQ_ERR_SUCCESS)
                qFatal("the peer has lost the broker");
    }

    mosquitto* handle_ = nullptr;
    int acks_ = 0;
    QTimer timer_;
};

} // namespace dynoaid::test
