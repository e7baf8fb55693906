// dynoaid filter: a recording through one of the filters, row by row or frame by frame.
#include "app/commands/table_options.h"
#include "core/analysis/speed_log_file.h"
#include "core/base/error.h"
#include "core/table/csv_writer.h"
#include "core/tuning/make_filter.h"
#include "core/tuning/refilter.h"

namespace dynoaid {
namespace {

constexpr double kMostFramesPerS = 1000;
/// More than a day at the highest rate. A table with wrong times must not fill the disk.
constexpr double kMostFrames = 1e8;

Tuning tuningOfOptions(const Arguments& arguments) {
    const QStringList names{nameOf(FilterKind::Classic), nameOf(FilterKind::Kinematic), nameOf(FilterKind::Predictive)};
    Tuning tuning{.q = arguments.number("q"),
                  .r = arguments.number("r"),
                  .x0 = arguments.number("x0"),
                  .p0 = arguments.number("p0")};
    if (const auto index = arguments.choice("filter", names))
        tuning.kind = *filterKindNamed(names[*index]);
    if (arguments.has("order") && tuning.kind != FilterKind::Kinematic)
        throw InputError(QObject::tr("--order is for --filter kinematic only"));
    tuning.order = arguments.integer("order", 0, kMaxOrder).value_or(tuning.order);
    validate(tuning, "--");
    return tuning;
}

void writeFilteredRows(CsvWriter& csv, const SpeedLog& log, const Tuning& tuning) {
    csv.header({"time_s", "speed_kmh", "predicted_kmh", "raw_speed_kmh"});
    const auto filter = makeFilter(tuning);
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        filter->step(inputAt(log, row));
        csv.row({log.timeS[row], filter->estimate().value, filter->estimate().predicted, log.rawKmh[row]});
    }
}

void writeCursorFrames(CsvWriter& csv, const SpeedLog& log, const Tuning& tuning, double rateHz) {
    csv.header({"time_s", "speed_kmh"});
    forEachFrame(log, tuning, rateHz, [&](double timeS, double cursor) { csv.row({timeS, cursor}); });
}

int runFilterCommand(const Arguments& arguments) {
    const Tuning tuning = tuningOfOptions(arguments);
    const auto rateHz = arguments.positive("rate");
    if (rateHz > kMostFramesPerS)
        throw InputError(
            QObject::tr("--rate must be at most %1, not \"%2\"").arg(kMostFramesPerS).arg(arguments.text("rate")));
    const QString output = arguments.output("csv");
    const SpeedLog log = loadSpeedLog(arguments.operand(), answersFrom(arguments));
    tellColumnsTaken(arguments.operand(), log.taken, log.warnings);
    if (rateHz && !log.timeS.empty() && (log.timeS.back() - log.timeS.front()) * *rateHz > kMostFrames)
        throw InputError(arguments.operand(), QObject::tr("--rate %1 would give more than 100 million rows; lower it, "
                                                          "or check the unit of the time column")
                                                  .arg(arguments.text("rate")));

    CsvWriter csv(output);
    if (rateHz)
        writeCursorFrames(csv, log, tuning, *rateHz);
    else
        writeFilteredRows(csv, log, tuning);
    csv.commit();
    return kExitDone;
}

const CommandEntry kFilterEntry([] {
    const QList<QCommandLineOption> options{
        {"filter", QObject::tr("classic, kinematic or predictive, which is the default."), "NAME"},
        {"q", QObject::tr("Process noise, 0 or more. The predictive filter learns it by default."), "Q"},
        {"r", QObject::tr("Measurement noise in (km/h)^2, above 0. The predictive filter learns it by default."), "R"},
        {"order", QObject::tr("Of the kinematic filter, from 0 to 5. By default 2."), "N"},
        {"x0", QObject::tr("The speed to start from. By default the first sample."), "KMH"},
        {"p0", QObject::tr("The variance to start from."), "P"},
        {"rate", QObject::tr("A row per frame instead of per sample: the cursor as the screen would show it."), "HZ"},
        {"csv", QObject::tr("The file to write, or - for standard output."), "OUT"}};
    return Command{"filter",
                   "IN",
                   QObject::tr("Filters the speed in a run or a table."),
                   "dynoaid filter test.dynorun --filter classic --q 1e-6 --r 1e-3 --csv filtered.csv",
                   options + speedTableOptions(),
                   runFilterCommand};
});

} // namespace
} // namespace dynoaid
