// The tables under the plots of one run. To add a tab, add a line to `runTabs`.
#pragma once

#include "core/analysis/verdict_text.h"
#include "ui/plot/plot_data.h"

#include <functional>
#include <vector>

namespace dynoaid {

struct RunTab {
    const char* name; ///< Of its table, as an object.
    QString title;    ///< With "%1" for the number of rows. Without that, a tab that has no rows is hidden.
    std::function<TextTable(const Judgement&, SpeedUnit)> table;
    /// What the plots show when that row is chosen; without values, the whole. May be null.
    std::function<PlotRange(const Judgement&, size_t row)> stretch;
};

std::vector<RunTab> runTabs();

} // namespace dynoaid
