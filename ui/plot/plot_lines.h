// The part of painting a plot that must be quick: its lines and bands, thinned to what the pixels can show.
#pragma once

#include "ui/plot/plot.h"

namespace dynoaid {

void paintSeries(QPainter& painter, const PlotFrame& frame, const PlotSeries& series, const PlotStyle& style);
void paintBand(QPainter& painter, const PlotFrame& frame, const PlotBand& band, const PlotStyle& style);

} // namespace dynoaid
