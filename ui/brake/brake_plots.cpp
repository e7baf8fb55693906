#include "ui/brake/brake_plots.h"

#include <algorithm>

namespace dynoaid {
namespace {

/// Long enough to average the noise out of the operating point, and short enough to follow the brake.
constexpr double kOperatingPointS = 0.1;
constexpr double kPercent = 100;
/// A diverged estimate may run to thousands, which must not flatten all else.
constexpr PlotRange kSlipShown{-0.2, 1.05};
constexpr PlotRange kFrictionShown{-0.8, 1.6};

template <class Value>
PlotData valuesOver(const BrakeTrace& trace, Value valueOf) {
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
    return valuesOver(
        trace, [&](const BrakeStep& s) { return s.estimate.status == status ? s.estimate.*value * scale : kNoValue; });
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
    return {kPercent * std::max(kStep * std::floor(range.min / kStep), kSlipShown.min),
            kPercent * std::min(kStep * (std::floor(range.max / kStep) + 1), kSlipShown.max)};
}

PlotData frictionCurveOf(const Road& road) {
    constexpr int kPoints = 120;
    std::vector<double> slips, frictions;
    for (int i = 0; i <= kPoints; ++i) {
        // The points crowd where the curve bends.
        const double slip = std::pow(double(i) / kPoints, 2);
        slips.push_back(kPercent * slip);
        frictions.push_back(road.friction(slip));
    }
    return {std::move(slips), std::move(frictions)};
}

} // namespace

BrakeColours BrakeColours::paper() {
    return {{0x00, 0x66, 0xcc}, {0xa8, 0x4f, 0xc8}, {0x20, 0x24, 0x2b},
            {0x9a, 0xa2, 0xad}, {0xe0, 0x92, 0x00}, {0xd0, 0x21, 0x21}};
}

QStringList roadTitles() {
    return {QObject::tr("Dry"), QObject::tr("Wet"), QObject::tr("Snow")};
}

QString titleOf(const Road& road) {
    return roadTitles().value(std::ranges::find(kRoads, road) - kRoads.begin());
}

QStringList estimatorTitles() {
    return {QObject::tr("Wheel only"), QObject::tr("Wheel and roller")};
}

Plot BrakePlots::overTime(const QString& yTitle, double leastYSpan) const {
    Plot plot{.xTitle = QObject::tr("Time, s"), .yTitle = yTitle, .leastYSpan = leastYSpan};
    if (trace_.size() > 1)
        plot.xRange = {trace_.front().sample.timeS, trace_.back().sample.timeS};
    bool within = false;
    for (const BrakeStep& step : trace_) {
        const bool diverged = step.estimate.status == EstimateStatus::Diverged;
        if (diverged && !within)
            plot.spans.push_back({step.sample.timeS, step.sample.timeS, theme::translucent(colours_.bad, 0.15F)});
        if (diverged)
            plot.spans.back().to = step.sample.timeS;
        within = diverged;
    }
    return plot;
}

void BrakePlots::addEstimate(Plot& plot, double QuarterCarEstimate::*value, double scale, const QString& name) const {
    addLine(plot, {name, colours_.estimate, estimatesIn(trace_, EstimateStatus::Good, value, scale), 1.2});
    addLine(plot,
            {QObject::tr("Diverged"), colours_.bad, estimatesIn(trace_, EstimateStatus::Diverged, value, scale), 1});
}

void BrakePlots::addTruth(Plot& plot, double BrakeTruth::*value, double scale) const {
    if (hasTruth(trace_))
        addLine(plot, {QObject::tr("True"), colours_.truth,
                       valuesOver(trace_, [&](const BrakeStep& step) { return step.truth.*value * scale; }), 1.2});
}

void BrakePlots::addOperatingPoint(Plot& plot, double timeS) const {
    const auto timeOf = [](const BrakeStep& step) { return step.sample.timeS; };
    const auto begin = std::ranges::lower_bound(trace_, timeS - kOperatingPointS, {}, timeOf);
    const auto end = std::ranges::upper_bound(trace_, timeS, {}, timeOf);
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
        plot.markers.push_back({kPercent * real.x(), real.y(), colours_.truth});
    // A driven wheel lies off the braking curve.
    if (!std::isnan(estimated.x()) && (end - 1)->estimate.braking)
        plot.markers.push_back({kPercent * std::max(estimated.x(), 0.0), estimated.y(), colours_.estimate});
    // Named in the legend, because beside the point the words would lie across the curve.
    if (!plot.markers.empty())
        plot.series.push_back({QObject::tr("At %1 s").arg(timeS, 0, 'f', 1), plot.markers.back().colour});
}

Plot BrakePlots::speed() const {
    Plot plot = overTime(QObject::tr("Speed, %1").arg(symbolOf(unit_)), 5);
    const double perKmh = 1 / kmhPer(unit_);
    const double perRadS = setup_.estimator.car.radiusM * kKmhPerMps * perKmh;
    if (hasTruth(trace_))
        addLine(plot, {QObject::tr("Wheel, true"), colours_.faint,
                       valuesOver(trace_, [&](const BrakeStep& step) { return step.truth.wheelRadS * perRadS; }), 3});
    else
        addLine(plot, {QObject::tr("Roller"), colours_.faint,
                       valuesOver(trace_, [&](const BrakeStep& step) { return step.sample.rollerKmh * perKmh; }), 1});
    addLine(plot, {QObject::tr("Wheel"), colours_.wheel,
                   estimatesIn(trace_, EstimateStatus::Good, &QuarterCarEstimate::wheelRadS, perRadS), 1});
    // The estimate would hide a thin truth.
    addLine(plot, {QObject::tr("Vehicle, true"), colours_.truth,
                   valuesOver(trace_, [&](const BrakeStep& step) { return step.truth.speedKmh * perKmh; }), 3});
    addEstimate(plot, &QuarterCarEstimate::speedKmh, perKmh, QObject::tr("Vehicle"));
    plot.xTitle.clear();
    limitY(plot, {0, kMostBrakeV0Kmh * perKmh});
    return plot;
}

Plot BrakePlots::torque() const {
    Plot plot = overTime(QObject::tr("Brake torque, N m"), 100);
    addLine(plot, {QObject::tr("Measured"), colours_.truth,
                   valuesOver(trace_, [](const BrakeStep& step) { return step.sample.brakeTorqueNm; }), 1.2});
    plot.xTitle.clear();
    return plot;
}

Plot BrakePlots::slip() const {
    Plot plot = overTime(QObject::tr("Slip, %"), 10);
    addEstimate(plot, &QuarterCarEstimate::slip, kPercent, QObject::tr("Estimated"));
    addTruth(plot, &BrakeTruth::slip, kPercent);
    const double target = hasTruth(trace_) ? setup_.setPoint : kNoValue;
    addLine(plot,
            {QObject::tr("Target"), colours_.target,
             PlotData({plot.xRange.min, plot.xRange.max}, {kPercent * target, kPercent * target}), 1, Qt::DashLine});
    plot.xTitle.clear();
    plot.yRange = slipRangeOf(trace_, target);
    return plot;
}

Plot BrakePlots::friction() const {
    Plot plot = overTime(QObject::tr("Friction µ"), 0.2);
    addEstimate(plot, &QuarterCarEstimate::friction, 1, QObject::tr("Estimated"));
    addTruth(plot, &BrakeTruth::friction);
    limitY(plot, kFrictionShown);
    return plot;
}

Plot BrakePlots::mass() const {
    Plot plot = overTime(QObject::tr("Wheel load, kg"), 20);
    const auto seen = [&](double deviations) {
        return valuesOver(trace_, [&](const BrakeStep& step) {
            return step.estimate.massSeen ? step.estimate.massKg + deviations * step.estimate.massSdKg : kNoValue;
        });
    };
    addTruth(plot, &BrakeTruth::massKg);
    addLine(plot, {QObject::tr("95 % range"), colours_.faint, seen(2), 1});
    addLine(plot, {{}, colours_.faint, seen(-2), 1});
    addLine(plot, {QObject::tr("Estimated"), colours_.estimate, seen(0)});
    if (plot.series.size() <= (hasTruth(trace_) ? 1U : 0U))
        addLine(plot,
                {QObject::tr("Assumed, not found"), colours_.faint,
                 valuesOver(trace_, [](const BrakeStep& step) { return step.estimate.massKg; }), 1, Qt::DashLine});
    return plot;
}

Plot BrakePlots::frictionCurve(double timeS) const {
    Plot plot{.xTitle = QObject::tr("Slip, %"),
              .yTitle = QObject::tr("Friction µ"),
              .xRange = {0, kPercent},
              .yRange = {0, 1.4}};
    constexpr std::array kStyles{Qt::DashDotLine, Qt::DashLine, Qt::DotLine};
    for (size_t i = 0; i < kRoads.size(); ++i) {
        const bool chosen = kRoads.at(i) == setup_.road;
        plot.series.push_back({titleOf(kRoads.at(i)), chosen ? colours_.truth : colours_.faint,
                               frictionCurveOf(kRoads.at(i)), chosen ? 1.5 : 1,
                               chosen ? Qt::SolidLine : kStyles.at(i)});
    }
    addOperatingPoint(plot, timeS);
    return plot;
}

} // namespace dynoaid
