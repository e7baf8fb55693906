// Times the gates of a coast on a noisy tacho.
#pragma once

#include "core/coastdown/coast.h"
#include "core/coastdown/coast_plan.h"
#include "core/verdict/despiker.h"

#include <span>

namespace dynoaid {

/// The first sample past an edge comes early by the noise, and at 20 km/h a car takes seconds to lose 1 km/h. So the
/// equation of motion is fitted to all samples, and an edge is passed when that curve passes it. Where the samples
/// around an edge depart from the curve by more than their noise explains, they decide. A clean signal is thus timed
/// as it is, and a touch of the brake still shows.
///
/// `polls` run from the plan's highest edge to its lowest, give or take a second. Fills in the start and the
/// gates, or the rejection of what is no free coast.
void timeGates(Coast& coast, std::span<const Poll> polls, const CoastPlan& plan);

} // namespace dynoaid
