// One Modbus connection through QModbusClient, made safe against what that class does when a link misbehaves.
#pragma once

#include "hardware/modbus/modbus_traffic.h"
#include "hardware/modbus/turns.h"

#include <QModbusClient>
#include <QTimer>

#include <deque>
#include <functional>
#include <memory>
#include <optional>

namespace dynoaid {

struct ModbusAnswer {
    QString fault;     ///< Empty if a whole reply to this request came in time, be it an exception.
    int exception = 0; ///< The code with which the device refused, or 0.
    QByteArray data;   ///< After the function code.
    double timeS = 0;  ///< Midway between request and reply.
};

/// How to talk to one device on a link.
struct ModbusUnit {
    int id = 1;
    double timeoutS = 0;
    double pauseS = 0;   ///< From the end of one exchange to the next request.
    bool urgent = false; ///< Its outputs may be on, so it is tried again soon even at its neighbours' cost.
    std::shared_ptr<ModbusTraffic> traffic;
};

/// One request is in flight at a time and none is retried, since Qt's retries reorder writes. After a reply that is
/// not whole the client is thrown away, since one stray byte leaves it connected and deaf. For one thread.
class ModbusLink {
public:
    /// Called as the request goes out, so that no value grows old in the queue.
    using Make = std::function<QModbusRequest()>;
    using Then = std::function<void(const ModbusAnswer&)>;

    struct Setup {
        std::function<QModbusClient*()> makeClient; ///< With its connection parameters set.
        QString serialPort;                         ///< Empty for TCP.
    };

    explicit ModbusLink(Setup setup);
    ~ModbusLink();

    /// Connects if need be, and without `make` does only that. `then` is called once: at once with the last fault
    /// while the link or the unit is given a rest.
    void request(const ModbusUnit& unit, Make make, Then then);
    /// For a reply that turned out to be malformed.
    void distrust(const ModbusUnit& unit, const QString& fault);

    bool serial() const { return !setup_.serialPort.isEmpty(); }
    bool connected() const { return state_ == State::Idle || state_ == State::Waiting; }
    /// The same however a bench spells it: the port's real path, or the IP address and port last connected to.
    QString peer() const;
    /// Changes whenever the connection is lost, after which nothing is known of the device's state.
    int generation() const { return generation_; }
    /// The first connection was answered only after some requests had been ignored.
    bool wasDeafAtFirst() const { return wasDeafAtFirst_; }

private:
    struct Pending {
        ModbusUnit unit;
        Make make;
        Then then;
    };
    enum class State { Closed, Connecting, Idle, Waiting };

    void open();
    void onConnected();
    void onBytes();
    void sendNext();
    void send();
    void onReply();
    void onDeadline();
    void accept(const QByteArray& reply);
    void giveUp(const QString& fault);
    Pending endExchange(const QString& fault);
    void reset(const QString& fault);
    void dropClient();

    Setup setup_;
    QModbusClient* client_ = nullptr;
    QModbusReply* reply_ = nullptr;
    State state_ = State::Closed;
    std::deque<Pending> queue_;
    std::optional<Pending> current_;
    ModbusTraffic::Entry exchange_;
    ModbusTurns turns_;
    QTimer deadline_;
    QTimer nextTurn_;
    QString tcpPeer_;
    QString fault_;
    double connectedS_ = 0;
    double retryAtS_ = 0;
    double backOffS_ = 0;
    int generation_ = 0;
    qint64 exchanges_ = 0;
    quint16 transaction_ = 0; ///< Qt numbers a connection's requests from 0.
    bool connectionAnswered_ = false;
    bool wasDeafAtFirst_ = false;
};

} // namespace dynoaid
