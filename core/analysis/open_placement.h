// Puts a log on the time of a test that the clock does not end: how long its constant speeds were, and where its
// breaks.
#pragma once

#include "core/analysis/log_placement.h"
#include "core/record/run_info.h"
#include "core/verdict/rules.h"

namespace dynoaid {

/// As `place`, and it gives the profile's constant speeds the lengths that they have in the log.
Placement placeOpenSteps(const Alignment& alignment, const SpeedLog& log, Profile& profile, const TestRules& rules,
                         double startS);

/// The same lengths from an export of ours, whose target shows them.
void retimeToExport(Profile& profile, const SpeedLog& log);
/// And from a run, which has them as events.
void retimeToRun(Profile& profile, const std::vector<RunEvent>& events);

} // namespace dynoaid
