// dynoaid coastdown: the road load from the coast-downs in a run, or in any dyno's log.
#include "app/commands/load_options.h"
#include "app/commands/table_options.h"
#include "core/coastdown/coast_file.h"
#include "core/coastdown/coast_text.h"
#include "core/vehicle/vehicle_folder.h"
#include "ui/coastdown/coast_report.h"

#include <cmath>

namespace dynoaid {
namespace {

std::optional<RoadLoad> coastLoadOption(const Arguments& arguments, const QString& option) {
    const auto load = roadLoadOption(arguments, option);
    return load ? std::optional(RoadLoad{(*load)[0], (*load)[1], (*load)[2]}) : std::nullopt;
}

CoastPlan coastPlanOf(const Arguments& arguments) {
    const Vehicle vehicle = arguments.has("vehicle") ? requireVehicle(arguments.required("vehicle")) : Vehicle();
    CoastPlan plan{massOption(arguments).value_or(coastMassKg(vehicle)),
                   arguments.has("target") ? coastLoadOption(arguments, "target") : roadLoadOf(vehicle)};
    if (std::isnan(plan.massKg))
        throw InputError(QObject::tr("--mass is missing; give it in kg with the rotating parts, or a --vehicle that "
                                     "has test_mass_kg and running_order_mass_kg"));
    plan.topKmh = arguments.integer("top", kLeastTopGateKmh, kMostTopGateKmh).value_or(topGateKmh(vehicle));
    if (const auto check = arguments.choice("check", {"wltp", "epa"}))
        plan.purpose = *check == 0 ? CoastPurpose::CheckWltp : CoastPurpose::CheckEpa;
    for (const char* option : {"check", "setting"})
        if (arguments.has(option) && !plan.target)
            throw InputError(QObject::tr("--%1 needs --target").arg(option));
    if (arguments.has("check") && arguments.has("setting"))
        throw InputError(QObject::tr("in a check the dyno is set to --target; leave --setting out"));
    return plan;
}

int runCoastdownCommand(const Arguments& arguments) {
    const QString report = reportOption(arguments);
    const CoastPlan plan = coastPlanOf(arguments);
    const CoastSeries series =
        loadCoasts(arguments.operand(), answersFrom(arguments), plan, coastLoadOption(arguments, "setting"));
    if (arguments.has("json"))
        print(jsonOf(series));
    else
        print(summaryOf(series));
    if (!report.isEmpty())
        writeReport(series, report);
    return !plan.target || series.accepted() ? kExitDone : kExitNotValid;
}

const CommandEntry kCoastdownEntry([] {
    const QList<QCommandLineOption> options{
        {"mass", QObject::tr("What the dyno simulates, and the vehicle's rotating parts."), "KG"},
        {"target", QObject::tr("The road load to be met, in N, N/(km/h) and N/(km/h)^2."), "F0,F1,F2"},
        {"setting", QObject::tr("What the dyno was set to. By default the WLTP's starting values."), "F0,F1,F2"},
        {"vehicle", QObject::tr("Gives the mass, the target and the top gate: a file, or a name in your folder."), "V"},
        {"top", QObject::tr("The middle of the highest gate. %1 by default.").arg(kUsualTopGateKmh), "KMH"},
        {"check", QObject::tr("Checks the empty dyno against its setting, which is then --target."), "wltp|epa"},
        {"pdf", QObject::tr("Also writes the report."), "OUT"},
        {"json", QObject::tr("Prints the result as JSON.")}};
    return Command{
        "coastdown",
        "IN",
        QObject::tr("Fits the road load to the coast-downs in a run or a log, and gives the next setting.\nWith a "
                    "target, the exit code is 1 unless two in a row are within 10 N of it."),
        "dynoaid coastdown log.csv --mass 1750 --target 200,0.35,0.032 --setting 100,0.07,0.032",
        options + speedTableOptions(),
        runCoastdownCommand,
        Command::Needs::Fonts};
});

} // namespace
} // namespace dynoaid
