#include "ui/brake/brake_report.h"

#include "ui/brake/brake_plots.h"
#include "ui/report/pdf_file.h"
#include "ui/widgets/common.h"

#include <QDateTime>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kBrakePlotHeight = 215;
/// Past these, more pages would tell nobody more.
constexpr size_t kMostStopPages = 12;
/// Shown before and after a stop.
constexpr double kAroundStopS = 0.5;

/// A brake test passes or fails nothing, so the banner says only how far its figures can be trusted.
std::pair<QString, QColor> trustIn(const BrakeSummary& summary) {
    if (!summary.estimated)
        return {QObject::tr("No estimate"), Pages::kBadInk};
    if (!std::isnan(summary.firstDivergedS))
        return {QObject::tr("The estimate diverged"), Pages::kBadInk};
    if (!summary.checked)
        return {QObject::tr("Not checked by a roller"), Pages::kWarningInk};
    return {QObject::tr("The estimate agrees with the measurements"), Pages::kFaint};
}

TextTable brakeDetailsTable(const BrakeTest& test) {
    const EstimatorSettings& settings = test.setup.estimator;
    TextTable table;
    const auto add = [&](const QString& name, const QString& value) {
        if (!value.isEmpty())
            table.rows.append({name, value});
    };
    const auto amount = [](std::optional<double> value, const QString& unit) {
        return value ? QString::number(*value, 'g', 5) + ' ' + unit : QObject::tr("The default");
    };
    const auto deviation = [](std::optional<double> variance) {
        return variance ? std::optional(std::sqrt(*variance)) : std::nullopt;
    };
    add(QObject::tr("Source"), hasTruth(test.trace)  ? QObject::tr("Simulated stop no. %1").arg(test.setup.seed)
                               : test.file.isEmpty() ? QObject::tr("Live from the bench")
                                                     : test.file.section('/', -1));
    add(QObject::tr("Vehicle"), test.vehicle);
    add(QObject::tr("Report written"), QDateTime::currentDateTime().toString("yyyy-MM-dd HH:mm"));
    add(QObject::tr("Surface"), titleOf(test.setup.road));
    if (hasTruth(test.trace)) {
        add(QObject::tr("True wheel load"), amount(test.setup.massKg, "kg"));
        add(QObject::tr("Target slip"), amount(100 * test.setup.setPoint, "%"));
    }
    add(QObject::tr("Assumed wheel load"), amount(settings.car.massKg, "kg"));
    add(QObject::tr("Rolling radius"), amount(1000 * settings.car.radiusM, "mm"));
    add(QObject::tr("Inertia of the wheel"), amount(settings.car.inertiaKgM2, "kg m²"));
    add(QObject::tr("Sensors used"),
        QObject::tr("%1 (the estimator \"%2\")").arg(estimatorTitles().at(int(settings.kind)), nameOf(settings.kind)));
    add(QObject::tr("Noise of the wheel's speed"), amount(deviation(settings.r), "rad/s"));
    if (settings.kind == EstimatorKind::Roller)
        add(QObject::tr("Noise of the roller's speed"), amount(deviation(settings.rollerR), "km/h"));
    add(QObject::tr("Response of the filter"), amount(100 * settings.q.value_or(1), "%"));
    return table;
}

TextTable brakeStopsTable(const BrakeSummary& summary, SpeedUnit unit) {
    TextTable table{{QObject::tr("No."), QObject::tr("At, s"), QObject::tr("Speed, %1").arg(symbolOf(unit)),
                     QObject::tr("Time, s"), QObject::tr("Distance, m"), QObject::tr("Locked, m"),
                     QObject::tr("MFDD, m/s²"), QObject::tr("Slip, %"), QObject::tr("Friction µ")},
                    {},
                    {1, 2, 3, 4, 5, 6, 7, 8}};
    for (const StopFigures& stop : summary.stops)
        table.rows.append({QString::number(table.rows.size() + 1), withUnit(stop.startS, 1),
                           QObject::tr("%1 to %2")
                               .arg(withUnit(stop.fromKmh / kmhPer(unit), 0), withUnit(stop.toKmh / kmhPer(unit), 0)),
                           withUnit(stop.durationS, 2), withUnit(stop.distanceM, 1), withUnit(stop.lockedDistanceM, 1),
                           withUnit(stop.mfddMps2, 2), withUnit(100 * stop.slip, 1), withUnit(stop.friction, 2)});
    return table;
}

