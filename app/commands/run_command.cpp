// dynoaid run: records one run without the window.
#include "app/commands/live.h"
#include "app/commands/table_options.h"
#include "app/engine/fast_run.h"
#include "core/procedure/rules_library.h"
#include "core/profile/library.h"
#include "core/record/run_reader.h"
#include "core/record/run_writer.h"
#include "core/sim/car.h"
#include "hardware/os/stop_signal.h"

#include <QDir>

namespace dynoaid {
namespace {

TestPlan planOfRun(const Arguments& arguments) {
    TestPlan plan{loadProfile(arguments.required("profile"), answersFrom(arguments))};
    for (const QString& warning : plan.profile.warnings)
        warn(warning);
    plan.rules = arguments.has("rules") ? loadRules(arguments.text("rules")) : defaultRules(plan.profile);
    if (!arguments.has("bench"))
        plan.vehicle = carModels().front().vehicle;
    if (arguments.has("vehicle"))
        plan.vehicle = {arguments.text("vehicle")};
    plan.driver = arguments.has("robot") ? QObject::tr("Robot") : arguments.text("driver");
    plan.notes = arguments.text("notes");
    return plan;
}

std::unique_ptr<Recorder> beginRecording(const QString& file, const RunInfo& info) {
    auto recorder = std::make_unique<Recorder>(file, info);
    if (!recorder->flush())
        throw DeviceError(recorder->fault());
    return recorder;
}

std::unique_ptr<Recorder> recordFast(const TestPlan& plan, const QString& file, const SimControls& controls) {
    const Bench bench = simulatorBench(1);
    catchStopSignals();
    auto recorder = beginRecording(file, describeRun(bench, plan, Bus(bench).tuning()));
    FastRun run(bench, plan, controls, recorder->sink());
    while (run.advance(60))
        if (stopRequested() || !recorder->fault().isEmpty())
            run.abort(QObject::tr("the program was stopped"));
    return recorder;
}

std::unique_ptr<Recorder> recordLive(const Arguments& arguments, const TestPlan& plan, const QString& file,
                                     const SimControls& controls) {
    std::unique_ptr<Recorder> recorder;
    Engine engine(arguments.has("bench") ? arguments.required("bench") : QString());
    if (Simulator* simulator = engine.simulator())
        simulator->setControls(controls);
    engine.setPlan(plan);
    applyBusOptions(arguments, engine);
    catchStopSignals();
    recorder = beginRecording(file, describeRun(engine.bench(), plan, engine.worker().status().tuning));
    engine.worker().command([&](Station& station, double) { station.startWithSignal(plan, recorder->sink()); });
    QString diskFault;
    runLive(engine, [&](const CellStatus& status) {
        // Nobody is there to press a key, so a hold lasts its least time.
        if (status.progress.state == RunState::Holding)
            engine.worker().command([](Station& station, double nowS) {
                if (station.progress().state == RunState::Holding)
                    station.pauseOrResume(nowS);
            });
        if (const QString fault = recorder->fault(); std::exchange(diskFault, fault) != fault && !fault.isEmpty())
            warn(QObject::tr("%1. The run goes on, and is kept in memory.").arg(fault));
        return status.progress.state != RunState::Finished;
    });
    return recorder;
}

/// Tries other disks for a run that its own did not take, and says what became of it.
[[noreturn]] void rescueRun(Recorder& recorder) {
    const QString fault = recorder.fault();
    const QString name = QString("%1-rescued-%2.dynorun")
                             .arg(QFileInfo(recorder.file()).completeBaseName())
                             .arg(QDateTime::currentMSecsSinceEpoch());
    for (const QDir& folder : {QDir::home(), QDir::temp(), QDir("/dev/shm")}) {
        recorder.saveElsewhere(folder.filePath(name));
        if (recorder.flush())
            throw DeviceError(QObject::tr("%1. The run is saved as %2. %3")
                                  .arg(fault, recorder.file(), recorder.leftBehind())
                                  .trimmed());
    }
    throw DeviceError(QObject::tr("%1. No other folder took the rest of the run.").arg(fault));
}

int runCommand(const Arguments& arguments) {
    for (const char* option : {"robot", "fast"})
        if (arguments.has(option) && arguments.has("bench"))
            throw InputError(QObject::tr("--%1 is for the simulator, and does not go with --bench").arg(option));
    for (const char* option : {"arm", "set"})
        if (arguments.has(option) && !arguments.has("bench"))
            throw InputError(QObject::tr("--%1 needs --bench").arg(option));
    const TestPlan plan = planOfRun(arguments);
    const QString file = arguments.required("out");
    refuseExisting(file);

    const SimControls controls{.robot = arguments.has("robot")};
    const auto recorder =
        arguments.has("fast") ? recordFast(plan, file, controls) : recordLive(arguments, plan, file, controls);
    if (!recorder->flush())
        rescueRun(*recorder);
    if (!QFileInfo::exists(file))
        throw DeviceError(QObject::tr("it was stopped before the first sample, so there is no run"));

    const RunReader run(file);
    const bool finished = run.info().ending == Ending::Finished;
    if (arguments.has("json"))
        print(QJsonObject{{"file", file},
                          {"duration_s", run.durationS()},
                          {"finished", finished},
                          {"simulated", run.info().simulated}});
    else
        print(QObject::tr("Recorded %1 s of %2%3%4 in %5")
                  .arg(QString::number(run.durationS(), 'f', 1),
                       plan.profile.title.isEmpty() ? plan.profile.name : plan.profile.title,
                       run.info().simulated ? QObject::tr(" on the simulator") : QString(),
                       finished ? QString() : QObject::tr(", aborted,"), file));
    return kExitDone;
}

const CommandEntry kRunEntry([] {
    return Command{"run",
                   {},
                   QObject::tr("Records one run, from the first sample on and without a countdown."),
                   "dynoaid run --profile wltc-3b --robot --fast --out first.dynorun",
                   QList<QCommandLineOption>{
                       {"profile", QObject::tr("A built-in cycle or a file."), "P"},
                       {"out", QObject::tr("The run file, which must not exist."), "RUN"},
                       {"bench", QObject::tr("The bench file. Without one, the simulator."), "F"},
                       {"robot", QObject::tr("A robot drives the simulator.")},
                       {"fast", QObject::tr("Runs the simulator as fast as it computes.")},
                       {"rules", QObject::tr("A rule set or its file, instead of the profile's own."), "R"},
                       {"vehicle", QObject::tr("For the record."), "NAME"},
                       {"driver", QObject::tr("For the record."), "NAME"},
                       {"notes", QObject::tr("For the record."), "TEXT"},
                       {"json", QObject::tr("Prints the result as JSON.")},
                   } + speedTableOptions() +
                       busOptions(),
                   runCommand};
});

} // namespace
} // namespace dynoaid
