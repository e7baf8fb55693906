// [publish.mqtt]: sends a cell's channels and run to a broker, and takes its commands.
#pragma once

#include "hardware/mqtt/value_message.h"
#include "hardware/remote/cell_messages.h"
#include "hardware/remote/remote_control.h"

#include <map>

namespace dynoaid {

/// It must outlive the worker that it was started on, which wakes it.
class MqttPublisher final : private MqttListener {
public:
    /// Checks the keys and throws an InputError, but opens nothing.
    MqttPublisher(const Bench& bench, const Section& keys, bool simulated);

    void start(Worker& worker);
    /// Obeys no more commands, so that the worker can go.
    void letGo() { control_.setWorker(nullptr); }
    void setPlan(const TestPlan& plan);
    QStringList warnings() const;
    bool takeStartRequest() { return control_.takeStartRequest(); }

private:
    struct Outlet {
        QByteArray topic;
        ValueWriter writer;
        bool steady = false; ///< It has a value in every poll, whether or not anything has happened to it.
        Sample sent;
    };
    /// What viewers and verdicts need of a plan.
    struct Plan {
        QByteArray payload;
        quint32 checksum = 0;
        QString name;
        bool training = false;
    };

    void connected() override;
    void received(const MqttMessage& message) override;
    void turn() override;
    void leaving() override;

    QStringList rivalry() const;
    void sendFrame(CellUpdate& update, double nowS);
    void sendChannels(const CellUpdate& update, double nowS);
    void sendSample(Outlet& outlet, const Sample& sample);
    void sendStatus(const CellStatus& status, double nowS);
    /// Unless the broker has it already. One that is dropped goes out on a later turn.
    void retain(const QByteArray& topic, const QByteArray& payload);
    void send(const QByteArray& topic, const QByteArray& payload);

    const Topics topics_;
    const CellInfo info_;
    const QByteArray infoPayload_;
    const quint32 infoChecksum_;
    const quint32 session_;
    const double unixAtZeroS_; ///< Fixed at the start, so that published times never jump with the wall clock.
    RemoteControl control_;
    Drops drops_;
    std::atomic<double> rivalUntilS_ = 0;
    std::shared_ptr<Feed> feed_;
    std::mutex planMutex_;
    std::shared_ptr<const Plan> nextPlan_;

    // Touched on the link's thread only.
    std::shared_ptr<const Plan> plan_;
    std::vector<Outlet> outlets_;
    std::map<QByteArray, QByteArray> retained_;
    QByteArray verdict_; ///< Of the latest run, also after the cell has made ready for the next.
    CellStatus reported_;
    double reportedS_ = 0;
    double framedS_ = 0;
    double repeatedS_ = 0;
    double steadySentS_ = 0;
    QString refusal_;

    MqttClient client_; ///< Last, so that its thread ends first.
};

} // namespace dynoaid
