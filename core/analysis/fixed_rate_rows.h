// Turns a run's rows into rows at a fixed rate, in constant memory. Means are centred on their row's time, so nothing
// is delayed.
#pragma once

#include "core/signal/channel.h"
#include "core/verdict/despiker.h"

#include <deque>
#include <span>

namespace dynoaid {

struct ExportColumn {
    /// How a value at another rate comes about: a measurement is averaged, the plan is read off, a state is the latest.
    enum class Resampling { Mean, Instant, Latest };

    QString header;
    std::optional<ChannelId> channel; ///< None for a pedal that the bench lacks.
    double factor = 1;
    Resampling resampling = Resampling::Mean;
    QString name; ///< These two make the header.
    QString unit;
};

/// The measured speed loses its spikes as it does for the verdict: a mean would turn each into an excursion.
class FixedRateRows {
public:
    /// A value for each column, and then 1 or 0 for whether the measured speed is bridged.
    using Write = std::function<void(double timeS, std::span<const double> values)>;

    /// The columns must outlive it.
    FixedRateRows(const std::vector<ExportColumn>& columns, size_t rawSpeed, double rateHz, Write write);

    void add(double timeS, bool tachoPolled, const std::vector<double>& values);
    void finish();

private:
    struct Waiting {
        double timeS = 0;
        std::vector<double> values;
        bool failed = false; ///< The tacho was polled, and gave nothing.
    };
    /// The good polls of the tacho around a time.
    struct Interval {
        Poll from{kNoValue};
        Poll to{kNoValue};
        double beforeS = kNoValue; ///< The length of the interval before.
        bool failed = false;
    };

    double rowS() const { return double(row_) / rateHz_; }
    void takeClean(const Poll& poll);
    void release(size_t rows);
    void resample(const Waiting& row);
    void readOff(double timeS, const std::vector<double>& values);
    void accumulate(const std::vector<double>& values, double weight);
    void write(bool wholeStretch);

    const std::vector<ExportColumn>& columns_;
    size_t rawSpeed_;
    double rateHz_;
    Write write_;
    Despiker despiker_{[this](const Poll& poll) { takeClean(poll); }};
    std::deque<Waiting> waiting_;
    double latestPollS_ = kNoValue;
    Interval around_;
    Interval atRow_;
    qint64 row_ = 0;
    std::vector<double> sums_;
    std::vector<double> weights_;
    std::vector<double> instant_; ///< The values at the row's time. Empty until a poll has passed it.
    std::vector<double> previous_;
    double previousS_ = 0;
};

} // namespace dynoaid
