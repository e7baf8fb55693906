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

/// What the plan leaves open is filled in once, so that the live verdict and the file rest on the same.
TestPlan settled(TestPlan plan, const Bench& bench, const std::optional<SimControls>& simulator) {
    refuseWithoutBattery(plan, bench, simulator);
    if (simulator && plan.vehicle.name.isEmpty())
        plan.vehicle = carModels().at(simulator->car).vehicle;
    if (simulator && simulator->robot && plan.driver.isEmpty())
        plan.driver = QObject::tr("Robot");
    if (bench.calibrated.isValid() && plan.details.value("calibrated").isEmpty())
        plan.details["calibrated"] = bench.calibrated.toString(Qt::ISODate);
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
    const std::optional<SimControls> simulator = engine.simControls();
    const TestPlan plan = settled(engine.plan(), engine.bench(), simulator);
    Worker& worker = engine.worker();
    if (start == Start::AfterCountdown && needsBattery(plan.profile))
        refuseSilentBattery(engine.bench().channels, worker.status().samples);
    worker.command([start](const Station& station, double nowS) { station.refuseStart(start, nowS); });
    const RunInfo info = describeRun(engine.bench(), plan, worker.status().tuning, simulator && simulator->robot);
    const std::shared_ptr<RunSink> sink = record(info, plan, start != Start::Unattended);
    worker.command([&](Station& station, double nowS) { station.start(plan, sink, nowS, start); });
}

void Runner::start(FastRun& run) {
    Station& station = run.station();
    const TestPlan plan = settled(run.plan(), station.bench(), run.controls());
    const RunInfo info = describeRun(station.bench(), plan, station.bus().tuning(), run.controls().robot);
    station.start(plan, record(info, plan, false), run.nowS(), Start::Unattended);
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

RunInfo describeRun(const Bench& bench, const TestPlan& plan, const std::optional<Tuning>& tuning, bool robot) {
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
            .vehicle = plan.vehicle,
            .driver = plan.driver,
            .notes = plan.notes,
            .details = plan.details,
            .simulated = isSimulated(bench),
            .training = plan.training,
            .robot = robot,
            .channels = bench.channels};
}

} // namespace dynoaid
