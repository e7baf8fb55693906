// What would spoil a run that began now, as far as the last few seconds of the bench show it.
#pragma once

#include "core/cell/status.h"
#include "core/procedure/test_plan.h"
#include "core/signal/channel.h"

#include <deque>
#include <span>

namespace dynoaid {

/// A sentence for each. `recent` is the tacho's polls, oldest first. None of them tells of the rules' tolerance.
QStringList warningsBeforeStart(const TestPlan& plan, const std::deque<DriveSample>& recent,
                                std::span<const Channel> channels, SpeedUnit unit);

} // namespace dynoaid
