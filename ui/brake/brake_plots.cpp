#include "ui/brake/brake_plots.h"

#include "core/brake/slip_controller.h"

#include <algorithm>

namespace dynoaid {
namespace {

/// Long enough to average the noise out of the operating point, and short enough to follow the brake.
constexpr double kOperatingPointS = 0.1;
/// A diverged estimate may run to thousands, which must not flatten all else.
constexpr PlotRange kSlipShown{-0.2, 1.05};
constexpr PlotRange kFrictionShown{-0.8, 1.6};

template <class Value>
PlotData overTime(const BrakeTrace& trace, Value valueOf) {
    std::vector<double> times, values;
    times.reserve(trace.size());
    values.reserve(trace.size());
    for (const BrakeStep& step : trace) {
        times.push_back(step.sample.timeS);
        values.push_back(valueOf(step));
    }
    return {std::move(times), std::move(values)};
}

/// A line without a point is left out, so that the legend names only what can be seen.
void addLine(Plot& plot, PlotSeries series) {
    if (series.data.yExtent(0, series.data.size()).valid())
        plot.series.push_back(std::move(series));
}

PlotData estimatesIn(const BrakeTrace& trace, EstimateStatus status, double QuarterCarEstimate::*value, double scale) {
    return overTime(
        trace, [&](const BrakeStep& s) { return s.estimate.status == status ? s.estimate.*value * scale : kNoValue; });
}

void addEstimate(Plot& plot, const BrakeTrace& trace, double QuarterCarEstimate::*value, double scale = 1,
                 const QString& name = QObject::tr("Estimated")) {
    addLine(plot, {name, theme::kAccent, estimatesIn(trace, EstimateStatus::Good, value, scale), 1.2});
    addLine(plot,
            {QObject::tr("Diverged"), theme::kBad, estimatesIn(trace, EstimateStatus::Diverged, value, scale), 1});
}

void addTruth(Plot& plot, const BrakeTrace& trace, double BrakeTruth::*value) {
    if (hasTruth(trace))
        addLine(plot, {QObject::tr("True"), theme::kTarget,
                       overTime(trace, [&](const BrakeStep& step) { return step.truth.*value; }), 1.2});
}

Plot brakeTimePlot(const BrakeTrace& trace, const QString& yTitle, double leastYSpan) {
    Plot plot{.xTitle = QObject::tr("Time, s"), .yTitle = yTitle, .leastYSpan = leastYSpan};
    if (trace.size() > 1)
        plot.xRange = {trace.front().sample.timeS, trace.back().sample.timeS};
    bool within = false;
    for (const BrakeStep& step : trace) {
        const bool diverged = step.estimate.status == EstimateStatus::Diverged;
        if (diverged && !within)
            plot.spans.push_back({step.sample.timeS, step.sample.timeS, theme::translucent(theme::kBad, 0.15F)});
        if (diverged)
            plot.spans.back().to = step.sample.timeS;
        within = diverged;
    }
    return plot;
}

void limitY(Plot& plot, PlotRange most) {
    PlotRange all;
    for (const PlotSeries& series : plot.series)
        all.include(series.data.yExtent(0, series.data.size()));
    plot.yRange = {all.min < most.min ? most.min : kNoValue, all.max > most.max ? most.max : kNoValue};
}

/// Every stop ends with a locked wheel, which must not flatten the slip that was held before.
PlotRange slipRangeOf(const BrakeTrace& trace, double setPoint) {
    constexpr double kStep = 0.05; // Rounded, so that a live axis stands still.
    PlotRange range{0, std::fmax(setPoint, kDefaultSetPoint)};
    for (const BrakeStep& step : trace)
        if (!(bestSpeedKmh(step) < kSlipMeansAboveKmh))
            range = {std::fmin(range.min, step.estimate.slip),
                     std::fmax(range.max, std::fmax(step.estimate.slip, step.truth.slip))};
    return {std::max(kStep * std::floor(range.min / kStep), kSlipShown.min),
            std::min(kStep * (std::floor(range.max / kStep) + 1), kSlipShown.max)};
}

PlotData frictionCurveOf(const Road& road) {
    constexpr int kPoints = 120;
    std::vector<double> slips, frictions;
    for (int i = 0; i <= kPoints; ++i) {
        // The points crowd where the curve bends.
        slips.push_back(std::pow(double(i) / kPoints, 2));
        frictions.push_back(road.friction(slips.back()));
    }
    return {std::move(slips), std::move(frictions)};
}

void addOperatingPoint(Plot& plot, const BrakeTrace& trace, double timeS) {
    const auto timeOf = [](const BrakeStep& step) { return step.sample.timeS; };
    const auto begin = std::ranges::lower_bound(trace, timeS - kOperatingPointS, {}, timeOf);
    const auto end = std::ranges::upper_bound(trace, timeS, {}, timeOf);
    if (std::isnan(timeS) || begin >= end)
        return;
    const auto count = static_cast<double>(end - begin);
    QPointF estimated, real;
    for (auto step = begin; step != end; ++step) {
        const bool good = step->estimate.status == EstimateStatus::Good;
        estimated += QPointF(good ? step->estimate.slip : kNoValue, step->estimate.friction) / count;
        real += QPointF(step->truth.slip, step->truth.friction) / count;
    }
    if (!std::isnan(real.x()))
        plot.markers.push_back({real.x(), real.y(), theme::kTarget});
    // A driven wheel lies off the braking curve.
    if (!std::isnan(estimated.x()) && (end - 1)->estimate.braking)
        plot.markers.push_back({std::max(estimated.x(), 0.0), estimated.y(), theme::kAccent});
    // Named in the legend, because beside the point the words would lie across the curve.
    if (!plot.markers.empty())
        plot.series.push_back({QObject::tr("At %1 s").arg(timeS, 0, 'f', 1), plot.markers.back().colour});
}

} // namespace

QStringList roadTitles() {
    return {QObject::tr("Dry"), QObject::tr("Wet"), QObject::tr("Snow")};
}

Plot brakeSpeedPlot(const BrakeTrace& trace, const BrakePlotContext& context) {
    Plot plot = brakeTimePlot(trace, QObject::tr("Speed, %1").arg(symbolOf(context.unit)), 5);
    const double perKmh = 1 / kmhPer(context.unit);
    const double perRadS = context.radiusM * kKmhPerMps * perKmh;
    if (hasTruth(trace))
        addLine(plot, {QObject::tr("True wheel"), theme::kRaw,
                       overTime(trace, [&](const BrakeStep& step) { return step.truth.wheelRadS * perRadS; }), 3});
    else
        addLine(plot, {QObject::tr("Roller"), theme::kRaw,
                       overTime(trace, [&](const BrakeStep& step) { return step.sample.rollerKmh * perKmh; }), 1});
    addLine(plot, {QObject::tr("Estimated wheel"), theme::kCompare,
                   estimatesIn(trace, EstimateStatus::Good, &QuarterCarEstimate::wheelRadS, perRadS), 1});
    // The estimate would hide a thin truth.
    addLine(plot, {QObject::tr("True car"), theme::kTarget,
                   overTime(trace, [&](const BrakeStep& step) { return step.truth.speedKmh * perKmh; }), 3});
    addEstimate(plot, trace, &QuarterCarEstimate::speedKmh, perKmh, QObject::tr("Estimated car"));
    plot.xTitle.clear();
    limitY(plot, {0, kMostBrakeV0Kmh * perKmh});
    return plot;
}

Plot brakeSlipPlot(const BrakeTrace& trace, const BrakePlotContext& context) {
    Plot plot = brakeTimePlot(trace, QObject::tr("Slip"), 0.1);
    addEstimate(plot, trace, &QuarterCarEstimate::slip);
    addTruth(plot, trace, &BrakeTruth::slip);
    addLine(plot,
            {QObject::tr("Set-point"), theme::kWarning,
             PlotData({plot.xRange.min, plot.xRange.max}, {context.setPoint, context.setPoint}), 1, Qt::DashLine});
    plot.xTitle.clear();
    plot.yRange = slipRangeOf(trace, context.setPoint);
    return plot;
}

Plot brakeFrictionPlot(const BrakeTrace& trace) {
    Plot plot = brakeTimePlot(trace, QObject::tr("Friction"), 0.2);
    addEstimate(plot, trace, &QuarterCarEstimate::friction);
    addTruth(plot, trace, &BrakeTruth::friction);
    limitY(plot, kFrictionShown);
    return plot;
}

Plot brakeMassPlot(const BrakeTrace& trace) {
    Plot plot = brakeTimePlot(trace, QObject::tr("Mass, kg"), 20);
    const auto seen = [&](double deviations) {
        return overTime(trace, [&](const BrakeStep& step) {
            return step.estimate.massSeen ? step.estimate.massKg + deviations * step.estimate.massSdKg : kNoValue;
        });
    };
    addTruth(plot, trace, &BrakeTruth::massKg);
    addLine(plot, {QObject::tr("± 2 SD"), theme::kRaw, seen(2), 1});
    addLine(plot, {{}, theme::kRaw, seen(-2), 1});
    addLine(plot, {QObject::tr("Estimated"), theme::kAccent, seen(0)});
    if (plot.series.size() <= (hasTruth(trace) ? 1U : 0U))
        addLine(plot, {QObject::tr("Assumed, not seen"), theme::kMuted,
                       overTime(trace, [](const BrakeStep& step) { return step.estimate.massKg; }), 1, Qt::DashLine});
    return plot;
}

Plot frictionCurvePlot(const BrakeTrace& trace, const BrakePlotContext& context, double timeS) {
    Plot plot{.xTitle = QObject::tr("Slip"), .yTitle = QObject::tr("Friction"), .xRange = {0, 1}, .yRange = {0, 1.4}};
    constexpr std::array kStyles{Qt::DashDotLine, Qt::DashLine, Qt::DotLine};
    for (int road = 0; road < std::ssize(kRoads); ++road) {
        const bool chosen = road == context.road;
        plot.series.push_back({roadTitles().at(road), chosen ? theme::kTarget : theme::kRaw,
                               frictionCurveOf(kRoads.at(road)), chosen ? 1.5 : 1,
                               chosen ? Qt::SolidLine : kStyles.at(road)});
    }
    addOperatingPoint(plot, trace, timeS);
    return plot;
}

} // namespace dynoaid
