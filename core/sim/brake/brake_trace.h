// A brake test step by step, whether simulated, recorded or live, and what it comes to.
#pragma once

#include "core/filter/quarter_car/estimator.h"

#include <vector>

namespace dynoaid {

/// Known only in a simulation.
struct BrakeTruth {
    double wheelRadS = kNoValue;
    double speedKmh = kNoValue;
    double slip = kNoValue;
    double friction = kNoValue;
    double massKg = kNoValue;
    double distanceM = kNoValue;
};

struct BrakeStep {
    BrakeSample sample;
    QuarterCarEstimate estimate;
    BrakeTruth truth;
};

using BrakeTrace = std::vector<BrakeStep>;

} // namespace dynoaid
