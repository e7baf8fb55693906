#include "app/cells/local_cell.h"

#include "core/base/settings.h"
#include "core/bench/load_bench.h"
#include "core/sim/car.h"
#include "ui/tuning/named_tunings.h"

#include <QDir>
#include <QRegularExpression>

namespace dynoaid {
namespace {

constexpr double kCountdownS = 3;

QString freeRunFile(const QDir& folder, const QString& profileName) {
    const QString stem = QDateTime::currentDateTime().toString("yyyy-MM-dd_HHmmss_") +
                         profileName.left(60).replace(
                             QRegularExpression("[^\\w.-]+", QRegularExpression::UseUnicodePropertiesOption), "-");
    QString file = folder.filePath(stem + ".dynorun");
    for (int copy = 2; QFileInfo::exists(file); ++copy)
        file = folder.filePath(QString("%1-%2.dynorun").arg(stem, QString::number(copy)));
    return file;
}

/// A tuning is remembered for a bench's text, so that an edited file means what it says.
QString tuningKeyOf(const Bench& bench, bool builtIn) {
    return builtIn ? "built-in" : settingNameFor(bench.text);
}

} // namespace

LocalCell::LocalCell(std::function<QString()> runsFolder) : runsFolder_(std::move(runsFolder)) {}

LocalCell::~LocalCell() {
    const auto tuning = engine_ ? worker().status().tuning : std::nullopt;
    // The outputs are made safe before any disk is touched.
    engine_.reset();
    rememberTuning(tuning);
}

void LocalCell::rememberTuning(const std::optional<Tuning>& tuning) {
    if (std::exchange(tuned_, false) && tuning)
        (setting::kBenchTunings / tuningKey_).set(tuningToSettings(*tuning));
}

Worker& LocalCell::worker() const {
    if (!engine_)
        throw InputError(tr("No bench is loaded. Choose one on the Bench screen."));
    return engine_->worker();
}

void LocalCell::refuseDuringRun(const QString& what) const {
    if (engine_ && worker().status().progress.underWay())
        throw InputError(tr("%1 cannot be changed during a run.").arg(what));
}

void LocalCell::loadBench(const QString& file) {
    refuseDuringRun(tr("The bench"));
    auto next = std::make_unique<Engine>(file);
    const auto tuning = engine_ ? worker().status().tuning : std::nullopt;
    engine_ = std::move(next);
    rememberTuning(tuning);
    tuningKey_ = tuningKeyOf(engine_->bench(), file.isEmpty());
    simulated_ = isSimulated(engine_->bench());
    if (const auto kept = tuningFromSettings((setting::kBenchTunings / tuningKey_).value().toMap());
        kept && worker().status().tuning)
        worker().command([&](Station& station, double nowS) { station.setTuning(*kept, nowS); });
    setSimControls(simControls_);
    engine_->setPlan(plan());
    feed_ = worker().subscribe();
    adoptChannels(engine_->bench().channels);
    engine_->start();
}

void LocalCell::setPlan(const TestPlan& plan) {
    refuseDuringRun(tr("The profile and the details"));
    if (engine_) {
        worker().command([](Station& station, double) { station.reset(); });
        engine_->setPlan(plan);
        // The last run's progress must not be shown on the new profile.
        refresh();
    }
    adoptPlan(plan);
}

void LocalCell::setSimControls(const SimControls& controls) {
    const bool handedOver = simControls_.robot != controls.robot;
    simControls_ = controls;
    if (!engine_ || !engine_->simulator())
        return;
    engine_->simulator()->setControls(controls);
    // A run names only the driver that it began with.
    if (handedOver)
        worker().command([&](Station& station, double) {
            station.note(RunEvent::Kind::Warning,
                         controls.robot ? tr("The robot took over") : tr("A person took over"));
        });
}

std::shared_ptr<RunSink> LocalCell::record() {
    RunInfo info = describeRun(engine_->bench(), plan(), worker().status().tuning);
    if (engine_->simulator() && info.vehicle.name.isEmpty())
        info.vehicle = carModels().at(simControls_.car).vehicle;
    if (engine_->simulator() && simControls_.robot)
        info.driver = tr("Robot");
    // A folder that cannot be made is the recorder's fault to report, with the run kept in memory.
    const QDir folder(runsFolder_());
    folder.mkpath(".");
    const QString file = freeRunFile(folder, plan().profile.name);
    recorders_.emplace_back(std::make_unique<Recorder>(file, info), file);
    openRuns_.add(file);
    emit runBegan();
    return recorders_.back().first->sink();
}

void LocalCell::startOrPause() {
    const CellStatus now = worker().status();
    if (now.progress.underWay())
        return worker().command([](Station& station, double nowS) { station.pauseOrResume(nowS); });
    if (engine_->bench().find("raw_speed") && nowS() > now.signalUntilS)
        throw InputError(tr("A run cannot start without a signal. The Bench screen shows why there is none."));
    worker().command(
        [this, sink = record()](Station& station, double nowS) { station.start(plan(), sink, nowS, kCountdownS); });
}

void LocalCell::startWithSignal() {
    worker().command([this, sink = record()](Station& station, double) { station.startWithSignal(plan(), sink); });
}

void LocalCell::abort() {
    worker().command([](Station& station, double nowS) { station.abort(nowS, tr("by the operator")); });
}

void LocalCell::setTuning(const Tuning& tuning) {
    worker().command([&](Station& station, double nowS) { station.setTuning(tuning, nowS); });
    tuned_ = true;
}

void LocalCell::setChannel(const QString& name, double value) {
    const auto channel = worker().bench().find(name);
    if (!channel)
        throw InputError(tr("The bench has no channel %1.").arg(name));
    worker().set(*channel, value);
}

void LocalCell::setArmed(bool armed) {
    worker().command([armed](Station& station, double nowS) { armed ? station.arm(nowS) : station.disarm(nowS, {}); });
}

Recorder* LocalCell::troubledRecorder() const {
    const auto found =
        std::ranges::find_if(recorders_, [](const auto& entry) { return !entry.first->fault().isEmpty(); });
    return found == recorders_.end() ? nullptr : found->first.get();
}

CellUpdate LocalCell::take() {
    const auto done = std::ranges::find_if(recorders_, [](const auto& entry) { return entry.first->complete(); });
    if (done != recorders_.end()) {
        // Queued, so that whoever hears it sees the status in which the run is over.
        QMetaObject::invokeMethod(
            this,
            [this, file = done->first->file(), remark = done->first->leftBehind()] {
                if (QFileInfo::exists(file))
                    emit runSaved(file, remark);
            },
            Qt::QueuedConnection);
        openRuns_.remove(done->second);
        recorders_.erase(done);
    }
    return feed_ ? feed_->take() : CellUpdate();
}

} // namespace dynoaid
