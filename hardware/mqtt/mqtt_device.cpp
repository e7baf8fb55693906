#include "hardware/mqtt/mqtt_device.h"

#include "core/base/error.h"
#include "core/base/unit.h"
#include "hardware/mqtt/client.h"
#include "hardware/mqtt/drops.h"
#include "hardware/mqtt/row_gatherer.h"
#include "hardware/mqtt/value_message.h"
#include "hardware/os/clock.h"
#include "hardware/os/mailbox.h"

#include <QTimer>

#include <cmath>

namespace dynoaid {
namespace {

/// Twice the fastest poll. With the bound on the inbox, it keeps a flood from starving the other devices.
constexpr int kMostMessagesPerTopicPerS = 2000;
constexpr size_t kMostInInbox = 4096;
/// Time enough to connect and for a first message, beyond what makes a channel stale.
constexpr double kTopicSilentAfterS = 1;

struct MqttInput {
    QByteArray topic;
    QString unit;
    // These on the link's thread.
    RateLimit limit{kMostMessagesPerTopicPerS};
    std::optional<QString> sentUnit;
    double factor = 1;
    QString unitFault;
    // And this on the worker's.
    double heardS = 0;
};

/// Messages are parsed on the link's thread, and cross to the worker's in the inbox.
class MqttDevice final : public Device, private MqttListener {
public:
    MqttDevice(const Broker& broker, std::vector<MqttInput> inputs, QString name, double staleAfterS, DeviceHost& host)
        : host_(host), name_(std::move(name)), staleAfterS_(staleAfterS), inputs_(std::move(inputs)),
          gatherer_(inputs_.size(), staleAfterS), client_(broker, *this) {
        rowTimer_.setSingleShot(true);
        rowTimer_.setTimerType(Qt::PreciseTimer);
        rowTimer_.callOnTimeout([this] { emptyInbox(); });
    }

    QString address() const override { return client_.address(); }

    QString warning() const override {
        QString text = drops_.warning(host_.nowS());
        if (const MqttInput* input = silentInput(); input && text.isEmpty() && delivered_)
            text = silenceOf(*input);
        return text.isEmpty() ? text : name_ + ": " + text;
    }

    /// Asks nothing of the source. It only tells the station how the link is.
    void poll() override {
        client_.start();
        if (!client_.online())
            for (MqttInput& input : inputs_)
                input.heardS = host_.nowS();
        QString fault = client_.fault();
        if (const MqttInput* input = silentInput(); input && !delivered_)
            fault = drops_.warning(host_.nowS()).isEmpty() ? silenceOf(*input) : drops_.warning(host_.nowS());
        if (fault.isEmpty())
            return host_.done();
        host_.fail(fault);
    }

private:
    struct Arrival {
        size_t input = 0;
        Reading reading;
        std::optional<double> stampS;
        double arrivedS = 0;
    };

    const MqttInput* silentInput() const {
        const double sinceS = host_.nowS() - staleAfterS_ - kTopicSilentAfterS;
        const auto found = std::ranges::find_if(inputs_, [&](const MqttInput& input) { return input.heardS < sinceS; });
        return found == inputs_.end() || !client_.online() ? nullptr : &*found;
    }

    static QString silenceOf(const MqttInput& input) {
        return QObject::tr("nothing arrives on %1").arg(QString::fromUtf8(input.topic));
    }

    void drop(const MqttInput& input, const QString& why) {
        drops_.add(QString::fromUtf8(input.topic) + ": " + why, monotonicS());
    }

    void connected() override {
        for (const MqttInput& input : inputs_)
            client_.subscribe(input.topic, MqttClient::Delivery::Live);
    }

