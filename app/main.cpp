// Finds the command, parses its options, runs it, and turns an error into a message and an exit code.
#include "app/commands/command.h"
#include "app/engine/log_file.h"
#include "core/base/error.h"
#include "core/base/suggest.h"
#include "hardware/os/stop_signal.h"

#include <QApplication>

#include <clocale>

namespace dynoaid {
namespace {

QString helpOf(const Command& command, const std::vector<Command>& commands) {
    QStringList call{"dynoaid", command.name, command.operand, "[options]"};
    call.removeAll(QString());
    QString text = QObject::tr("Usage: %1\n\n%2\n\nOptions:\n").arg(call.join(' '), command.summary);
    for (const QCommandLineOption& option : command.options)
        text += QString("  %1 %2\n")
                    .arg("--" + option.names().front() + ' ' + option.valueName(), -24)
                    .arg(option.description());
    if (command.name.isEmpty()) {
        text += QString("  %1 %2\n").arg("--version", -24).arg(QObject::tr("Prints the version."));
        text += QObject::tr("\nCommands, which need no display and have a --help of their own:\n");
        for (const Command& other : commands)
            if (!other.name.isEmpty())
                text += QString("  %1 %2\n").arg(other.name, -10).arg(other.summary.section('\n', 0, 0));
    }
    return text + QObject::tr("\nExample:\n  %1").arg(command.example);
}

const Command& chooseCommand(const std::vector<Command>& commands, QStringList& words) {
    const QString first = words.value(1);
    const bool named = !first.isEmpty() && !first.startsWith('-') && !first.contains('.') && !first.contains('/');
    const auto found = std::ranges::find(commands, named ? first : QString(), &Command::name);
    if (found == commands.end()) {
        QStringList names;
        for (const Command& command : commands)
            names << command.name;
        names.removeAll(QString());
        throw InputError(QObject::tr("there is no command %1.").arg(inQuotes(first)) + didYouMean(first, names));
    }
    if (named)
        words.removeAt(1);
    return *found;
}

InputError optionError(const Command& command, const QCommandLineParser& parser) {
    const QString unknown = parser.unknownOptionNames().value(0);
    if (unknown.isEmpty())
        return InputError(QObject::tr("%1 --help lists the options.").arg(parser.errorText()));
    // Qt reads "-csv" as the three options c, s and v.
    if (unknown.size() == 1)
        return InputError(
            QObject::tr("there is no option -%1; options begin with two dashes, and --help lists them").arg(unknown));
    QStringList names;
    for (const QCommandLineOption& option : command.options)
        names << option.names();
    const QString nearest = nearestWord(unknown, names);
    return InputError(nearest.isEmpty()
                          ? QObject::tr("there is no option --%1 here; --help lists the options").arg(unknown)
                          : QObject::tr("there is no option --%1. Did you mean --%2?").arg(unknown, nearest));
}

void checkOperands(const Command& command, const QStringList& operands) {
    const int most = command.operand.isEmpty() ? 0 : 1;
    if (operands.size() > most)
        throw InputError(QObject::tr("\"%1\" is not expected here; --help shows an example").arg(operands[most]));
    if (operands.size() < most && !command.operand.startsWith('['))
        throw InputError(QObject::tr("%1 is missing; --help shows an example").arg(command.operand));
}

std::unique_ptr<QCoreApplication> makeApplication(Command::Needs needs, int& argc, char** argv) {
    if (needs == Command::Needs::Nothing)
        return std::make_unique<QCoreApplication>(argc, argv);
    if (needs == Command::Needs::Fonts) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        // Without a login session Qt would complain of a missing runtime folder, which nothing here uses.
        if (qEnvironmentVariableIsEmpty("QT_LOGGING_RULES"))
            qputenv("QT_LOGGING_RULES", "default.warning=false");
        return std::make_unique<QGuiApplication>(argc, argv);
    }
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, qEnvironmentVariableIsEmpty))
        throw InputError(QObject::tr("there is no display for the window; dynoaid --help lists what works without"));
    return std::make_unique<QApplication>(argc, argv);
}

int runProgram(int argc, char** argv) {
    QStringList words;
    for (int i = 0; i < argc; ++i)
        words << QString::fromLocal8Bit(argv[i]);
    const std::vector<Command> commands = allCommands();
    const Command& command = chooseCommand(commands, words);

    QCommandLineParser parser;
    parser.addOptions(command.options);
    parser.addOptions({{{"h", "help"}, ""}, QCommandLineOption("version")});
    if (!parser.parse(words))
        throw optionError(command, parser);
    if (parser.isSet("help") || parser.isSet("version")) {
        print(parser.isSet("help") ? helpOf(command, commands) : "dynoaid " DYNOAID_VERSION);
        return kExitDone;
    }
    checkOperands(command, parser.positionalArguments());

    int programNameOnly = 1;
    const auto application = makeApplication(command.needs, programNameOnly, argv);
    // Qt adopts the user's locale, in which C libraries might read and write decimal commas.
    std::setlocale(LC_NUMERIC, "C");
    QCoreApplication::setOrganizationName("dynoaid");
    QCoreApplication::setApplicationName("dynoaid");
    QCoreApplication::setApplicationVersion(DYNOAID_VERSION);
    const LogFile log;
    return command.run(Arguments(parser));
}

} // namespace
} // namespace dynoaid

int main(int argc, char** argv) {
    using namespace dynoaid;
    surviveFailedWrites();
    try {
        return runProgram(argc, argv);
    } catch (const InputError& error) {
        warn(error.message());
        return kExitBadInput;
    } catch (const std::exception& error) {
        warn(QString::fromUtf8(error.what()));
        return kExitDeviceFailed;
    }
}
