// dynoaid run: records one run without the window.
#include "app/commands/live.h"
#include "app/commands/profile_options.h"
#include "app/commands/table_options.h"
#include "app/engine/runner.h"
#include "core/procedure/rules_library.h"
#include "core/profile/free_drive.h"
#include "core/profile/library.h"
#include "core/record/run_reader.h"
#include "core/record/run_writer.h"
#include "hardware/os/stop_signal.h"

#include <exception>
#include <limits>

namespace dynoaid {
namespace {

Profile freeDriveOf(const Arguments& arguments) {
    for (const char* option : {"profile", "rules", "robot"})
        if (arguments.has(option))
            throw InputError(QObject::tr("--%1 does not go with --free, which has no trace to follow").arg(option));
    const double durationS = arguments.positive("duration").value_or(kLongestFreeDriveS);
    if (durationS > kLongestFreeDriveS || (arguments.has("fast") && !arguments.has("duration")))
        throw InputError(QObject::tr("--duration may be %1 s at most, and --fast needs it").arg(kLongestFreeDriveS));
    return freeDrive(durationS);
}

TestPlan planOfRun(const Arguments& arguments) {
    const ProfileContext context = profileContextOf(arguments, UnknownVehicle::Noted);
    TestPlan plan{arguments.has("free") ? freeDriveOf(arguments)
                                        : loadProfile(arguments.required("profile"), answersFrom(arguments), context)};
    for (const QString& warning : plan.profile.warnings)
        warn(warning);
    plan.rules = arguments.has("rules") ? loadRules(arguments.text("rules")) : defaultRules(plan.profile);
    plan.vehicle = context.vehicle;
    plan.driver = arguments.text("driver");
    plan.notes = arguments.text("notes");
    plan.details = checkedDetails(arguments.texts("detail"));
    for (const char* key : {"vehicle", "driver", "notes"})
        if (plan.details.contains(key))
            throw InputError(QObject::tr("--detail does not take %1; use --%1").arg(key));
    return plan;
}

void driveFast(Runner& runner, const TestPlan& plan, const SimControls& controls) {
    FastRun run(plan, controls);
    catchStopSignals();
    runner.start(run);
    while (run.advance(60))
        if (stopRequested() || runner.troubled())
            run.station().abort(run.nowS(), Ending::Stopped);
}

void driveLive(Runner& runner, const Arguments& arguments, const TestPlan& plan, const SimControls& controls) {
    Engine engine(arguments.has("bench") ? arguments.required("bench") : QString(), simulatesBattery(plan, controls));
    engine.setSimControls(controls);
    engine.setPlan(plan);
    refuseWithoutBattery(plan, engine.bench(), engine.simControls());
    applyBusOptions(arguments, engine);
    catchStopSignals();
    if (!arguments.has("wait"))
        runner.start(engine, Start::Unattended);
    else if (!engine.bench().publishers.value("mqtt").flag("remote_start", false))
        throw InputError(
            "--wait", QObject::tr("%1 allows no start from the network; add remote_start = true under [publish.mqtt]")
                          .arg(engine.bench().file));
    QStringList told;
    runLive(engine, [&](const CellStatus& status) {
        if (runner.started() == 0)
            runner.turn(engine);
        for (const QString& alarm : runner.alarms())
            if (!told.contains(alarm))
                warn(told.emplace_back(alarm));
        return status.progress.state != RunState::Finished;
    });
}

int runCommand(const Arguments& arguments) {
    for (const char* option : {"robot", "fast", "seed"})
        if (arguments.has(option) && arguments.has("bench"))
            throw InputError(QObject::tr("--%1 is for the simulator, and does not go with --bench").arg(option));
    for (const char* option : {"arm", "set", "wait"})
        if (arguments.has(option) && !arguments.has("bench"))
            throw InputError(QObject::tr("--%1 needs --bench").arg(option));
    if (arguments.has("duration") && !arguments.has("free"))
        throw InputError(QObject::tr("--duration needs --free"));
    const TestPlan plan = planOfRun(arguments);
    const QString file = arguments.required("out");
    refuseExisting(file);

    const SimControls controls{.robot = arguments.has("robot"),
                               .seed =
                                   unsigned(arguments.integer("seed", 0, std::numeric_limits<int>::max()).value_or(0))};
    Runner runner([&](const TestPlan&) { return QString(file); });
    std::exception_ptr failure;
    try {
        arguments.has("fast") ? driveFast(runner, plan, controls) : driveLive(runner, arguments, plan, controls);
    } catch (const Error&) {
        failure = std::current_exception();
    }
    const std::vector<Runner::Saved> saved = runner.finish();
    if (!saved.empty() && saved.front().file != file)
        throw DeviceError(saved.front().remark);
    if (failure)
        std::rethrow_exception(failure);
    if (saved.empty())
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
    return Command{
        "run",
        {},
        QObject::tr("Records one run, from the first sample on and without a countdown."),
        "dynoaid run --profile wltc-3b --robot --fast --out first.dynorun",
        QList<QCommandLineOption>{
            {"profile", QObject::tr("A built-in cycle or a file."), "P"},
            {"free", QObject::tr("Records without a profile, until Ctrl+C.")},
            {"duration", QObject::tr("For --free: ends after so many seconds."), "S"},
            {"out", QObject::tr("The run file, which must not exist."), "RUN"},
            {"bench", QObject::tr("The bench file. Without one, the simulator."), "F"},
            {"robot", QObject::tr("A robot drives the simulator.")},
            {"fast", QObject::tr("Runs the simulator as fast as it computes.")},
            {"seed", QObject::tr("Another robot and another noise for each number."), "N"},
            {"rules", QObject::tr("A rule set or its file, instead of the profile's own."), "R"},
            {"wait", QObject::tr("Waits for a start from the network, which the bench must allow.")},
            {"driver", QObject::tr("For the record."), "NAME"},
            {"notes", QObject::tr("For the record."), "TEXT"},
            {"detail", QObject::tr("For the record: test_number, lab, cell, operator and more. May be repeated."),
             "KEY=VALUE"},
            {"json", QObject::tr("Prints the result as JSON.")},
        } + profileContextOptions(UnknownVehicle::Noted) +
            speedTableOptions() + busOptions(),
        runCommand};
});

} // namespace
} // namespace dynoaid
