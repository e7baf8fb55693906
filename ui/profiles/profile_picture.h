// How the picker and the preview show a profile.
#pragma once

#include "core/profile/profile.h"
#include "ui/plot/plot.h"

namespace dynoaid {

Plot speedPlot(PlotData speeds, SpeedUnit unit);
/// In the profile's own unit, with its phases and holds. Of rounds that go on until the break-off, the first few.
Plot profilePlot(const Profile& profile);
/// The gradient against the time. Without series on a level road.
Plot gradePlot(const Profile& profile);

/// "30:00 min · 23.27 km · up to 131.3 km/h".
QString profileFigures(const Profile& profile);

} // namespace dynoaid
