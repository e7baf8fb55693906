#include "app/cells/local_cell.h"

#include "core/base/output_file.h"
#include "core/base/settings.h"
#include "ui/tuning/named_tunings.h"

#include <QDebug>
#include <QDir>

namespace dynoaid {
namespace {

/// A tuning is remembered for a bench's text, so that an edited file means what it says.
QString tuningKeyOf(const Bench& bench, bool builtIn) {
    return builtIn ? "built-in" : settingNameFor(bench.text);
}

} // namespace

LocalCell::LocalCell(std::function<QString()> runsFolder)
    : runner_([runsFolder = std::move(runsFolder)](const TestPlan& plan) {
          // A folder that cannot be made is the recorder's fault to report, with the run kept in memory.
          QDir().mkpath(runsFolder());
          return freeFileIn(runsFolder(),
                            QDateTime::currentDateTime().toString("yyyy-MM-dd_HHmmss_") + plan.profile.name, "dynorun");
      }) {}

LocalCell::~LocalCell() {
    const auto tuning = engine_ ? worker().status().tuning : std::nullopt;
    // The outputs are made safe before any disk is touched.
    engine_.reset();
    for (const Runner::Saved& saved : runner_.finish()) {
        if (saved.remark.isEmpty())
            continue;
        qWarning().noquote() << saved.remark;
        OpenRuns::tellNextStart(saved.file, saved.remark);
    }
    rememberTuning(tuning);
}

void LocalCell::rememberTuning(const std::optional<Tuning>& tuning) {
    if (std::exchange(tuned_, false) && tuning)
        (setting::kBenchTunings / tuningKey_).set(tuningToSettings(*tuning));
}

Engine& LocalCell::loadedEngine() const {
    if (!engine_)
        throw InputError(tr("No bench is loaded. Choose one on the Bench screen."));
    return *engine_;
}

void LocalCell::refuseDuringRun(const QString& what) const {
    if (engine_ && worker().status().progress.underWay())
        throw InputError(tr("%1 cannot be changed during a run.").arg(what));
}

void LocalCell::loadBench(const QString& file) {
    refuseDuringRun(tr("The bench"));
    auto next = std::make_unique<Engine>(file, simulatesBattery(plan(), simControls_));
    const auto tuning = engine_ ? worker().status().tuning : std::nullopt;
    const bool sameFile = engine_ && !file.isEmpty() && engine_->bench().file == next->bench().file;
    engine_ = std::move(next);
    runner_.startWhenReady(false);
    rememberTuning(tuning);
    tuningKey_ = tuningKeyOf(engine_->bench(), file.isEmpty());
    simulated_ = isSimulated(engine_->bench());
    const auto ofFile = worker().status().tuning;
    auto kept = tuningFromSettings((setting::kBenchTunings / tuningKey_).value().toMap());
    // An edit that leaves the file's filter alone, such as a new calibration, leaves the driver's tuning too.
    if (std::exchange(tuningOfFile_, ofFile) == ofFile && sameFile && tuning != ofFile) {
        kept = tuning;
        tuned_ = true;
    }
    if (kept && ofFile)
        worker().command([&](Station& station, double nowS) { station.setTuning(*kept, nowS); });
    engine_->setSimControls(simControls_);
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
    matchBattery();
}

void LocalCell::matchBattery() {
    if (engine_ && engine_->simulator() && !worker().status().progress.underWay() &&
        hasBatteryChannels(engine_->bench().channels) != simulatesBattery(plan(), simControls_))
        loadBench({});
}

void LocalCell::setDetails(const QMap<QString, QString>& details) {
    if (details == plan().details)
        return;
    TestPlan next = plan();
    next.details = details;
    if (engine_)
        engine_->setPlan(next);
    adoptPlan(next);
}

void LocalCell::setSimControls(const SimControls& controls) {
    simControls_ = controls;
    if (engine_)
        engine_->setSimControls(controls);
    matchBattery();
}

void LocalCell::startOrPause() {
    runner_.startOrPause(loadedEngine());
    turn();
}

void LocalCell::turn() {
    if (engine_)
        runner_.turn(*engine_);
    // Queued, so that whoever hears it sees the status in which the run is over.
    for (const Runner::Saved& saved : runner_.takeSaved())
        QMetaObject::invokeMethod(
            this, [this, saved] { emit runSaved(saved.file, saved.remark); }, Qt::QueuedConnection);
    openRuns_.keep(runner_.openFiles());
    if (std::exchange(announced_, runner_.started()) != runner_.started())
        emit runBegan();
}

void LocalCell::abort() {
    worker().command([](Station& station, double nowS) { station.abort(nowS); });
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

CellUpdate LocalCell::take() {
    return feed_ ? feed_->take() : CellUpdate();
}

} // namespace dynoaid
