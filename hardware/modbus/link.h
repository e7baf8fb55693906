// One Modbus connection through QModbusClient, made safe against what that class does when a link misbehaves.
#pragma once

#include <QModbusClient>
#include <QTimer>

#include <deque>
#include <functional>

namespace dynoaid {

struct ModbusAnswer {
    QString fault;    ///< Empty if the reply is to this request's function, and no exception.
    QByteArray data;  ///< After the function code.
    double timeS = 0; ///< Midway between request and reply.
};

/// One request is in flight at a time and none is retried, since Qt's retries reorder writes. After any fault the
/// client is thrown away, since one stray byte leaves it connected and deaf. Create and use it in one thread.
class ModbusLink {
public:
    using Then = std::function<void(const ModbusAnswer&)>;

    struct Setup {
        std::function<QModbusClient*()> makeClient; ///< With its connection parameters set.
        double timeoutS = 0;
        /// RTU replies do not say which request they answer, so a late one would pass for the next.
        bool repliesAreAnonymous = false;
    };

    explicit ModbusLink(Setup setup);
    ~ModbusLink();

    /// Connects if need be. `then` is called once: at once with the last fault while the link backs off.
    void request(int unit, const QModbusRequest& request, Then then);
    /// For a reply that turned out to be malformed.
    void reset(const QString& fault);
    /// Changes whenever the connection is lost, after which nothing is known of the device's state.
    int generation() const { return generation_; }

private:
    struct Pending {
        int unit = 0;
        QModbusRequest request;
        Then then;
    };
    enum class State { Closed, Connecting, Idle, Waiting, Settling };

    void open();
    void onConnected();
    void sendNext();
    void onReply(const QModbusReply& reply);
    void onDeadline();
    void dropClient();

    Setup setup_;
    QModbusClient* client_ = nullptr;
    State state_ = State::Closed;
    std::deque<Pending> queue_;
    QTimer deadline_;
    double sentS_ = 0;
    double retryAtS_ = 0;
    double backOffS_ = 0;
    bool mustSettle_ = false;
    QString fault_;
    int generation_ = 0;
};

} // namespace dynoaid
