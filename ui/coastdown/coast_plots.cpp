#include "ui/coastdown/coast_plots.h"

#include <QObject>

#include <functional>

namespace dynoaid {
namespace {

/// From the lowest edge to the highest.
PlotData overSpeeds(const PlotRange& kmh, const std::function<double(double)>& valueAt) {
    constexpr int kSteps = 60;
    std::vector<double> x, y;
    for (int step = 0; step <= kSteps; ++step)
        y.push_back(valueAt(x.emplace_back(kmh.min + kmh.span() * step / kSteps)));
    return {std::move(x), std::move(y)};
}

void addTarget(CoastPlots& plots, const CoastPlan& plan, const RoadLoad& target, const CoastColours& colours) {
    const PlotRange kmh = plots.force.xRange;
    const auto limit = [&](double side) {
        return overSpeeds(kmh, [&](double atKmh) { return side * plan.toleranceN(target.forceN(atKmh)); });
    };
    plots.force.series.push_back({QObject::tr("Target"), colours.target,
                                  overSpeeds(kmh, [&](double atKmh) { return target.forceN(atKmh); }), 1.5,
                                  Qt::DashLine});
    plots.error.bands.push_back({QObject::tr("Tolerance"), colours.band, limit(-1), limit(1)});
    plots.error.series.push_back({{}, colours.target, limit(0), 1, Qt::DashLine});
}

void addGates(CoastPlots& plots, const CoastPlan& plan, const std::vector<Gate>& gates, const QColor& colour) {
    for (const Gate& gate : gates) {
        plots.force.markers.push_back({gate.speedKmh(), gate.forceN(plan.massKg), colour});
        if (plan.target)
            plots.error.markers.push_back(
                {gate.speedKmh(), gate.forceN(plan.massKg) - plan.target->forceN(gate.speedKmh()), colour});
    }
}

void addCoast(CoastPlots& plots, const CoastSeries& series, const Coast& coast, const QColor& colour) {
    const RoadLoad fitted = roadLoadOf(coast.gates, series.plan.massKg);
    const auto line = [&](const RoadLoad& load) {
        return overSpeeds(plots.force.xRange, [&](double kmh) { return load.forceN(kmh); });
    };
    plots.force.series.push_back({QObject::tr("No. %1").arg(&coast - series.coasts.data() + 1), colour, line(fitted)});
    if (series.plan.target)
        plots.error.series.push_back({{}, colour, line(fitted - *series.plan.target)});
    addGates(plots, series.plan, coast.gates, colour);
}

/// A plot's range follows its lines, and a gate may lie far from them all.
void makeRoomForMarkers(Plot& plot) {
    PlotRange range;
    for (const PlotSeries& line : plot.series)
        range.include(line.data.yExtent(plot.xRange));
    for (const PlotBand& band : plot.bands) {
        range.include(band.low.yExtent(plot.xRange));
        range.include(band.high.yExtent(plot.xRange));
    }
    for (const PlotMarker& marker : plot.markers)
        range.include(marker.y);
    constexpr double kMargin = 0.1;
    plot.yRange = {range.min - kMargin * range.span(), range.max + kMargin * range.span()};
}

} // namespace

CoastColours CoastColours::paper() {
    return {QColor(0x1a, 0x1e, 0x25), QColor(0xdc, 0xe9, 0xf6), QColor(0x00, 0x6e, 0xb8), QColor(0xa8, 0x4f, 0xc8),
            QColor(0x8a, 0x5a, 0x00)};
}

CoastPlots plotsOf(const CoastSeries& series, const CoastColours& colours, const std::vector<Gate>& rolling) {
    const std::vector<double> edgesKmh = series.plan.edgesKmh();
    const PlotRange kmh{edgesKmh.back(), edgesKmh.front()};
    CoastPlots plots{{.xTitle = QObject::tr("Speed, km/h"),
                      .yTitle = QObject::tr("Force, N"),
                      .xRange = kmh,
                      .emptyMessage = QObject::tr("The force against the speed appears here")},
                     {.xTitle = QObject::tr("Speed, km/h"),
                      .yTitle = QObject::tr("Error, N"),
                      .xRange = kmh,
                      .emptyMessage = QObject::tr("With a target, the error appears here")}};
    if (series.plan.target)
        addTarget(plots, series.plan, *series.plan.target, colours);
    const std::vector<const Coast*> whole = series.whole();
    if (whole.size() > 1)
        addCoast(plots, series, *whole[whole.size() - 2], colours.before);
    if (!whole.empty())
        addCoast(plots, series, *whole.back(), colours.last);
    if (!rolling.empty()) {
        std::vector<double> x, y;
        for (auto gate = rolling.end(); gate != rolling.begin();) {
            --gate;
            x.push_back(gate->speedKmh());
            y.push_back(gate->forceN(series.plan.massKg));
        }
        plots.force.series.push_back({QObject::tr("Rolling"), colours.rolling, {std::move(x), std::move(y)}});
        addGates(plots, series.plan, rolling, colours.rolling);
    }
    makeRoomForMarkers(plots.force);
    makeRoomForMarkers(plots.error);
    return plots;
}

} // namespace dynoaid
