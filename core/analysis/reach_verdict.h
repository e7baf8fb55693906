// Takes the points of a run or a log through the judge and the coach.
#pragma once

#include "core/analysis/judge_file.h"
#include "core/analysis/log_placement.h"

#include <functional>

namespace dynoaid {

using TakePoint = std::function<void(const DrivePoint&)>;

/// Fills in verdict and coaching. `feed` gives every point, on the profile's time, to what it is called with.
void reachVerdict(Judgement& judgement, const JudgeOptions& options, const std::function<void(const TakePoint&)>& feed);
/// The same for a log, which is first put on the profile's time. `given` is where its own target puts it.
void reachVerdictOnLog(Judgement& judgement, SpeedLog& log, const JudgeOptions& options,
                       const Placement* given = nullptr);

} // namespace dynoaid
