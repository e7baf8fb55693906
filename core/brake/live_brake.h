// Runs an estimator on a bench's polls as they come, and keeps the last half minute.
#pragma once

#include "core/brake/brake_channels.h"
#include "core/brake/brake_trace.h"

namespace dynoaid {

class LiveBrake {
public:
    /// Long enough for a stop from 30 m/s on snow, and the run-up to it.
    static constexpr double kKeptS = 30;

    /// Throws as BrakeChannels and `validate` do.
    LiveBrake(const std::vector<Channel>& channels, const EstimatorSettings& settings);

    void add(const Rows& rows);
    /// Estimates what is kept once more.
    void setSettings(const EstimatorSettings& settings);

    /// Its clock starts with the first poll.
    const BrakeTrace& trace() const { return trace_; }
    /// Why the estimator cannot work on these polls. Empty if it can.
    QString obstacle() const;

private:
    BrakeChannels channels_;
    EstimatorKind kind_;
    std::unique_ptr<QuarterCarEstimator> estimator_;
    BrakeTrace trace_;
    std::optional<double> firstS_;
};

} // namespace dynoaid
