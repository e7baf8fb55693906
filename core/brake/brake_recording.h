// A recorded brake test: checking it, and running an estimator over it.
#pragma once

#include "core/brake/brake_trace.h"

namespace dynoaid {

struct BrakeRecording {
    QString file; ///< Or whatever else messages are to call it.
    std::vector<BrakeSample> samples;
    std::vector<quint32> lines; ///< Of each sample, if it is from a table.
    bool simulated = false;
    QStringList warnings;

    bool has(double BrakeSample::*signal) const;
};

/// Throws an InputError if the estimator lacks the roller or the steps are too long. Returns warnings of single gaps.
QStringList checkRecording(const BrakeRecording& recording, EstimatorKind kind);
/// A step for each sample.
BrakeTrace estimateRecording(const BrakeRecording& recording, EstimatorSettings settings,
                             const BrakeProgress& progress = {});

} // namespace dynoaid
