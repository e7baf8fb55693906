// dynoaid judge: the verdict on a run, or on any dyno's log.
#include "app/commands/load_options.h"
#include "app/commands/profile_options.h"
#include "app/commands/table_options.h"
#include "core/analysis/verdict_text.h"
#include "core/procedure/rules_library.h"
#include "core/profile/library.h"
#include "core/record/run_reader.h"
#include "core/table/read_table.h"
#include "ui/report/coach_plots.h"
#include "ui/report/report.h"

#include <QFileInfo>

#include <cmath>

namespace dynoaid {
namespace {

/// The options that answer a table's questions are the log's here, so the profile must leave none open.
Profile profileToJudgeBy(const QString& nameOrFile, const ProfileContext& context) {
    try {
        Profile profile = loadProfile(nameOrFile, {}, context);
        tellColumnsTaken(nameOrFile, profile.taken);
        for (const QString& warning : profile.warnings)
            warn(warning);
        return profile;
    } catch (const Question& question) {
        throw InputError(nameOrFile, QObject::tr("%1; convert it first with dynoaid profile FILE --csv OUT, whose "
                                                 "options settle that")
                                         .arg(question.cause));
    }
}

JudgeOptions judgeOptionsOf(const Arguments& arguments) {
    JudgeOptions options{.massKg = massOption(arguments),
                         .findStart = arguments.text("start") == "auto",
                         .keepTrace = arguments.has("pdf") || arguments.has("coach"),
                         .currentColumn = arguments.text("current"),
                         .voltageColumn = arguments.text("voltage"),
                         .rechargedKwh = arguments.positive("recharged")};
    options.roadLoad = roadLoadOption(arguments, "road-load");
    if (arguments.has("start") && !options.findStart) {
        bool read = false;
        options.startS = arguments.text("start").toDouble(&read);
        if (!read || !std::isfinite(*options.startS))
            throw InputError(
                QObject::tr("--start must be a time in seconds, or auto, not \"%1\"").arg(arguments.text("start")));
    }
    ProfileContext context = profileContextOf(arguments);
    if (arguments.has("vehicle"))
        options.vehicle = context.vehicle;
    else if (arguments.has("profile") && looksLikeRun(arguments.operand()))
        context.vehicle = RunReader(arguments.operand()).info().vehicle;
    if (arguments.has("profile"))
        options.profile = profileToJudgeBy(arguments.required("profile"), context);
    if (arguments.has("rules"))
        options.rules = loadRules(arguments.required("rules"));
    return options;
}

Judgement judgeOperand(const Arguments& arguments, const JudgeOptions& options) {
    const QString file = arguments.operand();
    if (!looksLikeRun(file)) {
        const Table table = readTable(file, arguments.text("sheet"));
        Judgement judgement = judgeTable(table, answersFrom(arguments), options);
        tellColumnsTaken(file, judgement.taken, table.warnings);
        return judgement;
    }
    for (const QCommandLineOption& option : speedTableOptions())
        if (const QString name = option.names().front(); arguments.has(name) && arguments.text(name) != "raw_speed_kmh")
            throw InputError(file,
                             QObject::tr("a run is always judged by its raw_speed_kmh; leave --%1 out").arg(name));
    return judgeRun(file, options);
}

int runJudgeCommand(const Arguments& arguments) {
    const QString report = reportOption(arguments);
    const QString coachSheet = arguments.optionalOutput("coach");
    if (coachSheet == "-" ||
        (!coachSheet.isEmpty() && QFileInfo(coachSheet).absoluteFilePath() == QFileInfo(report).absoluteFilePath()))
        throw InputError(QObject::tr("--coach needs a file of its own"));
    const JudgeOptions options = judgeOptionsOf(arguments);
    const Judgement judgement = judgeOperand(arguments, options);
    if ((options.massKg || options.roadLoad) && !judgement.vehicle.hasRoadLoad())
        warn(QObject::tr("ER and EER are left out: they need both --mass and --road-load"));
    if (options.rechargedKwh && !judgement.verdict.range)
        warn(QObject::tr("--recharged is left out: it is for a range test"));
    if (arguments.has("json"))
        print(jsonOf(judgement));
    else
        print(summaryOf(judgement));
    if (!report.isEmpty())
        writeReport(judgement, report, judgement.profile.unit);
    if (!coachSheet.isEmpty())
        writeCoachSheet(judgement, coachSheet, judgement.profile.unit);
    return judgement.verdict.valid() ? kExitDone : kExitNotValid;
}

const CommandEntry kJudgeEntry([] {
    const QList<QCommandLineOption> options{
        {"profile",
         QObject::tr("What was to be driven: a built-in cycle or a file. A run holds its own, and so may a log."), "P"},
        {"rules", QObject::tr("One of %1, or a file. By default the profile's.").arg(builtInRuleNames().join(", ")),
         "R"},
        {"start", QObject::tr("Where the cycle starts on the log's clock, in seconds. auto finds it."), "S|auto"},
        {"mass", QObject::tr("The vehicle's test mass, for ER and EER."), "KG"},
        {"road-load", QObject::tr("In N, N/(km/h) and N/(km/h)^2, for ER and EER."), "F0,F1,F2"},
        {"current", QObject::tr("A log's column with the battery's current, if not battery_current_a."), "NAME"},
        {"voltage", QObject::tr("The same for its voltage, if not battery_voltage_v."), "NAME"},
        {"recharged", QObject::tr("After a range test, the energy from the mains, for the consumption."), "KWH"},
        {"pdf", QObject::tr("Also writes the report."), "OUT"},
        {"coach", QObject::tr("Also writes a PDF for the driver, with close-ups of the worst stretches."), "OUT"},
        {"json", QObject::tr("Prints the verdict as JSON.")}};
    return Command{"judge",
                   "IN",
                   QObject::tr("Says whether a run, or any dyno's log, is valid.\nThe exit code is 1 if it is not."),
                   "dynoaid judge log.csv --profile wltc-3b --start auto --pdf report.pdf",
                   options + profileContextOptions() + speedTableOptions(),
                   runJudgeCommand,
                   Command::Needs::Fonts};
});

} // namespace
} // namespace dynoaid
