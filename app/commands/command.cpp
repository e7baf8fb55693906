#include "app/commands/command.h"

#include "core/base/error.h"
#include "core/base/output_file.h"
#include "core/record/run_reader.h"

#include <QFileInfo>
#include <QJsonDocument>

#include <cmath>

namespace dynoaid {
namespace {

std::vector<Command (*)()>& commandMakers() {
    static std::vector<Command (*)()> makers;
    return makers;
}

InputError wrongValue(const QString& option, const QString& wanted, const QString& typed) {
    return InputError(QObject::tr("--%1 must be %2, not \"%3\"").arg(option, wanted, typed));
}

} // namespace

QString Arguments::required(const QString& option) const {
    if (!has(option))
        throw InputError(QObject::tr("--%1 is missing; --help shows an example").arg(option));
    if (text(option).isEmpty())
        throw InputError(QObject::tr("--%1 is given an empty text; --help shows an example").arg(option));
    return text(option);
}

std::optional<double> Arguments::number(const QString& option) const {
    if (!has(option))
        return {};
    bool read = false;
    const double value = text(option).toDouble(&read);
    if (!read || !std::isfinite(value))
        throw wrongValue(option, QObject::tr("a number such as 0.25, without a unit"), text(option));
    return value;
}

std::optional<double> Arguments::positive(const QString& option, double most) const {
    const auto value = number(option);
    if (value && *value <= 0)
        throw wrongValue(option, QObject::tr("above 0"), text(option));
    if (value && *value > most)
        throw wrongValue(option, QObject::tr("at most %1").arg(most), text(option));
    return value;
}

std::optional<double> Arguments::within(const QString& option, double least, double most, const QString& unit) const {
    const auto value = number(option);
    if (value && (*value < least || *value > most))
        throw wrongValue(option, QObject::tr("from %1 to %2 %3").arg(least).arg(most).arg(unit), text(option));
    return value;
}

std::optional<int> Arguments::integer(const QString& option, int least, int most) const {
    if (!has(option))
        return {};
    bool read = false;
    const int value = text(option).toInt(&read);
    if (!read || value < least || value > most)
        throw wrongValue(option, QObject::tr("a whole number from %1 to %2").arg(least).arg(most), text(option));
    return value;
}

std::optional<int> Arguments::choice(const QString& option, const QStringList& choices) const {
    if (!has(option))
        return {};
    if (!choices.contains(text(option)))
        throw wrongValue(option, QObject::tr("one of %1").arg(choices.join(", ")), text(option));
    return choices.indexOf(text(option));
}

QString Arguments::output(const QString& option) const {
    QString file = required(option);
    const QFileInfo target(file);
    if (target.exists() && (looksLikeRun(file) || target == QFileInfo(operand())))
        throw InputError(file, QObject::tr("it exists, and is a run or the input; give --%1 another name").arg(option));
    return file;
}

QString Arguments::optionalOutput(const QString& option) const {
    if (text(option) == "-" && has("json"))
        throw InputError(
            QObject::tr("--json and --%1 - would both go to standard output; give --%1 a file").arg(option));
    return has(option) ? output(option) : QString();
}

CommandEntry::CommandEntry(Command (*make)()) {
    commandMakers().push_back(make);
}

std::vector<Command> allCommands() {
    std::vector<Command> commands;
    for (const auto make : commandMakers())
        commands.push_back(make());
    std::ranges::sort(commands, [](const Command& a, const Command& b) { return a.name < b.name; });
    return commands;
}

void print(const QString& text) {
    OutputFile("-").write(text.toUtf8() + '\n');
}

void print(const QJsonObject& json) {
    OutputFile("-").write(QJsonDocument(json).toJson());
}

void warn(const QString& text) {
    std::fprintf(stderr, "dynoaid: %s\n", qUtf8Printable(text));
}

} // namespace dynoaid
