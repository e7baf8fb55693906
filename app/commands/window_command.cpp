// dynoaid without a command: the window.
#include "app/commands/command.h"
#include "app/commands/profile_options.h"
#include "app/window/main_window.h"
#include "app/window/plan_controls.h"
#include "app/window/viewer.h"
#include "hardware/os/stop_signal.h"
#include "ui/profiles/profile_memory.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QIcon>

namespace dynoaid {
namespace {

int windowCommand(const Arguments& arguments) {
    if (arguments.has("robot") && arguments.has("bench"))
        throw InputError(QObject::tr("--robot is for the simulator, and does not go with --bench"));
    if (arguments.has("view") &&
        (!arguments.operand().isEmpty() || arguments.has("bench") || arguments.has("profile") ||
         arguments.has("vehicle") || arguments.has("accel") || arguments.has("robot") || arguments.has("start")))
        throw InputError(QObject::tr("--view shows another machine's cell, and goes with no other option or file"));
    QApplication::setWindowIcon(QIcon(":/resources/desktop/dynoaid.png"));
    QApplication::setDesktopFileName("dynoaid");
    if (arguments.has("view"))
        return runViewer(arguments.required("view"));
    theme::apply();
    WindowRequest request{{},
                          arguments.text("profile"),
                          arguments.operand(),
                          arguments.has("robot"),
                          arguments.has("start"),
                          arguments.text("vehicle")};
    if (arguments.has("bench") || arguments.has("robot"))
        request.benchFile = arguments.has("bench") ? arguments.required("bench") : QString();
    if (const auto accelMps2 = accelOption(arguments))
        rememberAccel(arguments.required("profile"), *accelMps2);
    // With --start, nobody may be there to answer.
    if (!request.start)
        PlanControls::askAbout(request.profile, request.vehicle);
    catchStopSignals();
    MainWindow window(request);
    window.show();
    return QApplication::exec();
}

const CommandEntry kWindowEntry([] {
    return Command{
        {},
        "[FILE]",
        QObject::tr("Opens the window of dynoaid, a driver's aid for chassis dynamometers.\nFILE is a run, "
                    "a profile or a bench file to open."),
        "dynoaid --profile us06 --robot --start",
        {{"bench", QObject::tr("The bench file. Otherwise the last one, at first the simulator."), "F"},
         {"profile", QObject::tr("A built-in cycle or a file. Otherwise the last one."), "P"},
         {"accel", QObject::tr("In m/s², if that is a route. Otherwise as last time, or it is asked for."), "A"},
         {"vehicle", QObject::tr("A vehicle file, or a name in your folder. Otherwise the last one."), "V"},
         {"robot", QObject::tr("A robot drives the simulator.")},
         {"start", QObject::tr("Begins the run at once.")},
         {"view", QObject::tr("Shows a cell on another machine, such as mqtt://HOST:PORT/PREFIX."), "URL"}},
        windowCommand,
        Command::Needs::Display};
});

} // namespace
} // namespace dynoaid
