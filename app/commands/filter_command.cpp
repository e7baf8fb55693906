// dynoaid filter: a recording through one of the filters, row by row or frame by frame.
#include "app/commands/table_options.h"
#include "core/base/error.h"
#include "core/table/csv_writer.h"
#include "core/tuning/make_filter.h"
#include "core/tuning/refilter.h"

#include <cmath>
#include <optional>

namespace dynoaid {
namespace {

constexpr double kMostFramesPerS = 1000;
/// More than a day at the highest rate. A table with wrong times must not fill the disk.
constexpr double kMostFrames = 1e8;

/// Further on, what a driver does cannot be foreseen from the speed.
constexpr double kMostAheadS = 5;

Tuning tuningOfOptions(const Arguments& arguments) {
    const QStringList names{nameOf(FilterKind::Classic), nameOf(FilterKind::Kinematic), nameOf(FilterKind::Predictive)};
    Tuning tuning{.q = arguments.number("q"),
                  .r = arguments.number("r"),
                  .x0 = arguments.number("x0"),
                  .p0 = arguments.number("p0"),
                  .latencyS = arguments.number("latency").value_or(0)};
    if (const auto index = arguments.choice("filter", names))
        tuning.kind = *filterKindNamed(names[*index]);
    if (arguments.has("order") && tuning.kind != FilterKind::Kinematic)
        throw InputError(QObject::tr("--order is for --filter kinematic only"));
    if (arguments.has("latency") && tuning.kind != FilterKind::Predictive)
        throw InputError(QObject::tr("--latency is for --filter predictive only"));
    tuning.order = arguments.integer("order", 0, kMaxOrder).value_or(tuning.order);
    validate(tuning, "--");
    return tuning;
}

void writeFilteredRows(CsvWriter& csv, const Arguments& arguments, Filter& filter) {
    csv.header({"time_s", "speed_kmh", "predicted_kmh", "raw_speed_kmh"});
    readSpeedPoints(arguments, [&](const DrivePoint& point) {
        filter.step(inputOf(point));
        csv.row({point.timeS, filter.estimate().value, filter.estimate().predicted, point.rawKmh});
    });
}

void writeCursorFrames(CsvWriter& csv, const Arguments& arguments, Filter& filter, double rateHz,
                       std::optional<double> aheadS) {
    csv.header(aheadS ? QStringList{"time_s", "speed_kmh", "ahead_kmh"} : QStringList{"time_s", "speed_kmh"});
    CursorFrames frames(filter, rateHz, [&](double timeS, const Cursor& cursor) {
        csv.number(timeS);
        csv.number(cursor.at(timeS));
        if (aheadS)
            csv.number(cursor.ahead(timeS, *aheadS));
        csv.endRow();
    });
    double firstS = kNoValue;
    readSpeedPoints(arguments, [&](const DrivePoint& point) {
        firstS = std::fmin(firstS, point.timeS);
        if ((point.timeS - firstS) * rateHz > kMostFrames)
            throw InputError(arguments.operand(),
                             QObject::tr("--rate %1 would give more than 100 million rows; lower it, "
                                         "or check the unit of the time column")
                                 .arg(arguments.text("rate")));
        frames.add(inputOf(point));
    });
    frames.finish();
}

int runFilterCommand(const Arguments& arguments) {
    const auto filter = makeFilter(tuningOfOptions(arguments));
    const auto rateHz = arguments.positive("rate", kMostFramesPerS);
    const auto aheadS = arguments.within("ahead", 0, kMostAheadS, "s");
    if (aheadS && !rateHz)
        throw InputError(QObject::tr("--ahead is for the frames of a screen; add --rate, such as --rate 60"));
    CsvWriter csv(arguments.output("csv"));
    if (rateHz)
        writeCursorFrames(csv, arguments, *filter, *rateHz, aheadS);
    else
        writeFilteredRows(csv, arguments, *filter);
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
        {"latency", QObject::tr("The signal is so late, up to 1 s. The predictive filter makes up for it."), "S"},
        {"ahead", QObject::tr("With --rate, adds ahead_kmh: the speed expected so much later, up to 5 s."), "S"},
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
