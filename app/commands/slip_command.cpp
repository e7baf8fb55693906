// dynoaid slip: estimates slip, friction and mass from a recording, or simulates a stop under slip control.
#include "app/commands/load_options.h"
#include "core/analysis/brake_file.h"
#include "core/base/error.h"
#include "core/brake/brake_recording.h"
#include "ui/brake/brake_report.h"

#include <QJsonArray>

namespace dynoaid {
namespace {

EstimatorSettings estimatorFromOptions(const Arguments& arguments) {
    // A recording has no true mass to be set, so there --mass can only mean the assumed one.
    const bool massIsAssumed = !arguments.operand().isEmpty() && arguments.has("mass");
    if (massIsAssumed && arguments.has("assumed-mass"))
        throw InputError(QObject::tr("--mass is the truth of a simulation; for a recording give only --assumed-mass"));
    const QString massOption = massIsAssumed ? "mass" : "assumed-mass";

    EstimatorSettings settings;
    if (const auto kind = arguments.choice("estimator", estimatorNames()))
        settings.kind = static_cast<EstimatorKind>(*kind);
    settings.car = {arguments.positive(massOption).value_or(settings.car.massKg),
                    arguments.positive("radius").value_or(settings.car.radiusM),
                    arguments.positive("inertia").value_or(settings.car.inertiaKgM2)};
    settings.v0Kmh = arguments.number("v0");
    settings.q = arguments.positive("q");
    settings.r = arguments.positive("r");
    settings.rollerR = arguments.positive("roller-r");
    validate(settings, {"--" + massOption, "--radius", "--inertia", "--v0", "--q", "--r", "--roller-r"});
    return settings;
}

BrakeTest simulatedSlipTest(const Arguments& arguments, StopSetup setup) {
    setup.massKg = arguments.positive("mass").value_or(setup.massKg);
    setup.setPoint = arguments.number("set-point").value_or(setup.setPoint);
    setup.seed = arguments.integer("seed", 0, std::numeric_limits<int>::max()).value_or(1);
    requireWithin("--mass", setup.massKg, kLeastQuarterMassKg, kMostQuarterMassKg, "kg");
    requireWithin("--set-point", setup.setPoint, kLeastSetPoint, kMostSetPoint);
    return {.trace = simulateStop(setup), .setup = setup, .simulated = true};
}

BrakeTest recordedSlipTest(const Arguments& arguments, const StopSetup& setup) {
    const BrakeRecording recording = loadBrakeRecording(arguments.operand(), arguments.text("sheet"));
    const QStringList warnings = recording.warnings + checkRecording(recording, setup.estimator.kind);
    for (const QString& warning : warnings)
        warn(warning);
    for (const char* option : {"seed", "set-point"})
        if (arguments.has(option))
            warn(QObject::tr("--%1 is for a simulation, and does nothing to a recording").arg(option));
    return {estimateRecording(recording, setup.estimator), setup, recording.file, {}, recording.simulated, warnings};
}

QJsonObject slipJson(const BrakeSummary& summary, EstimatorKind kind, bool simulated) {
    const auto number = [](double value) { return std::isnan(value) ? QJsonValue() : QJsonValue(value); };
    QJsonArray stops;
    for (const StopFigures& stop : summary.stops)
        stops.append(QJsonObject{{"start_s", stop.startS},
                                 {"duration_s", stop.durationS},
                                 {"from_kmh", number(stop.fromKmh)},
                                 {"to_kmh", number(stop.toKmh)},
                                 {"distance_m", number(stop.distanceM)},
                                 {"locked_distance_m", number(stop.lockedDistanceM)},
                                 {"mfdd_mps2", number(stop.mfddMps2)},
                                 {"slip", number(stop.slip)},
                                 {"friction", number(stop.friction)}});
    return {{"estimator", nameOf(kind)},
            {"simulated", simulated},
            {"stops", stops},
            {"mass_seen", !std::isnan(summary.massKg)},
            {"mass_kg", number(summary.massKg)},
            {"sd_mass_kg", number(summary.massSdKg)},
            {"checked_by_roller", summary.checked},
            {"diverged", !std::isnan(summary.firstDivergedS)},
            {"first_diverged_s", number(summary.firstDivergedS)},
            {"diverged_s", summary.divergedS},
            {"speed_error_kmh", number(summary.speedErrorKmh)}};
}

QString slipText(const BrakeSummary& summary, EstimatorKind kind, bool simulated, const QString& road) {
    const auto number = [](double value, int decimals) {
        return std::isnan(value) ? QString("?") : QString::number(value, 'f', decimals);
    };
    QStringList lines{(simulated ? QObject::tr("Estimator: %1, on a simulated wheel") : QObject::tr("Estimator: %1"))
                          .arg(nameOf(kind))};
    for (const StopFigures& stop : summary.stops)
        lines << QObject::tr(
                     "Stop at %1 s: %2 to %3 km/h in %4 s and %5 m (locked wheel, %6: %7 m), slip %8, friction %9")
                         .arg(number(stop.startS, 1), number(stop.fromKmh, 0), number(stop.toKmh, 0),
                              number(stop.durationS, 2), number(stop.distanceM, 1), road,
                              number(stop.lockedDistanceM, 1), number(stop.slip, 3), number(stop.friction, 2)) +
                     QObject::tr(", fully developed deceleration %1 m/s^2").arg(number(stop.mfddMps2, 2));
    if (summary.stops.empty())
        lines << QObject::tr("No stop was found.");
    if (!std::isnan(summary.massKg))
        lines << QObject::tr("Mass: %1 kg, standard deviation %2 kg")
                     .arg(number(summary.massKg, 1), number(summary.massSdKg, 1));
    else
        lines << QObject::tr("Mass: not seen (%1)").arg(whyMassIsNotSeen(summary, kind));
    if (!std::isnan(summary.speedErrorKmh))
        lines << QObject::tr("Speed error: %1 km/h RMS").arg(number(summary.speedErrorKmh, 2));
    if (const QString doubt = describeDoubt(summary); !doubt.isEmpty())
        lines << doubt;
    return lines.join('\n');
}

int runSlip(const Arguments& arguments) {
    const EstimatorSettings settings = estimatorFromOptions(arguments);
    const int road = arguments.choice("road", roadNames()).value_or(0);
    const QString csv = arguments.optionalOutput("csv");

    const QString report = reportOption(arguments);

    const StopSetup setup{settings, kRoads.at(road)};
    const BrakeTest test =
        arguments.operand().isEmpty() ? simulatedSlipTest(arguments, setup) : recordedSlipTest(arguments, setup);
    const BrakeSummary summary = summarise(test.trace, setup.road);
    if (!csv.isEmpty())
        writeBrakeCsv(test.trace, csv);
    if (!report.isEmpty())
        writeReport(test, report);
    if (arguments.has("json"))
        print(slipJson(summary, settings.kind, test.simulated));
    else if (csv != "-")
        print(slipText(summary, settings.kind, test.simulated, roadNames().at(road)));
    else if (const QString doubt = describeDoubt(summary); !doubt.isEmpty())
        warn(doubt);
    return kExitDone;
}

const CommandEntry kSlipEntry([] {
    return Command{
        "slip",
        "[IN]",
        QObject::tr("Estimates wheel slip, friction and mass in a brake test.\n"
                    "IN is a run, or a table with time_s, wheel_rad_s, brake_torque_nm and perhaps roller_kmh.\n"
                    "Without IN it simulates a stop under slip control."),
        "dynoaid slip --estimator roller --road wet --mass 550 --csv stop.csv",
        {{"estimator", QObject::tr("published, or roller (the default)."), "NAME"},
         {"assumed-mass", QObject::tr("The mass on the wheel that the estimator is told. 450 by default."), "KG"},
         {"radius", QObject::tr("The wheel's rolling radius. 0.32 by default."), "M"},
         {"inertia", QObject::tr("The wheel's moment of inertia, in kg m^2. 1 by default."), "J"},
         {"v0", QObject::tr("The speed at the start. By default, that of the first samples, or 108."), "KMH"},
         {"q", QObject::tr("A factor on the model's process noise. 1 by default."), "Q"},
         {"r", QObject::tr("The variance of the wheel's speed, in (rad/s)^2. 1 by default."), "R"},
         {"roller-r", QObject::tr("The variance of the roller's speed, in (km/h)^2. 0.25 by default."), "R"},
         {"road", QObject::tr("dry (the default), wet or snow, for the simulation and the locked wheel."), "ROAD"},
         {"mass", QObject::tr("The simulation's true mass on the wheel. 450 by default."), "KG"},
         {"set-point", QObject::tr("The slip that the simulation's controller holds. 0.1 by default."), "SLIP"},
         {"seed", QObject::tr("Chooses the simulation's noise. 1 by default."), "N"},
         {"sheet", QObject::tr("The sheet of a workbook, where several hold a table."), "NAME"},
         {"csv", QObject::tr("Writes a row per step. - is standard output."), "OUT"},
         {"pdf", QObject::tr("Also writes the report."), "OUT"},
         {"json", QObject::tr("Prints the summary as JSON.")}},
        runSlip,
        Command::Needs::Fonts};
});

} // namespace
} // namespace dynoaid
