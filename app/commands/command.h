// What a command of the command line is, and what it is given. Each has a file of its own in this folder.
#pragma once

#include <QCommandLineParser>
#include <QJsonObject>

#include <limits>
#include <optional>
#include <vector>

namespace dynoaid {

enum ExitCode { kExitDone = 0, kExitNotValid = 1, kExitBadInput = 2, kExitDeviceFailed = 3 };

/// The getters throw an InputError that names the option as it was typed.
class Arguments {
public:
    explicit Arguments(const QCommandLineParser& parser) : parser_(parser) {}

    bool has(const QString& option) const { return parser_.isSet(option); }
    QString text(const QString& option) const { return parser_.value(option); }
    QStringList texts(const QString& option) const { return parser_.values(option); }
    QString required(const QString& option) const;
    /// Finite, with a decimal point in every locale.
    std::optional<double> number(const QString& option) const;
    std::optional<double> positive(const QString& option, double most = std::numeric_limits<double>::max()) const;
    std::optional<double> within(const QString& option, double least, double most, const QString& unit) const;
    std::optional<int> integer(const QString& option, int least, int most) const;
    /// The index of the option's value among `choices`.
    std::optional<int> choice(const QString& option, const QStringList& choices) const;
    /// The file that an option names to be written. It may replace an earlier output, but never a run or the operand.
    QString output(const QString& option) const;
    /// The same, but empty if the option is not given. It may be "-" only if --json leaves standard output free.
    QString optionalOutput(const QString& option) const;
    /// The one argument that is no option. Empty if it is optional and not given.
    QString operand() const { return parser_.positionalArguments().value(0); }

private:
    const QCommandLineParser& parser_;
};

struct Command {
    /// What kind of Qt application it runs in.
    enum class Needs { Nothing, Fonts, Display };

    QString name;
    QString operand; ///< "IN", "[P]" if it is optional, or empty.
    QString summary;
    QString example;
    QList<QCommandLineOption> options;
    int (*run)(const Arguments&) = nullptr; ///< Returns the exit code, or throws an Error.
    Needs needs = Needs::Nothing;
};

/// A constant of this type in a command's file makes the command known.
struct CommandEntry {
    explicit CommandEntry(Command (*make)());
};

/// By name. The window's is empty.
std::vector<Command> allCommands();

/// To standard output, with a line end. Throws a DeviceError if that fails.
void print(const QString& text);
void print(const QJsonObject& json);
/// To standard error.
void warn(const QString& text);

} // namespace dynoaid
