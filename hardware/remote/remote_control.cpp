#include "hardware/remote/remote_control.h"

#include "core/base/suggest.h"
#include "core/base/unit.h"
#include "core/tuning/tuning_json.h"
#include "hardware/mqtt/value_message.h"
#include "hardware/remote/cell_messages.h"

namespace dynoaid {
namespace {

/// Several sliders at 60 frames a second. Each command costs the worker a turn, and the run file an event.
constexpr int kMostCommandsPerS = 200;
/// A start that the runner has not taken by then would come as a surprise.
constexpr double kStartKeepsS = 1;

QString byNetwork() {
    return QObject::tr("the network");
}

} // namespace

RemoteControl::RemoteControl(const Topics& topics, Permissions permissions)
    : topics_(topics), permissions_(permissions), limit_(kMostCommandsPerS) {}

void RemoteControl::setWorker(Worker* worker) {
    const std::scoped_lock lock(workerMutex_);
    worker_ = worker;
}

bool RemoteControl::takeStartRequest() {
    return monotonicS() < startUntilS_.exchange(0);
}

void RemoteControl::obey(const MqttMessage& message) {
    if (message.retained)
        throw InputError(QObject::tr("a retained command is not obeyed"));
    if (!limit_.allows(monotonicS()))
        throw InputError(QObject::tr("more than %1 commands come in a second").arg(kMostCommandsPerS));
    refuseOversized(message.payload);
    const std::scoped_lock lock(workerMutex_);
    if (!worker_)
        return;
    if (message.topic == topics_.command)
        steer(message.payload.trimmed());
    else if (message.topic == topics_.setTuning)
        tune(message.payload);
    else
        set(QString::fromUtf8(message.topic).section('/', -2, -2), message.payload);
}

void RemoteControl::set(const QString& name, const QByteArray& payload) {
    const Bench& bench = worker_->bench();
    const std::optional<ChannelId> id = bench.find(name);
    if (!id || !bench.channels[*id].remoteSet)
        throw InputError(QObject::tr("%1 is no channel with remote_set = true").arg(inQuotes(name)));
    const ValueMessage message = parseValueMessage(payload);
    const QString& unit = bench.channels[*id].unit;
    worker_->set(*id, message.reading.value * conversionFactor(message.unit.value_or(unit), unit), byNetwork());
}

void RemoteControl::tune(const QByteArray& payload) {
    const QJsonObject changes = parseJsonObject(payload);
    for (const QString& key : changes.keys())
        if (const QStringList known = liveTuningToJson(Tuning()).keys(); !known.contains(key))
            throw InputError(QObject::tr("unknown key %1.").arg(inQuotes(key)) + didYouMean(key, known));
    worker_->command([&](Station& station, double nowS) {
        const std::optional<Tuning> before = station.bus().tuning();
        if (!before)
            throw InputError(QObject::tr("This cell has no filter to tune."));
        const Tuning after = tuningFromJson(changes, *before);
        permissions_.checkTuning(*before, after);
        if (after != *before)
            station.setTuning(after, nowS, byNetwork());
    });
}

void RemoteControl::steer(const QByteArray& word) {
    if (word != "start" && word != "pause" && word != "resume")
        throw InputError(QObject::tr("it is not start, pause or resume"));
    permissions_.checkStart();
    // Each word names the state that it wants, so two people who press at once do not undo each other.
    worker_->command([&](Station& station, double nowS) {
        const Progress progress = station.progress();
        if (word == "start" && !progress.underWay()) {
            station.refuseStart(Start::AfterCountdown, nowS);
            startUntilS_ = nowS + kStartKeepsS;
        } else if (word == "pause" ? progress.state == RunState::Running : word == "resume" && !progress.moving()) {
            station.pauseOrResume(nowS);
        }
    });
}

} // namespace dynoaid
