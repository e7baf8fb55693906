// The two plots of a judged run, for the Runs screen and the report.
#pragma once

#include "core/analysis/judge_file.h"
#include "ui/plot/line_colours.h"
#include "ui/plot/plot.h"

namespace dynoaid {

struct VerdictColours {
    QColor target = theme::kTarget;
    QColor band = theme::kBand;
    QColor driven = theme::kAccent;
    QColor bad = theme::kBad;
    QColor excused = theme::kWarning;
    QColor gap = theme::kMuted;
    QColor throttle = channelColour("throttle");
    QColor brake = channelColour("brake");

    static VerdictColours paper();
};

struct VerdictPlots {
    Plot trace; ///< Band, target and measured speed, with excursions and gaps shaded.
    Plot error; ///< The same, less the target.
};

/// The judgement must have kept its trace. Given a stretch, the plots hold only that, and no more points than paper can
/// show.
VerdictPlots plotsOf(const Judgement& judgement, SpeedUnit unit, const VerdictColours& colours = {},
                     std::optional<PlotRange> stretch = {});
/// A run that ended early fills its plots, with a little of what was still to come.
PlotRange reachOf(const Judgement& judgement);
/// Adds the measured speed of a run. The first one also brings the target and the band.
void overlay(VerdictPlots& plots, const VerdictPlots& run, const QString& name, const QColor& colour);

/// The excursion with enough around it to see how it came about.
PlotRange surroundingsOf(const Excursion& excursion);

} // namespace dynoaid
