// Follows a cell on another machine: the other end of the MQTT publisher, without any widgets.
#pragma once

#include "hardware/api/clock_map.h"
#include "hardware/mqtt/client.h"
#include "hardware/mqtt/drops.h"
#include "hardware/remote/cell_messages.h"
#include "hardware/remote/topics.h"

#include <functional>

namespace dynoaid {

struct ViewFrame;

/// All that fits together at one moment.
struct CellNews {
    CellUpdate update;
    std::shared_ptr<const CellInfo> info; ///< Null at first. A new object when the cell or its channels are new.
    std::shared_ptr<const TestPlan> plan; ///< Null at first. A new object when it has changed.
    ClockMap clock;                       ///< Theirs is the cell's.
    QString fault;                        ///< Why the cell is not heard. Empty while it is.
    QString refusal;                      ///< Why the cell has just refused a command.
};

class CellSubscriber final : private MqttListener {
public:
    /// Connects at once. `framed` is called on the link's thread after each frame, and may call `take`.
    explicit CellSubscriber(const CellUrl& url, std::function<void(const ViewFrame&)> framed = {});

    /// These from any one thread.
    CellNews take();
    /// Sends it now or never: nothing is kept for a link that is down.
    void send(const QByteArray& topic, const QByteArray& payload);
    const Topics& topics() const { return topics_; }

private:
    template <typename Content>
    struct Retained {
        quint32 checksum = 0;
        std::shared_ptr<const Content> content;
    };

    void connected() override;
    void received(const MqttMessage& message) override;
    void turn() override;

    void subscribeToRetained();
    void readRetained(const MqttMessage& message);
    void readFrame(const ViewFrame& frame, double nowS);
    void keepSamples(const CellUpdate& update);
    QString faultAt(double nowS) const;

    const QString prefix_;
    const Topics topics_;
    const std::function<void(const ViewFrame&)> framed_;
    Drops drops_;

    // Touched on the link's thread only.
    Retained<CellInfo> info_;
    Retained<TestPlan> plan_;
    std::optional<quint32> session_;
    quint32 shownInfo_ = 0;
    double askAgainS_ = 0;
    bool lacksRetained_ = false;
    bool clockInDoubt_ = false;

    mutable std::mutex mutex_;
    CellNews news_;
    QString offlineReason_;
    double heardS_;
    double lackingS_; ///< When the latest frame came whose channels or profile were not here.
    double delayS_ = 0;
    double commandedS_;
    struct Command {
        QByteArray topic;
        QByteArray payload;
        double givenS = 0;
    };
    std::vector<Command> outbox_;

    MqttClient client_; ///< Last, so that its thread ends first.
};

} // namespace dynoaid
