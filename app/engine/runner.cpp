#include "app/engine/runner.h"

#include "core/base/error.h"
#include "core/procedure/range_needs.h"
#include "core/profile/profile_text.h"
#include "core/sim/car.h"

#include <QCoreApplication>
#include <QFileInfo>

#include <algorithm>
#include <utility>

namespace dynoaid {
namespace {

/// The live verdict must rest on the vehicle that the file names, which may be the simulator's own.
TestPlan asRecorded(TestPlan plan, const RunInfo& info) {
    plan.vehicle = info.vehicle;
    return plan;
}

Runner::Saved rescue(Recorder& recorder) {
    const QString fault = recorder.fault();
    for (const QString& file : rescueFiles(recorder.file())) {
        recorder.saveElsewhere(file);
        if (recorder.flush())
            return {
                recorder.file(),
                QObject::tr("%1. The run is saved as %2. %3").arg(fault, recorder.file(), recorder.remark()).trimmed()};
    }
    return {{}, QObject::tr("%1. No other folder took the rest of the run.").arg(fault)};
}

} // namespace

void Runner::start(Engine& engine, Start start) {
    refuseWithoutBattery(engine.plan(), engine.bench(), engine.simControls());
    Worker& worker = engine.worker();
    if (start == Start::AfterCountdown && needsBattery(engine.plan().profile))
        refuseSilentBattery(engine.bench().channels, worker.status().samples);
    worker.command([start](const Station& station, double nowS) { station.refuseStart(start, nowS); });
    const RunInfo info = describeRun(engine.bench(), engine.plan(), worker.status().tuning, engine.simControls());
    worker.command([&, sink = record(info, engine.plan(), start != Start::Unattended)](Station& station, double nowS) {
        station.start(asRecorded(engine.plan(), info), sink, nowS, start);
    });
}

void Runner::start(FastRun& run) {
    Station& station = run.station();
    refuseWithoutBattery(run.plan(), station.bench(), run.controls());
    const RunInfo info = describeRun(station.bench(), run.plan(), station.bus().tuning(), run.controls());
    station.start(asRecorded(run.plan(), info), record(info, run.plan(), false), run.nowS(), Start::Unattended);
}

std::shared_ptr<RunSink> Runner::record(const RunInfo& info, const TestPlan& plan, bool attended) {
    auto recorder = std::make_unique<Recorder>(nextFile_(plan), info);
    if (!attended && !recorder->flush())
        throw DeviceError(recorder->fault());
    startWanted_ = false;
    ++started_;
    return recorders_.emplace_back(std::move(recorder))->sink();
}

void Runner::startOrPause(Engine& engine) {
    if (engine.worker().status().progress.underWay())
        engine.worker().command([](Station& station, double nowS) { station.pauseOrResume(nowS); });
    else
        start(engine, Start::AfterCountdown);
}

void Runner::turn(Engine& engine) {
    if (engine.takeStartRequest() && !engine.worker().status().progress.underWay()) {
        try {
            start(engine, Start::AfterCountdown);
        } catch (const InputError&) {
            // The signal has gone since the request was checked. Whoever asked sees that too, and nobody may be here.
        }
    }
    if (startWanted_ && std::ranges::all_of(engine.worker().status().devices, &DeviceStatus::online)) {
        startWanted_ = false;
        start(engine, Start::WithSignal);
    }
}

QStringList Runner::openFiles() const {
    QStringList files;
    for (const auto& recorder : recorders_)
        files << recorder->file();
    return files;
}

Recorder* Runner::troubled() const {
    const auto found =
        std::ranges::find_if(recorders_, [](const auto& recorder) { return !recorder->fault().isEmpty(); });
    return found == recorders_.end() ? nullptr : found->get();
}

QStringList Runner::alarms() const {
    QStringList alarms;
    for (const auto& recorder : recorders_) {
        if (const QString fault = recorder->fault(); !fault.isEmpty())
            alarms << QObject::tr("The run is not being saved, but is kept in memory. %1").arg(fault);
        else if (const QString remark = recorder->remark(); !remark.isEmpty())
            alarms << remark;
    }
    return alarms;
}

std::vector<Runner::Saved> Runner::takeSaved() {
    std::vector<Saved> saved;
    std::erase_if(recorders_, [&](const auto& recorder) {
        const bool complete = recorder->complete();
        if (complete && QFileInfo::exists(recorder->file()))
            saved.push_back({recorder->file(), recorder->remark()});
        return complete;
    });
    return saved;
}

std::vector<Runner::Saved> Runner::finish() {
    std::vector<Saved> saved;
    for (const auto& recorder : std::exchange(recorders_, {})) {
        recorder->sink()->end(Ending::Incomplete);
        if (!recorder->flush())
            saved.push_back(rescue(*recorder));
        else if (QFileInfo::exists(recorder->file()))
            saved.push_back({recorder->file(), recorder->remark()});
    }
    return saved;
}

void refuseWithoutBattery(const TestPlan& plan, const Bench& bench, const std::optional<SimControls>& simulator) {
    if (simulator && needsBattery(plan.profile) && !simulatesBattery(plan, *simulator))
        throw InputError(QObject::tr("a range test needs battery_current and battery_voltage, but the simulated car "
                                     "has no battery; choose a vehicle with powertrain = \"electric\""));
    refuseWithoutBattery(plan, bench.channels, bench.file);
}

RunInfo describeRun(const Bench& bench, const TestPlan& plan, const std::optional<Tuning>& tuning,
                    const std::optional<SimControls>& simulator) {
    const bool robot = simulator && simulator->robot;
    QMap<QString, QString> details = plan.details;
    if (bench.calibrated.isValid() && details.value("calibrated").isEmpty())
        details["calibrated"] = bench.calibrated.toString(Qt::ISODate);
    return {.startedAt = QDateTime::currentDateTime(),
            .programVersion = QCoreApplication::applicationVersion(),
            .profileName = plan.profile.name,
            .profileTitle = plan.profile.title,
            .profileText = profileToText(plan.profile),
            .rulesName = plan.rules.name,
            .rulesText = plan.rules.text.toUtf8(),
            .stepRules = stepRulesToJson(plan.rules),
            .benchName = QFileInfo(bench.file).fileName(),
            .benchText = bench.text,
            .tuningText = tuning ? describe(*tuning) : QObject::tr("as the bench computes it"),
            .tuning = tuning,
            .vehicle = simulator && plan.vehicle.name.isEmpty() ? carModels().at(simulator->car).vehicle : plan.vehicle,
            .driver = robot && plan.driver.isEmpty() ? QObject::tr("Robot") : plan.driver,
            .notes = plan.notes,
            .details = details,
            .simulated = isSimulated(bench),
            .training = plan.training,
            .robot = robot,
            .channels = bench.channels};
}

} // namespace dynoaid
