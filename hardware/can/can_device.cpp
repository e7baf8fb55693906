#include "hardware/can/can_device.h"

#include "core/base/unit.h"
#include "core/can/can_decoder.h"
#include "core/can/dbc_file.h"
#include "core/can/dbc_unit.h"
#include "core/can/not_available.h"
#include "hardware/api/or_refuse.h"
#include "hardware/api/supervisor.h"
#include "hardware/can/adapters.h"
#include "hardware/can/can_receiver.h"

#include <algorithm>
#include <utility>

namespace dynoaid {
namespace {

/// Beyond what makes a channel stale, so that one late frame raises no warning.
constexpr double kMessageMissedAfterS = 2;
constexpr int kFastestBitRate = 1'000'000;
constexpr int kFastestDataBitRate = 15'000'000;

struct CanInput {
    QString channel;
    double factor = 1;
    double staleAfterS = 0;
    double goodS = 0; ///< Of its last good sample, or when the adapter came.
};

class CanDevice final : public Device {
public:
    CanDevice(const CanAdapter& adapter, CanDecoder decoder, std::vector<CanInput> inputs, const DeviceSetup& setup,
              DeviceHost& host)
        : host_(host), supervisor_(dynamic_cast<Supervisor*>(&host)), name_(setup.name), lateAfterS_(setup.staleAfterS),
          decoder_(std::move(decoder)), inputs_(std::move(inputs)),
          receiver_(
              adapter, [this](std::span<const CanFrame> frames) { take(frames); },
              [this](const QString& text) { remark(text); }) {
        if (supervisor_)
            supervisor_->showTraffic(receiver_.log());
    }

    QString address() const override { return receiver_.adapter().address(); }
    QString warning() const override { return warning_; }

    /// Asks nothing of the bus. It only tells the station how the adapter is.
    void poll() override {
        const bool wasOpen = std::exchange(polled_, true) && receiver_.fault().isEmpty();
        const QString earlierFault = receiver_.fault();
        receiver_.tend();
        if (!wasOpen) {
            delivered_ = false;
            for (CanInput& input : inputs_)
                input.goodS = host_.nowS();
        }
        QString fault = receiver_.fault().isEmpty() ? earlierFault : receiver_.fault();
        const QString trouble = fault.isEmpty() ? firstTrouble() : QString();
        warning_ = delivered_ && !trouble.isEmpty() ? name_ + ": " + trouble : QString();
        if (!delivered_ && fault.isEmpty())
            fault = trouble;
        fault.isEmpty() ? host_.done() : host_.fail(fault);
    }

    void remark(const QString& text) const {
        if (supervisor_)
            supervisor_->remark(text);
    }

private:
    void take(std::span<const CanFrame> frames) {
        const double oldestS = host_.nowS() - lateAfterS_;
        const std::function<void(size_t)> sampled = [this](size_t input) {
            const Sample& sample = decoder_[input].latest;
            readings_.push_back({input, {sample.value * inputs_[input].factor, sample.quality}});
            if (sample.good())
                inputs_[input].goodS = sample.timeS;
        };
        for (const CanFrame& frame : frames) {
            // It would pass for a live one.
            if (frame.timeS < oldestS) {
                remark(QObject::tr("Some frames came too late to be used."));
                continue;
            }
            readings_.clear();
            decoder_.add(frame, sampled);
            if (!readings_.empty()) {
                delivered_ = true;
                host_.deliverSome(frame.timeS, readings_);
            }
        }
    }

    QString firstTrouble() const {
        const double nowS = host_.nowS();
        for (size_t input = 0; input < inputs_.size(); ++input) {
            const FollowedSignal& followed = decoder_[input];
            if (const double sinceS = nowS - inputs_[input].staleAfterS - kMessageMissedAfterS;
                inputs_[input].goodS < sinceS)
                return whyNoValue(followed, inputs_[input].channel, sinceS);
            if (followed.source && followed.rival)
                return QObject::tr("%1 comes from the senders %2 and %3, and the first is used. Give %4 a \"source\"")
                    .arg(followed.signal.name, QString::number(*followed.source), QString::number(*followed.rival),
                         inputs_[input].channel);
        }
        return {};
    }

    QString whyNoValue(const FollowedSignal& followed, const QString& channel, double sinceS) const {
        if (QString silence = receiver_.silence(); !silence.isEmpty())
            return silence;
        if (followed.latest.quality == Quality::Invalid && followed.latest.timeS >= sinceS)
            return QObject::tr("the car says that %1 is not available").arg(followed.signal.name);
        if (followed.shortAtS >= sinceS)
            return QObject::tr("the message %1 comes with %2 bytes, but has %3 in the DBC file")
                .arg(followed.message, QString::number(followed.shortSize), QString::number(followed.size));
        return QObject::tr("no frame brings %1.%2 for %3. Check that the DBC file is for this car and this bus")
            .arg(followed.message, followed.signal.name, channel);
    }

