#include "core/analysis/channel_traces.h"

#include "core/record/run_reader.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// 90 minutes at 100 Hz keep every sample.
constexpr qint64 kMostTraceStretches = 1 << 18;
constexpr qint64 kTraceRowsPerProgress = 8192;

class TraceThinner {
public:
    TraceThinner(ChannelTrace& trace, qint64 rowsPerStretch) : trace_(&trace), rowsPerStretch_(rowsPerStretch) {}

    void add(double timeS, double value) {
        if (!std::isfinite(value)) {
            flush();
            if (!trace_->values.empty() && !std::isnan(trace_->values.back()))
                keep({timeS, kNoValue});
            return;
        }
        low_ = rows_ == 0 || value < low_.second ? Point{timeS, value} : low_;
        high_ = rows_ == 0 || value >= high_.second ? Point{timeS, value} : high_;
        if (++rows_ == rowsPerStretch_)
            flush();
    }

    void flush() {
        if (std::exchange(rows_, 0) == 0)
            return;
        keep(std::min(low_, high_));
        keep(std::max(low_, high_));
    }

private:
    using Point = std::pair<double, double>;

    void keep(const Point& point) {
        if (!trace_->timeS.empty() && point.first <= trace_->timeS.back())
            return;
        trace_->timeS.push_back(point.first);
        trace_->values.push_back(point.second);
    }

    ChannelTrace* trace_;
    qint64 rowsPerStretch_;
    qint64 rows_ = 0;
    Point low_;
    Point high_;
};

} // namespace

std::vector<Channel> channelsToPlot(const RunInfo& run) {
    std::vector<Channel> channels = run.channels;
    std::erase_if(channels,
                  [](const Channel& channel) { return channel.name == "profile_time" || channel.name == "running"; });
    std::ranges::stable_sort(channels, {}, [](const Channel& channel) {
        return channel.name == "throttle" ? 0 : channel.name == "brake" ? 1 : 2;
    });
    return channels;
}

std::vector<ChannelTrace> channelTraces(const QString& runFile, const QStringList& names,
                                        const std::function<void(double)>& progress) {
    const RunReader run(runFile);
    std::vector<ChannelTrace> traces;
    std::vector<ChannelId> ids;
    for (const QString& name : names) {
        if (const auto id = run.find(name)) {
            ids.push_back(*id);
            traces.push_back({run.info().channels[*id]});
        }
    }
    const qint64 rowCount = run.rowCount();
    std::vector<TraceThinner> thinners;
    thinners.reserve(traces.size());
    for (ChannelTrace& trace : traces)
        thinners.emplace_back(trace, rowCount / kMostTraceStretches + 1);

    const auto profileTime = run.find("profile_time"), running = run.find("running");
    qint64 rows = 0;
    run.forEachRow([&](const Row& row) {
        if (rows++ % kTraceRowsPerProgress == 0 && progress)
            progress(double(rows) / double(rowCount + 1));
        const double timeS = profileTime ? row.values[*profileTime] : row.timeS;
        if (std::isnan(timeS) || (running && row.values[*running] == 0))
            return;
        for (size_t i = 0; i < ids.size(); ++i)
            if (row.quality(ids[i]) != Quality::Missing)
                thinners[i].add(timeS, row.values[ids[i]]);
    });
    for (TraceThinner& thinner : thinners)
        thinner.flush();
    return traces;
}

} // namespace dynoaid
