#include "app/cells/remote_cell.h"

#include "core/tuning/tuning_json.h"
#include "hardware/mqtt/value_message.h"
#include "hardware/os/clock.h"

namespace dynoaid {
namespace {

constexpr double kRefusalShownForS = 6;
/// A tuning that was sent shows in the cell's status well within this.
constexpr double kTuningArrivesWithinS = 0.5;

/// What the screens draw until a cell has a profile.
TestPlan levelPlan() {
    constexpr double kLengthS = 60;
    const QString title = QObject::tr("No profile");
    return {profileOf({{.title = title, .phases = {{title, 0, kLengthS}}}, {0, kLengthS}, {0, 0}})};
}

void refuseIf(const QString& why) {
    if (!why.isEmpty())
        throw InputError(why);
}

} // namespace

RemoteCell::RemoteCell(const CellUrl& url) : subscriber_(url) {
    adoptPlan(levelPlan());
    refresh();
}

double RemoteCell::nowS() const {
    return clock_.known() ? clock_.theirs(monotonicS()) : monotonicS();
}

CellUpdate RemoteCell::take() {
    CellNews news = subscriber_.take();
    clock_ = news.clock;
    fault_ = news.fault;
    if (std::exchange(info_, news.info) != news.info)
        adoptChannels(info_->channels);
    if (std::exchange(plan_, news.plan) != news.plan)
        adoptPlan(plan_->profile.empty() ? levelPlan() : *plan_);
    if (!news.refusal.isEmpty()) {
        refusal_ = news.refusal;
        refusalUntilS_ = monotonicS() + kRefusalShownForS;
    }
    CellStatus& status = news.update.status;
    if (!fault_.isEmpty()) {
        broken_ = true;
        status.warnings.clear();
        std::ranges::fill(status.samples, Sample{kNoValue, nowS(), Quality::Stale});
    }
    if (monotonicS() < refusalUntilS_)
        status.warnings << tr("The cell refused: %1").arg(refusal_);
    markBreak(news.update.drive);
    return std::move(news.update);
}

/// So that no line is drawn across what was missed.
void RemoteCell::markBreak(std::vector<DriveSample>& drive) {
    if (!drive.empty() && std::exchange(broken_, false) && !recent().empty()) {
        const DriveSample& last = recent().back();
        drive.insert(drive.begin(), DriveSample{{last.timeS, last.profileTimeS, last.running}});
    }
}

QString RemoteCell::whyNotStart() const {
    if (!fault_.isEmpty())
        return fault_;
    if (plan_->profile.empty())
        return tr("The cell has no profile");
    return info_->permissions.start ? QString() : tr("Start and pause at the cell: its bench has no remote_start");
}

QString RemoteCell::whyNotAbort() const {
    return tr("A run can be aborted only at the cell");
}

QString RemoteCell::whyNotTune() const {
    if (!fault_.isEmpty())
        return fault_;
    const Permissions& may = info_->permissions;
    return may.filter || may.q || may.r ? QString() : tr("Tune at the cell: its bench has no remote_tuning");
}

void RemoteCell::startOrPause() {
    refuseIf(whyNotStart());
    const Progress& progress = status().progress;
    subscriber_.send(subscriber_.topics().command, progress.moving()     ? "pause"
                                                   : progress.underWay() ? "resume"
                                                                         : "start");
}

void RemoteCell::abort() {
    refuseIf(whyNotAbort());
}

void RemoteCell::setTuning(const Tuning& tuning) {
    refuseIf(whyNotTune());
    validate(tuning);
    // Only what has changed is sent, so as not to undo what somebody else has just moved.
    const Tuning before = monotonicS() < askedUntilS_ ? asked_ : status().tuning.value_or(tuning);
    info_->permissions.checkTuning(before, tuning);
    QJsonObject changes = liveTuningToJson(tuning);
    const QJsonObject old = liveTuningToJson(before);
    for (const QString& key : old.keys())
        if (changes.value(key) == old[key])
            changes.remove(key);
    asked_ = tuning;
    askedUntilS_ = monotonicS() + kTuningArrivesWithinS;
    subscriber_.send(subscriber_.topics().setTuning, toPayload(changes));
}

void RemoteCell::setChannel(const QString& name, double value) {
    refuseIf(fault_);
    const auto channel = findChannel(channels(), name);
    if (!channel || !channels()[*channel].remoteSet)
        throw InputError(tr("The cell has no channel %1 with remote_set = true.").arg(name));
    subscriber_.send(subscriber_.topics().channel(name) + "/set", QByteArray::number(value, 'g', 17));
}

} // namespace dynoaid
