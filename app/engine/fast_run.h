// A run on the built-in dyno without socket or clock: the same station, as fast as it computes.
#pragma once

#include "core/bus/bench.h"
#include "core/cell/test_plan.h"
#include "core/record/run_sink.h"
#include "core/sim/controls.h"

#include <functional>

namespace dynoaid {

/// `bench` is that of `simulatorBench`. `goOn` is asked once per simulated minute; false aborts the run.
void runFast(const Bench& bench, const TestPlan& plan, const SimControls& controls,
             const std::shared_ptr<RunSink>& sink, const std::function<bool()>& goOn);

} // namespace dynoaid
