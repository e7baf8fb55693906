// A brake test step by step, whether simulated, recorded or live.
#pragma once

#include "core/brake/estimator/estimator.h"

#include <functional>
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

/// Is told now and then what share of the work is done, or NaN. To cancel, it throws.
using BrakeProgress = std::function<void(double share)>;
inline constexpr size_t kBrakeStepsPerReport = 10000;

bool hasTruth(const BrakeTrace& trace);
/// A row per step. It holds the samples too, so it can be read back as a recording. Throws as CsvWriter does.
void writeBrakeCsv(const BrakeTrace& trace, const QString& file, const BrakeProgress& progress = {});

} // namespace dynoaid
