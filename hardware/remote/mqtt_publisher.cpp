#include "hardware/remote/mqtt_publisher.h"

#include "core/tuning/tuning_json.h"
#include "hardware/api/section_keys.h"
#include "hardware/remote/view_frame.h"

#include <QRandomGenerator>

#include <cmath>

namespace dynoaid {
namespace {

/// A value that does not move, or is not there, is repeated often enough that it never goes stale in another dynoaid.
constexpr double kSteadyEveryS = 0.1;
/// The run's figures go out this often, and a change of state or tuning at once.
constexpr double kStatusEveryS = 0.25;
/// Nothing is acknowledged, so the small retained messages are repeated for whoever lost one.
constexpr double kRepeatEveryS = 1;
/// A frame without a poll tells viewers that the cell lives, and how its clock goes.
constexpr double kFrameAtLeastEveryS = 0.1;
constexpr double kRivalShownForS = 3;

QString prefixOf(const Section& keys) {
    keys.allowOnly(brokerKeys() + QStringList{"prefix", "remote_start", "remote_tuning"});
    QString prefix = keys.text("prefix");
    if (const QString fault = faultOfTopic(prefix); !fault.isEmpty())
        throw keys.error("prefix", fault);
    if (prefix.startsWith('$') || prefix.endsWith('/'))
        throw keys.error("prefix", QObject::tr("a prefix neither begins with $ nor ends with /. Remove it."));
    return prefix;
}

QByteArray offlineBecause(const char* reason) {
    return toPayload({{"online", false}, {"reason", reason}});
}

double unixTimeS() {
    return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

} // namespace

MqttPublisher::MqttPublisher(const Bench& bench, const Section& keys, bool simulated)
    : topics_(prefixOf(keys)), info_{bench.channels, simulated, readPermissions(bench, keys)},
      infoPayload_(toPayload(infoToJson(info_))), infoChecksum_(checksumOf(infoPayload_)),
      session_(QRandomGenerator::system()->generate()), unixAtZeroS_(unixTimeS() - monotonicS()),
      control_(topics_, info_.permissions),
      client_(readBroker(SectionKeys(keys)), *this, {topics_.online, offlineBecause("lost")}) {
    for (ChannelId id = 0; id < bench.channels.size(); ++id) {
        const Channel& channel = bench.channels[id];
        const bool steady =
            bench.isSteady(id) || channel.kind == ChannelKind::Run || channel.kind == ChannelKind::Output;
        outlets_.push_back({topics_.channel(channel.name), ValueWriter(channel.unit), steady});
    }
    setPlan({});
}

void MqttPublisher::start(Worker& worker) {
    control_.setWorker(&worker);
    feed_ = worker.subscribe([this] {
        if (client_.online())
            client_.wake();
    });
    client_.start();
}

void MqttPublisher::setPlan(const TestPlan& plan) {
    const QByteArray payload = toPayload(planToJson(plan));
    auto next = std::make_shared<const Plan>(Plan{payload, checksumOf(payload), plan.profile.name, plan.training});
    const std::scoped_lock lock(planMutex_);
    nextPlan_ = std::move(next);
}

QStringList MqttPublisher::rivalry() const {
    if (monotonicS() >= rivalUntilS_)
        return {};
    return {QObject::tr("Another cell publishes under %1 too. Give each a prefix of its own.")
                .arg(QString::fromUtf8(topics_.root.chopped(1)))};
}

QStringList MqttPublisher::warnings() const {
    QStringList warnings = rivalry();
    if (const QString fault = client_.fault(); !fault.isEmpty())
        warnings << QObject::tr("Nothing reaches the broker at %1: %2").arg(client_.address(), fault);
    if (const QString dropped = drops_.warning(monotonicS()); !dropped.isEmpty())
        warnings << "MQTT: " + dropped;
    return warnings;
}

void MqttPublisher::connected() {
    for (const QByteArray& topic : {topics_.anySet, topics_.setTuning, topics_.command})
        client_.subscribe(topic, MqttClient::Delivery::MarkingRetained);
    client_.subscribe(topics_.online, MqttClient::Delivery::Live);
    retained_.clear();
    reportedS_ = -kStatusEveryS;
    feed_->take(); // What was measured while the link was down is history, which the run file has.
}

void MqttPublisher::received(const MqttMessage& message) {
    if (message.topic == topics_.online) {
        if (message.payload == toPayload({{"online", true}}))
            rivalUntilS_ = monotonicS() + kRivalShownForS;
        return;
    }
    // This is how a retained command is removed.
    if (message.retained && message.payload.isEmpty())
        return;
    try {
        control_.obey(message);
    } catch (const InputError& error) {
        refusal_ = error.message();
        drops_.add(QString::fromUtf8(message.topic.left(topics_.root.size() + 70)) + ": " + refusal_, monotonicS());
    }
}

void MqttPublisher::turn() {
    CellUpdate update = feed_->take();
    {
        const std::scoped_lock lock(planMutex_);
        plan_ = nextPlan_;
    }
    retain(topics_.info, infoPayload_);
    retain(topics_.profile, plan_->payload);
    const double nowS = monotonicS();
    const CellStatus& status = update.status;
    const bool moved = status.progress != reported_.progress;
    // A viewer must hold the verdict before a frame tells it that the run is over.
    if (moved)
        sendStatus(status, nowS);
    if (!update.rows.empty() || moved || nowS >= framedS_ + kFrameAtLeastEveryS)
        sendFrame(update, nowS);

    client_.hold(true);
    sendChannels(update, nowS);
    if (status.tuning != reported_.tuning || nowS >= reportedS_ + kStatusEveryS)
        sendStatus(status, nowS);
    if (!refusal_.isEmpty())
        send(topics_.refused, toPayload({{"reason", std::exchange(refusal_, {})}}));
    client_.hold(false);
}

void MqttPublisher::leaving() {
    CellStatus status = feed_->take().status;
    // The worker has gone by now, and has aborted the run and disarmed.
    if (const double nowS = monotonicS(); status.progress.underWay())
        status.progress = {RunState::Aborted, nowS, std::max(status.progress.profileTimeAt(nowS), 0.0)};
    status.armed = false;
    CellUpdate last{status, {}, Rows(outlets_.size())};
    last.status.signalUntilS = 0;
    sendStatus(status, monotonicS());
    sendFrame(last, monotonicS());
    retain(topics_.online, offlineBecause("stopped"));
}

void MqttPublisher::sendFrame(CellUpdate& update, double nowS) {
    framedS_ = nowS;
    ViewFrame frame{session_, infoChecksum_, plan_->checksum, nowS, std::move(update)};
    send(topics_.frames, encodeFrame(frame));
    update = std::move(frame.update);
}

void MqttPublisher::sendChannels(const CellUpdate& update, double nowS) {
    for (size_t index = 0; index < update.rows.size(); ++index) {
        const Row row = update.rows[index];
        const bool steadyDue = row.timeS >= steadySentS_ + kSteadyEveryS;
        if (steadyDue)
            steadySentS_ = row.timeS;
        for (ChannelId id = 0; id < outlets_.size(); ++id) {
            Outlet& outlet = outlets_[id];
            if (std::isfinite(row.values[id]) && (!outlet.steady || steadyDue || row.values[id] != outlet.sent.value))
                sendSample(outlet, {row.values[id], row.timeS, Quality::Good});
        }
    }
    // A row does not say why a value is not there. The status does, and may be a poll behind the rows.
    for (ChannelId id = 0; id < outlets_.size(); ++id) {
        Outlet& outlet = outlets_[id];
        const Sample& sample = update.status.samples[id];
        const bool news = sample.quality != outlet.sent.quality && sample.timeS > outlet.sent.timeS;
        if (!sample.good() && news)
            sendSample(outlet, sample);
        else if (!sample.good() && !outlet.sent.good() && nowS >= outlet.sent.timeS + kSteadyEveryS)
            sendSample(outlet, {kNoValue, nowS, sample.quality});
        else if (sample.good() && outlet.steady && nowS >= outlet.sent.timeS + 1.5 * kSteadyEveryS &&
                 info_.channels[id].kind != ChannelKind::Run)
            sendSample(outlet, {sample.value, nowS, Quality::Good}); // On a bench whose polls are slow, or have ceased.
    }
}

void MqttPublisher::sendSample(Outlet& outlet, const Sample& sample) {
    // A subscriber takes a time that falls for a clock that was set back, and one that stands for an old sample.
    constexpr double kLeastStepS = 2e-6;
    outlet.sent = {sample.value, std::max(sample.timeS, outlet.sent.timeS + kLeastStepS), sample.quality};
    send(outlet.topic, outlet.writer.write({sample.value, sample.quality}, unixAtZeroS_ + outlet.sent.timeS));
}

void MqttPublisher::sendStatus(const CellStatus& status, double nowS) {
    if (nowS >= repeatedS_ + kRepeatEveryS) {
        repeatedS_ = nowS;
        for (const QByteArray& topic : {topics_.online, topics_.tuning, topics_.health, topics_.state, topics_.verdict})
            retained_.erase(topic);
    }
    const Progress& progress = status.progress;
    if (progress.state != RunState::Ready && (progress.underWay() || progress != reported_.progress)) {
        QJsonObject verdict = verdictToJson(status.standing, progress.state);
        verdict["profile"] = plan_->name;
        verdict["training"] = plan_->training;
        verdict["simulated"] = info_.simulated;
        verdict["time"] = unixAtZeroS_ + (progress.underWay() ? nowS : progress.sinceS);
        verdict_ = toPayload(verdict);
    }
    reported_ = status;
    reportedS_ = nowS;
    retain(topics_.tuning, toPayload(liveTuningToJson(status.tuning)));
    reported_.warnings << rivalry();
    retain(topics_.health, toPayload(healthToJson(reported_)));
    // The verdict first, for whoever waits for "finished" and then reads it.
    if (!verdict_.isEmpty())
        retain(topics_.verdict, verdict_);
    retain(topics_.state, toPayload(stateToJson(progress, nowS)));
    retain(topics_.online, toPayload({{"online", true}}));
}

void MqttPublisher::retain(const QByteArray& topic, const QByteArray& payload) {
    QByteArray& kept = retained_[topic];
    if (!kept.isSharedWith(payload) && (kept == payload || client_.publish(topic, payload, true)))
        kept = payload;
}

void MqttPublisher::send(const QByteArray& topic, const QByteArray& payload) {
    if (!client_.publish(topic, payload))
        drops_.add(QObject::tr("the broker is too slow, or has gone"), monotonicS());
}

} // namespace dynoaid
