// dynoaid amend: corrects a detail of a run, and keeps the old value on record.
#include "app/commands/command.h"
#include "core/analysis/verdict_text.h"
#include "core/record/run_reader.h"

namespace dynoaid {
namespace {

int runAmendCommand(const Arguments& arguments) {
    const QString file = arguments.operand();
    arguments.required("set");
    const QMap<QString, QString> details = checkedDetails(arguments.texts("set"));
    const QString reason = arguments.required("reason");
    const size_t before = RunReader(file).corrections().size();
    correctRun(file, details, reason);

    const RunReader run(file);
    if (arguments.has("json"))
        print(QJsonObject{{"details", jsonOf(detailsOf(run.info()))}, {"corrections", jsonOf(run.corrections())}});
    else
        for (size_t i = before; i < run.corrections().size(); ++i)
            print(sentenceOf(run.corrections()[i]));
    return kExitDone;
}

const CommandEntry kAmendEntry([] {
    QStringList keys;
    for (const Detail& detail : knownDetails())
        keys << detail.key;
    return Command{
        "amend",
        "RUN",
        QObject::tr("Corrects a detail of a run.\nThe seal holds, and the old value stays on record. The keys are:\n%1")
            .arg(keys.join(", ")),
        "dynoaid amend test.dynorun --set vehicle=\"Van 3\" --reason mistyped",
        {{"set", QObject::tr("The detail and its right value. May be repeated."), "KEY=VALUE"},
         {"reason", QObject::tr("Why, for the record."), "TEXT"},
         {"json", QObject::tr("Prints the details and all corrections as JSON.")}},
        runAmendCommand};
});

} // namespace
} // namespace dynoaid
