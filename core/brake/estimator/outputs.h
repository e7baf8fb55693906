// What an estimator offers as channels.
#pragma once

#include "core/brake/estimator/estimator.h"
#include "core/signal/sample.h"

namespace dynoaid {

enum class EstimatorOutput {
    Slip,
    Friction,
    Mass,
    Speed,
    WheelSpeed,
    SlipSd,
    FrictionSd,
    MassSd,
    SpeedSd,
    MassSeen,
    Diverged
};

/// As a bench file spells them, in the order of the enum.
QStringList estimatorOutputNames();
/// The unit in which `readOutput` gives it. Empty for a pure number.
QString unitOf(EstimatorOutput output);
/// Only a good estimate has values, and `roller` has no mass until it has seen it. `mass_seen` and `diverged` are 0
/// or 1.
Reading readOutput(const QuarterCarEstimate& estimate, EstimatorOutput output);

} // namespace dynoaid
