// A run's recorded channels on the profile's time, to be plotted under its trace.
#pragma once

#include "core/record/run_info.h"

#include <QStringList>

#include <functional>
#include <vector>

namespace dynoaid {

struct ChannelTrace {
    Channel channel;
    std::vector<double> timeS;
    std::vector<double> values; ///< NaN for a failed read.
};

/// The pedals, and then all others but the clocks.
std::vector<Channel> channelsToPlot(const RunInfo& run);

/// Those of the names that the run has, without pauses and holds. Of a very long run only the highest and lowest
/// values of each short stretch are kept. To stop, let `progress` throw.
std::vector<ChannelTrace> channelTraces(const QString& runFile, const QStringList& names,
                                        const std::function<void(double)>& progress = {});

} // namespace dynoaid
