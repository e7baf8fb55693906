// Force against speed beside the target, and the error beside its tolerance, for the screen and for paper.
#pragma once

#include "core/coastdown/coast_series.h"
#include "ui/plot/plot.h"

namespace dynoaid {

struct CoastColours {
    QColor target = theme::kTarget;
    QColor band = theme::kBand;
    QColor last = theme::kAccent;
    QColor before = theme::kCompare;
    QColor rolling = theme::kWarning;

    static CoastColours paper();
};

struct CoastPlots {
    Plot force;
    Plot error; ///< Empty without a target.
};

/// The last two whole coasts, and the gates so far of one that is `rolling`.
CoastPlots plotsOf(const CoastSeries& series, const CoastColours& colours, const std::vector<Gate>& rolling = {});

} // namespace dynoaid
