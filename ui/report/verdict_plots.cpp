#include "ui/report/verdict_plots.h"

#include "core/analysis/verdict_text.h"
#include "core/profile/free_drive.h"

#include <array>
#include <numeric>

namespace dynoaid {
namespace {

constexpr double kSurroundingS = 6;

QColor shade(QColor colour) {
    colour.setAlphaF(0.35F);
    return colour;
}

std::vector<PlotSpan> spansOf(const Verdict& verdict, const VerdictColours& colours) {
    // A tick stands for the time from half a tick before it.
    constexpr double kLeadS = 0.5 / kTicksPerS;
    std::vector<PlotSpan> spans;
    for (const Gap& gap : verdict.gaps)
        spans.push_back({gap.startS, gap.startS + gap.durationS, shade(colours.gap), QObject::tr("No signal")});
    for (const Excursion& excursion : verdict.excursions)
        spans.push_back({excursion.startS - kLeadS, excursion.startS - kLeadS + excursion.durationS,
                         shade(excursion.excused ? colours.excused : colours.bad),
                         excursion.excused ? QObject::tr("Full throttle") : QString()});
    return spans;
}

/// The ticks to draw. Where they are too many for paper, those with the least and the most speed and error in each
/// group.
std::vector<qint64> ticksToDraw(const Judgement& judgement, std::optional<PlotRange> stretch) {
    constexpr qint64 kMostGroups = 4000;
    const qint64 last = tickAt(isFree(judgement.profile) ? reachOf(judgement).max : judgement.profile.durationS());
    const qint64 first = stretch ? std::max<qint64>(tickAt(stretch->min) - 1, 0) : 0;
    const qint64 end = (stretch ? std::min(tickAt(stretch->max) + 1, last) : last) + 1;
    const qint64 group = stretch ? 1 + (end - first) / kMostGroups : 1;
    const std::vector<float>& driven = judgement.verdict.drivenKmh;
    const auto speed = [&](qint64 tick) { return tick < std::ssize(driven) ? std::fmax(driven[tick], 0.0) : 0; };
    const auto error = [&](qint64 tick) { return speed(tick) - judgement.profile.speedAt(double(tick) / kTicksPerS); };
    std::vector<qint64> ticks, own;
    for (qint64 tick = first; tick < end; tick += group) {
        own.resize(size_t(std::min(group, end - tick)));
        std::iota(own.begin(), own.end(), tick);
        if (own.size() > 4) {
            const auto speeds = std::ranges::minmax(own, {}, speed), errors = std::ranges::minmax(own, {}, error);
            own = {speeds.min, speeds.max, errors.min, errors.max};
            std::ranges::sort(own);
        }
        ticks.insert(ticks.end(), own.begin(), own.end());
    }
    return ticks;
}

} // namespace

VerdictColours VerdictColours::paper() {
    return {{0x20, 0x24, 0x2b}, {0xcf, 0xe2, 0xf3}, {0x00, 0x66, 0xcc}, {0xd0, 0x21, 0x21},
            {0xe0, 0x92, 0x00}, {0x70, 0x78, 0x84}, {0x00, 0x8a, 0x80}, {0xe0, 0x92, 0x00}};
}

VerdictPlots plotsOf(const Judgement& judgement, SpeedUnit unit, const VerdictColours& colours,
                     std::optional<PlotRange> stretch) {
    const Verdict& verdict = judgement.verdict;
    const std::vector<qint64> drawn = ticksToDraw(judgement, stretch);
    const size_t ticks = drawn.size();
    std::vector<double> timeS(ticks), target(ticks), low(ticks), high(ticks), driven(ticks, kNoValue);
    for (size_t i = 0; i < ticks; ++i) {
        timeS[i] = double(drawn[i]) / kTicksPerS;
        const Band band = bandAt(judgement.profile, judgement.rules, timeS[i]);
        target[i] = judgement.profile.speedAt(timeS[i]) / kmhPer(unit);
        low[i] = band.lowKmh / kmhPer(unit);
        high[i] = band.highKmh / kmhPer(unit);
        if (drawn[i] < std::ssize(verdict.drivenKmh))
            driven[i] = verdict.drivenKmh[drawn[i]] / kmhPer(unit);
    }
    const auto lessTarget = [&](std::vector<double> values) {
        std::ranges::transform(values, target, values.begin(), std::minus());
        return PlotData(timeS, std::move(values));
    };

    VerdictPlots plots;
    plots.trace = {.yTitle = QObject::tr("Speed, %1").arg(symbolOf(unit)),
                   .series = {{QObject::tr("Target"), colours.target, {timeS, target}, 1},
                              {QObject::tr("Measured"), colours.driven, {timeS, driven}, 1.2}},
                   .bands = {{QObject::tr("Band"), colours.band, {timeS, low}, {timeS, high}}},
                   .spans = spansOf(verdict, colours),
                   .xRange = stretch.value_or(reachOf(judgement))};
    plots.error = {.xTitle = QObject::tr("Profile time, s"),
                   .yTitle = QObject::tr("Error, %1").arg(symbolOf(unit)),
                   .series = {{{}, colours.driven, lessTarget(driven), 1}},
                   .bands = {{{}, colours.band, lessTarget(low), lessTarget(high)}},
                   .spans = plots.trace.spans,
                   .xRange = plots.trace.xRange};
    if (isFree(judgement.profile)) {
        plots.trace.series.erase(plots.trace.series.begin());
        plots.trace.bands.clear();
        plots.error.series.back().data = {};
        plots.error.bands.clear();
        plots.error.emptyMessage = QObject::tr("A free recording has no target to differ from");
    }
    // A line where each phase begins, and its name along the top.
    for (size_t i = 0; verdict.phases.size() > 1 && i < verdict.phases.size(); ++i) {
        const PhaseFigures& phase = verdict.phases[i];
        for (Plot* plot : {&plots.trace, &plots.error})
            if (i > 0)
                plot->spans.push_back({phase.startS, phase.startS, theme::translucent(colours.gap, 0.6F)});
        plots.trace.spans.push_back({phase.startS, phase.endS, Qt::transparent, titleOf(phase, judgement.profile)});
    }
    for (const Stop& stop : verdict.stops)
        plots.trace.markers.push_back({stop.atS, judgement.profile.speedAt(stop.atS) / kmhPer(unit), colours.excused,
                                       (stop.hold      ? QObject::tr("Hold, %1 s")
                                        : stop.isBreak ? QObject::tr("Break, %1 s")
                                                       : QObject::tr("Pause, %1 s"))
                                           .arg(stop.durationS, 0, 'f', 0)});
    if (verdict.range && !std::isnan(verdict.range->breakOffS))
        plots.trace.markers.push_back({verdict.range->breakOffS,
                                       judgement.profile.speedAt(verdict.range->breakOffS) / kmhPer(unit),
                                       colours.excused, QObject::tr("Break-off")});
    return plots;
}

void overlay(VerdictPlots& plots, const VerdictPlots& run, const QString& name, const QColor& colour) {
    const auto add = [&](Plot& plot, const Plot& from, const QString& legend) {
        if (plot.yTitle.isEmpty()) {
            plot = from;
            plot.series.pop_back();
            plot.markers.clear();
            // An excursion would not say whose it is.
            std::erase_if(plot.spans,
                          [](const PlotSpan& span) { return span.colour.alpha() > 0 && span.to > span.from; });
        }
        plot.series.push_back({legend, colour, from.series.back().data, 1});
        plot.xRange.include(from.xRange);
    };
    add(plots.trace, run.trace, name);
    add(plots.error, run.error, {});
}

PlotRange surroundingsOf(const Excursion& excursion) {
    return {excursion.startS - kSurroundingS, excursion.startS + excursion.durationS + kSurroundingS};
}

PlotRange reachOf(const Judgement& judgement) {
    const Verdict& verdict = judgement.verdict;
    const double endS = std::max(verdict.judgedS,
                                 verdict.gaps.empty() ? 0 : verdict.gaps.back().startS + verdict.gaps.back().durationS);
    return {0, std::min(1.05 * endS + kSurroundingS, judgement.profile.durationS())};
}

} // namespace dynoaid
