// The plots of a brake test: speeds, slip, friction and mass over time, and the friction curve.
#pragma once

#include "core/base/speed_unit.h"
#include "core/brake/brake_summary.h"
#include "ui/plot/plot.h"

namespace dynoaid {

/// What the plots need to know besides the trace.
struct BrakePlotContext {
    SpeedUnit unit = SpeedUnit::Kmh;
    double radiusM = 0;
    int road = 0; ///< In `kRoads`.
    double setPoint = kNoValue;
};

/// Only good estimates are drawn as such. Diverged ones are red, on a shaded stretch.
Plot brakeSpeedPlot(const BrakeTrace& trace, const BrakePlotContext& context);
Plot brakeSlipPlot(const BrakeTrace& trace, const BrakePlotContext& context);
Plot brakeFrictionPlot(const BrakeTrace& trace);
Plot brakeMassPlot(const BrakeTrace& trace);
/// The operating point is that of the tenth of a second before `timeS`.
Plot frictionCurvePlot(const BrakeTrace& trace, const BrakePlotContext& context, double timeS);

/// In the order of `kRoads`.
QStringList roadTitles();

} // namespace dynoaid