void addBrakePlots(Pages& pages, const QString& heading, const std::vector<Plot>& plots) {
    pages.heading(heading, kBrakePlotHeight * double(plots.size()));
    for (const Plot& plot : plots)
        pages.plot(pages.take(kBrakePlotHeight), plot);
}

void writeBrakePages(Pages& pages, const BrakeTest& test, const BrakeSummary& summary, SpeedUnit unit) {
    const auto [trust, colour] = trustIn(summary);
    pages.title(QObject::tr("Brake test report"));
    pages.banner(trust, colour, test.simulated ? QObject::tr("SIMULATOR") : QString());
    for (const QString& warning : QStringList{describeDoubt(summary)} + test.warnings)
        if (!warning.isEmpty())
            pages.paragraph(QObject::tr("Warning: %1").arg(warning), paperFont(11), Pages::kWarningInk);
    pages.listing(QObject::tr("Test"), brakeDetailsTable(test));
    pages.listing(QObject::tr("Stops"), brakeStopsTable(summary, unit));
    pages.remark(QObject::tr(
        "Time and distance count from when the brake takes hold. Locked is the distance that a locked wheel would "
        "slide on this surface, by calculation. MFDD is the mean fully developed deceleration, from 80 % to 10 % of "
        "the initial speed. Slip and friction are means above 3 m/s. A dash stands for what is not known."));
    if (hasTruth(test.trace))
        pages.remark(QObject::tr("Nothing here was measured. The stop's figures are the simulation's true values."));
    pages.heading(QObject::tr("Wheel load"));
    pages.paragraph(
        std::isnan(summary.massKg)
            ? QObject::tr("Not found: %1.").arg(whyMassIsNotSeen(summary, test.setup.estimator.kind))
            : QObject::tr("%1, with a standard deviation of %2. An error in torque, radius or inertia is not in that.")
                  .arg(withUnit(summary.massKg, 1, "kg"), withUnit(summary.massSdKg, 1, "kg")),
        paperFont(12));
    pages.signatures();

    const BrakePlots whole(test.trace, test.setup, unit, BrakeColours::paper());
    if (summary.stops.size() != 1) {
        Plot speed = whole.speed();
        speed.xTitle = QObject::tr("Time, s");
        addBrakePlots(pages, QObject::tr("The whole test"), {speed});
    }
    if (!std::isnan(summary.massKg))
        addBrakePlots(pages, QObject::tr("How the wheel load was found"), {whole.mass()});
    for (size_t i = 0; i < std::min(summary.stops.size(), kMostStopPages); ++i) {
        const StopFigures& stop = summary.stops[i];
        const auto timeOf = [](const BrakeStep& step) { return step.sample.timeS; };
        const BrakeTrace part(
            std::ranges::lower_bound(test.trace, stop.startS - kAroundStopS, {}, timeOf),
            std::ranges::upper_bound(test.trace, stop.startS + stop.durationS + kAroundStopS, {}, timeOf));
        const BrakePlots plots(part, test.setup, unit, BrakeColours::paper());
        addBrakePlots(pages, QObject::tr("Stop %1").arg(i + 1),
                      {plots.speed(), plots.torque(), plots.slip(), plots.friction()});
    }
    if (summary.stops.size() > kMostStopPages)
        pages.remark(QObject::tr("Only the first %1 stops are plotted.").arg(kMostStopPages));
}

} // namespace

void writeReport(const BrakeTest& test, const QString& pdfFile, SpeedUnit unit) {
    const BrakeSummary summary = summarise(test.trace, test.setup.road);
    QStringList footer{QObject::tr("Brake test"), test.file.section('/', -1), trustIn(summary).first,
                       test.simulated ? QObject::tr("simulator") : QString()};
    footer.removeAll(QString());
    writePdf(pdfFile, QObject::tr("Brake test report"), footer,
             [&](Pages& pages) { writeBrakePages(pages, test, summary, unit); });
}

} // namespace dynoaid
