// dynoaid verify: whether a run is still as it was sealed.
#include "app/commands/command.h"
#include "core/record/seal.h"

#include <QObject>

namespace dynoaid {
namespace {

int runVerifyCommand(const Arguments& arguments) {
    const Seal seal = checkSeal(arguments.operand());
    if (arguments.has("json"))
        print(QJsonObject{{"seal", nameOf(seal.state)}, {"digest", seal.digest}});
    else if (seal.state == Seal::State::Intact)
        print(
            QObject::tr("The seal is intact. Compare its digest with that on the filed report:\n%1").arg(seal.digest));
    else if (seal.state == Seal::State::Broken)
        print(QObject::tr("The seal is broken: the file was changed or damaged after the run ended."));
    else
        print(QObject::tr(
            "The run has no seal: it is from dynoaid 1.0, its recording was cut off, or it is still going on."));
    return seal.state == Seal::State::Intact ? kExitDone : kExitNotValid;
}

const CommandEntry kVerifyEntry([] {
    return Command{"verify",
                   "RUN",
                   QObject::tr("Checks a run's seal.\nThe exit code is 1 unless it is intact."),
                   "dynoaid verify test.dynorun",
                   {{"json", QObject::tr("Prints the result as JSON.")}},
                   runVerifyCommand};
});

} // namespace
} // namespace dynoaid
