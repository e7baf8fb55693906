// dynoaid simulate: the built-in dyno alone, as a Modbus TCP server.
#include "app/commands/command.h"
#include "app/commands/profile_options.h"
#include "app/commands/table_options.h"
#include "core/base/error.h"
#include "core/procedure/procedure.h"
#include "core/profile/library.h"
#include "hardware/can/slcan_link.h"
#include "hardware/os/clock.h"
#include "hardware/os/stop_signal.h"
#include "hardware/simulator/simulator.h"

namespace dynoaid {
namespace {

int simulateCommand(const Arguments& arguments) {
    const QString typed = arguments.has("listen") ? arguments.text("listen") : "127.0.0.1:1502";
    const auto listen = parseListenAddress(typed);
    if (!listen)
        throw InputError(
            QObject::tr("--listen must be an IP address and a port, such as 127.0.0.1:1502, not \"%1\"").arg(typed));
    if (arguments.has("robot") != arguments.has("profile"))
        throw InputError(QObject::tr("--robot and --profile go together"));
    const ProfileContext context = profileContextOf(arguments);
    const auto profile = arguments.has("profile")
                             ? std::optional(loadProfile(arguments.text("profile"), answersFrom(arguments), context))
                             : std::nullopt;
    SimControls controls{.robot = profile.has_value(),
                         .fault = SimFault(arguments.choice("fault", simFaultNames()).value_or(0))};
    controls.tacho.noiseKmh = arguments.number("noise").value_or(controls.tacho.noiseKmh);
    if (controls.tacho.noiseKmh < 0)
        throw InputError(QObject::tr("--noise must not be negative"));

    catchStopSignals();
    Simulator simulator(*listen);
    simulator.setControls(controls);
    simulator.setVehicle(context.vehicle);
    if (profile)
        simulator.setProfile(*profile);
    if (arguments.has("can"))
        simulator.sendOverCan();
    print(QObject::tr("Simulated dyno on %1").arg(simulator.address().text()));
    if (arguments.has("can"))
        print(QObject::tr("Its car is on CAN, as the slcan interface \"simulator\", at %1").arg(simulatorCanPort()));

    std::optional<Procedure> procedure;
    while (!stopRequested()) {
        // The robot sets off when the first client reads, so that it is in step with a run that starts then.
        if (profile && (procedure ? !procedure->progress().underWay() : simulator.truth().reads > 0))
            procedure.emplace(*profile, monotonicS(), Start::Unattended);
        if (procedure) {
            procedure->advance(monotonicS());

            simulator.setProgress(procedure->progress());
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return kExitDone;
}

const CommandEntry kSimulateEntry([] {
    return Command{
        "simulate",
        {},
        QObject::tr("Serves the simulator over Modbus TCP, until Ctrl+C."),
        "dynoaid simulate --robot --profile us06",
        QList<QCommandLineOption>{
            {"listen", QObject::tr("127.0.0.1:1502 unless given. Port 0 takes any that is free."), "HOST:PORT"},
            {"can", QObject::tr("Also sends the car over CAN, as an slcan adapter on a pseudo-terminal.")},
            {"robot", QObject::tr("A robot drives the profile over and over, from the first read on.")},
            {"profile", QObject::tr("A built-in cycle or a file."), "P"},
            {"noise", QObject::tr("The tacho's noise, as a standard deviation."), "KMH"},
            {"fault", QObject::tr("One of %1.").arg(simFaultNames().join(", ")), "NAME"}} +
            profileContextOptions() + speedTableOptions(),
        simulateCommand};
});

} // namespace
} // namespace dynoaid
