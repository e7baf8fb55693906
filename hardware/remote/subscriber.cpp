#include "hardware/remote/subscriber.h"

#include "core/tuning/tuning_json.h"
#include "hardware/mqtt/value_message.h"
#include "hardware/os/clock.h"
#include "hardware/remote/view_frame.h"

#include <cmath>

namespace dynoaid {
namespace {

/// Five of the frames that an idle cell sends.
constexpr double kCellSilentAfterS = 0.5;
/// As long as a cursor is bridged. Frames that are later leave the screen without a signal, and it says why.
constexpr double kFramesLateAfterS = 0.25;
constexpr double kAskAgainAfterS = 2;
/// A command waits no longer for the link, and a refusal that comes later is of somebody else's.
constexpr double kCommandKeepsS = 1;
constexpr size_t kMostInOutbox = 64;
/// Two minutes of 60 channels at 100 Hz, for a window that has not come for them.
constexpr size_t kMostCellsKept = 750'000;
constexpr int kLongestRefusal = 300;
constexpr double kLongAgoS = -1e9;

} // namespace

CellSubscriber::CellSubscriber(const CellUrl& url, std::function<void(const ViewFrame&)> framed)
    : prefix_(url.prefix), topics_(url.prefix), framed_(std::move(framed)), heardS_(kLongAgoS), lackingS_(kLongAgoS),
      commandedS_(kLongAgoS), client_(url.broker, *this) {
    client_.start();
}

CellNews CellSubscriber::take() {
    const std::scoped_lock lock(mutex_);
    CellUpdate& kept = news_.update;
    CellNews news{{kept.status, std::exchange(kept.drive, {}),
                   std::exchange(kept.rows, Rows(kept.rows.width() - Rows::kLeadingCells))},
                  news_.info,
                  news_.plan,
                  news_.clock,
                  faultAt(monotonicS()),
                  std::exchange(news_.refusal, {})};
    CellStatus& status = news.update.status;
    if (status.progress.state == RunState::Ready)
        status.standing = {};
    if (const QString dropped = drops_.warning(monotonicS()); !dropped.isEmpty())
        status.warnings << dropped;
    return news;
}

QString CellSubscriber::faultAt(double nowS) const {
    if (!client_.online()) {
        const QString fault = client_.fault();
        return fault.isEmpty() ? QObject::tr("Connecting to the broker at %1").arg(client_.address())
                               : QObject::tr("No link to the broker at %1: %2").arg(client_.address(), fault);
    }
    if (offlineReason_ == "stopped")
        return QObject::tr("%1 has been stopped").arg(prefix_);
    if (!offlineReason_.isEmpty())
        return QObject::tr("%1 is dead: the broker has lost it").arg(prefix_);
    if (nowS > heardS_ + kCellSilentAfterS && nowS < lackingS_ + kCellSilentAfterS)
        return QObject::tr("%1 is heard, but its channels or its profile have not come").arg(prefix_);
    if (nowS > heardS_ + kCellSilentAfterS)
        return news_.info ? QObject::tr("Nothing arrives from %1").arg(prefix_)
                          : QObject::tr("Nothing arrives from %1. Check the prefix, and [publish.mqtt] in its bench.")
                                .arg(prefix_);
    return delayS_ > kFramesLateAfterS ? QObject::tr("What arrives from %1 is too old to drive by").arg(prefix_)
                                       : QString();
}

void CellSubscriber::send(const QByteArray& topic, const QByteArray& payload) {
    {
        const std::scoped_lock lock(mutex_);
        commandedS_ = monotonicS();
        if (outbox_.size() >= kMostInOutbox)
            outbox_.erase(outbox_.begin());
        outbox_.push_back({topic, payload, commandedS_});
    }
    client_.wake();
}

void CellSubscriber::connected() {
    subscribeToRetained();
    client_.subscribe(topics_.refused, MqttClient::Delivery::Live);
    client_.subscribe(topics_.frames, MqttClient::Delivery::Live);
    clockInDoubt_ = true;
    const std::scoped_lock lock(mutex_);
    offlineReason_.clear();
    outbox_.clear();
}

void CellSubscriber::subscribeToRetained() {
    for (const QByteArray& topic :
         {topics_.info, topics_.profile, topics_.tuning, topics_.verdict, topics_.health, topics_.online})
        client_.subscribe(topic, MqttClient::Delivery::WithRetained);
    askAgainS_ = monotonicS() + kAskAgainAfterS;
}

void CellSubscriber::turn() {
    // A broker may drop a message for a slow viewer. Subscribing anew brings what it has kept.
    if (std::exchange(lacksRetained_, false) && monotonicS() >= askAgainS_)
        subscribeToRetained();
    std::unique_lock lock(mutex_);
    const std::vector<Command> commands = std::exchange(outbox_, {});
    lock.unlock();
    for (const Command& command : commands)
        if (monotonicS() > command.givenS + kCommandKeepsS || !client_.publish(command.topic, command.payload))
            drops_.add(QObject::tr("the broker did not take a command"), monotonicS());
}

void CellSubscriber::received(const MqttMessage& message) {
    const double nowS = monotonicS();
    try {
        if (message.topic == topics_.frames)
            readFrame(decodeFrame(message.payload), nowS);
        else if (!message.payload.isEmpty())
            readRetained(message);
    } catch (const InputError& error) {
        drops_.add(QString::fromUtf8(message.topic) + ": " + error.message(), nowS);
    }
}

void CellSubscriber::readRetained(const MqttMessage& message) {
    const QByteArray& topic = message.topic;
    if (topic == topics_.info || topic == topics_.profile) {
        const quint32 checksum = checksumOf(message.payload);
        if (topic == topics_.info && (!info_.content || checksum != info_.checksum))
            info_ = {checksum, std::make_shared<const CellInfo>(infoFromJson(parseJsonObject(message.payload)))};
        if (topic == topics_.profile && (!plan_.content || checksum != plan_.checksum))
            plan_ = {checksum, std::make_shared<const TestPlan>(planFromJson(parseJsonObject(message.payload)))};
        return;
    }
    const QJsonObject json = parseJsonObject(message.payload);
    const std::scoped_lock lock(mutex_);
    CellStatus& status = news_.update.status;
    if (topic == topics_.tuning) {
        status.tuning = json.isEmpty() ? std::nullopt : std::optional(tuningFromJson(json));
    } else if (topic == topics_.verdict) {
        status.standing = standingFromJson(json);
    } else if (topic == topics_.health) {
        status.warnings = warningsFromJson(json);
    } else if (topic == topics_.online) {
        offlineReason_ = json["online"].toBool() ? QString() : json["reason"].toString("lost");
        clockInDoubt_ = clockInDoubt_ || !offlineReason_.isEmpty();
    } else if (monotonicS() < commandedS_ + kCommandKeepsS) {
        news_.refusal = json["reason"].toString().left(kLongestRefusal);
    }
}

void CellSubscriber::readFrame(const ViewFrame& frame, double nowS) {
    if (!info_.content || !plan_.content || frame.infoChecksum != info_.checksum ||
        frame.planChecksum != plan_.checksum) {
        lacksRetained_ = true;
        const std::scoped_lock lock(mutex_);
        lackingS_ = nowS;
        return;
    }
    const CellStatus& sent = frame.update.status;
    const size_t channels = info_.content->channels.size();
    if (frame.update.rows.width() != channels + Rows::kLeadingCells ||
        (sent.progress.state == RunState::Holding && size_t(sent.progress.hold) >= plan_.content->profile.holds.size()))
        throw InputError(QObject::tr("it does not fit the cell's channels or profile"));
    {
        const std::scoped_lock lock(mutex_);
        CellStatus& status = news_.update.status;
        if (session_ != frame.session || shownInfo_ != info_.checksum) {
            session_ = frame.session;
            shownInfo_ = info_.checksum;
            clockInDoubt_ = true;
            news_.info = std::make_shared<const CellInfo>(*info_.content);
            news_.update.drive.clear();
            news_.update.rows = Rows(channels);
            status.samples.assign(channels, {});
        }
        // After a break either machine may have slept, which stops its clock.
        if (std::exchange(clockInDoubt_, false))
            news_.clock = {};
        news_.clock.add(frame.sentS, nowS);
        news_.plan = plan_.content;
        offlineReason_.clear();
        heardS_ = nowS;
        delayS_ = nowS - news_.clock.ours(frame.sentS);
        status.progress = sent.progress;
        status.cursor = sent.cursor;
        status.signalUntilS = sent.signalUntilS;
        status.armed = sent.armed;
        keepSamples(frame.update);
    }
    if (framed_)
        framed_(frame);
}

void CellSubscriber::keepSamples(const CellUpdate& update) {
    CellUpdate& kept = news_.update;
    if (kept.rows.cells().size() + kept.drive.size() > kMostCellsKept) {
        kept.rows.clear();
        kept.drive.clear();
    }
    kept.drive.insert(kept.drive.end(), update.drive.begin(), update.drive.end());
    for (size_t index = 0; index < update.rows.size(); ++index) {
        const Row row = update.rows[index];
        kept.rows.append(row);
        for (ChannelId id = 0; id < row.values.size(); ++id)
            if (std::isfinite(row.values[id]))
                kept.status.samples[id] = {row.values[id], row.timeS, Quality::Good};
    }
}

} // namespace dynoaid