    DeviceHost& host_;
    Supervisor* supervisor_;
    const QString name_;
    const double lateAfterS_;
    CanDecoder decoder_;
    std::vector<CanInput> inputs_; ///< In the order of the decoder.
    std::vector<InputReading> readings_;
    QString warning_;
    bool polled_ = false;
    bool delivered_ = false; ///< Since the adapter came.
    CanReceiver receiver_;
};

CanAdapter readCanAdapter(const Keys& keys) {
    CanAdapter adapter{keys.text("adapter", {}), keys.text("interface", {}),
                       int(keys.integer("bit_rate", 5000, kFastestBitRate, 0)), keys.flag("acknowledge", false),
                       int(keys.integer("data_bit_rate", 5000, kFastestDataBitRate, 0))};
    orRefuse(keys, {}, [&] { checkCanAdapter(adapter); });
    if (adapter.interface == kCanSimulator && !keys.flag("simulator", false))
        keys.refuse("interface", QObject::tr("runs on the simulator must be marked as such. Add simulator = true."));
    return adapter;
}

Dbc readDeviceDbc(const Keys& keys) {
    const QString file = keys.text("dbc", {}) == kCanSimulator ? kCanSimulator : keys.path("dbc");
    const auto j1939 = keys.has("j1939") ? std::optional(keys.flag("j1939", false)) : std::nullopt;
    return orRefuse(keys, "dbc", [&] { return loadDbc(file, j1939); });
}

/// From the signal's unit to the channel's. What had to be taken on trust is added to `remarks`.
double unitFactorOf(const ChannelSetup& input, const DbcSignal& signal, QStringList& remarks) {
    const Keys& keys = *input.keys;
    if (keys.has("signal_unit")) {
        const QString unit = keys.text("signal_unit", {});
        return orRefuse(keys, "signal_unit", [&] { return conversionFactor(unit, input.unit); });
    }
    if (input.unit.isEmpty() || signal.unit.trimmed() == input.unit)
        return 1;
    const std::optional<QString> unit = understoodUnit(signal.unit);
    if (!unit) {
        remarks << QObject::tr("The unit of %1 in the DBC file, %2, is not understood, so it is taken to be %3. "
                               "\"signal_unit\" settles that.")
                       .arg(signal.name, inQuotes(signal.unit), input.unit);
        return 1;
    }
    if (parseUnit(*unit).dimension != parseUnit(input.unit).dimension)
        keys.refuse("signal", QObject::tr("%1 is in %2, which cannot be converted to %3. To take its number as it is, "
                                          "or with a \"scale\", add signal_unit = %3.")
                                  .arg(inQuotes(signal.name), inQuotes(signal.unit), inQuotes(input.unit)));
    return conversionFactor(*unit, input.unit);
}

void followChannel(CanDecoder& decoder, const Keys& keys, const SignalPlace& place) {
    DbcSignal signal = *place.signal;
    if (keys.has("not_available")) {
        const auto values = parseRawRanges(keys.text("not_available", {}), signal.bits);
        if (!values)
            keys.refuse(
                "not_available",
                QObject::tr("\"not_available\" must be raw values from 0 to %1, as in \"1, 4 to 7\", or \"none\".")
                    .arg(signal.bits.allOnes()));
        signal.notAvailable = values.value_or(signal.notAvailable);
    }
    if (keys.has("source") && !place.message->j1939)
        keys.refuse(
            "source",
            QObject::tr("\"source\" is for J1939, and %1 is no such message.").arg(inQuotes(place.message->name)));
    keys.choice("speed_of", {"car", "roller"}, 0);
    decoder.follow(*place.message, std::move(signal),
                   keys.has("source") ? std::optional(std::uint8_t(keys.integer("source", 0, kJ1939SourceMask, {})))
                                      : std::nullopt);
}

class CanDriver final : public Driver {
public:
    QString name() const override { return "can"; }
    QStringList deviceKeys() const override {
        return {"adapter", "interface", "bit_rate", "data_bit_rate", "acknowledge", "dbc", "j1939"};
    }
    QStringList channelKeys() const override {
        return {"signal", "signal_unit", "not_available", "source", "speed_of", "stale_after"};
    }

    std::unique_ptr<Device> create(const DeviceSetup& setup, DeviceHost& host) override {
        for (const ChannelSetup& output : setup.outputs)
            output.keys->refuse("send", QObject::tr("a can device only listens. It never sends a frame."));
        if (setup.inputs.empty())
            setup.keys->refuse({},
                               QObject::tr("no channel reads this device. Add one with a \"signal\", or remove it."));
        const CanAdapter adapter = readCanAdapter(*setup.keys);
        const Dbc dbc = readDeviceDbc(*setup.keys);
        CanDecoder decoder;
        std::vector<CanInput> inputs;
        QStringList remarks;
        for (const ChannelSetup& input : setup.inputs) {
            const QString name = input.keys->text("signal", {});
            const SignalPlace place = orRefuse(*input.keys, "signal", [&] { return findSignal(dbc, name); });
            followChannel(decoder, *input.keys, place);
            inputs.push_back({input.name, unitFactorOf(input, *place.signal, remarks),
                              input.keys->seconds("stale_after", setup.staleAfterS)});
        }
        auto device = std::make_unique<CanDevice>(adapter, std::move(decoder), std::move(inputs), setup, host);
        for (const QString& text : remarks)
            device->remark(text);
        return device;
    }
};

} // namespace

std::unique_ptr<Driver> makeCanDriver() {
    return std::make_unique<CanDriver>();
}

} // namespace dynoaid