    void received(const MqttMessage& message) override {
        const double nowS = monotonicS();
        for (size_t index = 0; index < inputs_.size(); ++index) {
            MqttInput& input = inputs_[index];
            if (input.topic != message.topic || message.retained)
                continue;
            try {
                if (!input.limit.allows(nowS))
                    throw InputError(QObject::tr("more than %1 come in a second").arg(kMostMessagesPerTopicPerS));
                const ValueMessage value = parseValueMessage(message.payload);
                post({index, converted(value, input), value.timeS, nowS});
            } catch (const InputError& error) {
                drop(input, error.message());
            }
        }
    }

    static Reading converted(const ValueMessage& message, MqttInput& input) {
        if (message.unit != input.sentUnit) {
            input.sentUnit = message.unit;
            input.unitFault.clear();
            try {
                input.factor = conversionFactor(message.unit.value_or(input.unit), input.unit);
            } catch (const InputError& error) {
                input.unitFault = error.message();
            }
        }
        if (!input.unitFault.isEmpty())
            throw InputError(input.unitFault);
        return {message.reading.value * input.factor, message.reading.quality};
    }

    void post(const Arrival& arrival) {
        const std::scoped_lock lock(inboxMutex_);
        if (inbox_.size() >= kMostInInbox)
            throw InputError(QObject::tr("they come faster than they can be used"));
        inbox_.push_back(arrival);
        if (inbox_.size() == 1)
            mailbox_.post([this] { emptyInbox(); });
    }

    void emptyInbox() {
        std::unique_lock lock(inboxMutex_);
        const std::vector<Arrival> arrivals = std::exchange(inbox_, {});
        lock.unlock();
        for (const Arrival& arrival : arrivals) {
            MqttInput& input = inputs_[arrival.input];
            input.heardS = arrival.arrivedS;
            const auto fate = gatherer_.add(arrival.input, arrival.reading, arrival.stampS, arrival.arrivedS);
            if (fate != RowGatherer::Fate::Taken)
                drop(input, fate == RowGatherer::Fate::Late ? QObject::tr("it came too late to be used")
                                                            : QObject::tr("it has the time of the one before"));
        }
        for (const GatheredRow& row : gatherer_.take(host_.nowS())) {
            delivered_ = true;
            host_.deliverSome(row.timeS, row.readings);
        }
        if (gatherer_.waiting())
            rowTimer_.start(int(std::ceil(RowGatherer::kWaitS * 1000)));
    }

    DeviceHost& host_;
    const QString name_;
    const double staleAfterS_;
    std::vector<MqttInput> inputs_;
    RowGatherer gatherer_;
    bool delivered_ = false;
    Drops drops_;
    std::mutex inboxMutex_;
    std::vector<Arrival> inbox_;
    Mailbox mailbox_;
    QTimer rowTimer_;
    MqttClient client_; ///< Last, so that its thread ends first.
};

class MqttDriver final : public Driver {
public:
    QString name() const override { return "mqtt"; }
    QStringList deviceKeys() const override { return brokerKeys(); }
    QStringList channelKeys() const override { return {"topic"}; }

    std::unique_ptr<Device> create(const DeviceSetup& setup, DeviceHost& host) override {
        for (const ChannelSetup& output : setup.outputs)
            output.keys->refuse("send",
                                QObject::tr("an mqtt device only reads. To send a channel, add [publish.mqtt]."));
        if (setup.inputs.empty())
            setup.keys->refuse({},
                               QObject::tr("no channel reads this device. Add one with a \"topic\", or remove it."));
        std::vector<MqttInput> inputs;
        for (const ChannelSetup& input : setup.inputs) {
            const QString topic = input.keys->text("topic", {});
            if (const QString fault = faultOfTopic(topic); !fault.isEmpty())
                input.keys->refuse("topic", fault);
            inputs.push_back({topic.toUtf8(), input.unit});
        }
        return std::make_unique<MqttDevice>(readBroker(*setup.keys), std::move(inputs), setup.name, setup.staleAfterS,
                                            host);
    }
};

} // namespace

std::unique_ptr<Driver> makeMqttDriver() {
    return std::make_unique<MqttDriver>();
}

} // namespace dynoaid
