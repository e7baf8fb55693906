#include "core/analysis/fixed_rate_rows.h"

#include "core/verdict/limits.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kSameTimeS = 1e-6;
/// A rate above the poll's is filled in by straight lines, but only across what a slow bench leaves between polls.
constexpr double kLongestLineS = 1.1;
/// Rows wait so long for the tacho's next poll.
constexpr double kLongestWaitS = 3;
/// An interval so many times as long as the one before is an outage.
constexpr double kOutageIntervals = 3;

} // namespace

FixedRateRows::FixedRateRows(const std::vector<ExportColumn>& columns, size_t rawSpeed, double rateHz, Write write)
    : columns_(columns), rawSpeed_(rawSpeed), rateHz_(rateHz), write_(std::move(write)), sums_(columns.size()),
      weights_(columns.size()) {}

void FixedRateRows::add(double timeS, bool tachoPolled, const std::vector<double>& values) {
    const bool good = std::isfinite(values[rawSpeed_]);
    if (!good && !(timeS - latestPollS_ <= kLongestWaitS)) {
        despiker_.flush();
        around_ = {};
        release(waiting_.size());
    }
    waiting_.push_back({timeS, values, tachoPolled && !good});
    if (good) {
        despiker_.add({.timeS = timeS, .kmh = values[rawSpeed_], .afterGap = timeS - latestPollS_ > kLongestLineS});
        latestPollS_ = timeS;
    }
}

void FixedRateRows::finish() {
    despiker_.flush();
    around_ = {};
    release(waiting_.size());
    if (!instant_.empty())
        write(false);
}

void FixedRateRows::takeClean(const Poll& poll) {
    const auto own =
        std::ranges::find_if(waiting_, [this](const Waiting& row) { return std::isfinite(row.values[rawSpeed_]); });
    own->values[rawSpeed_] = poll.kmh;
    around_ = {around_.to, poll, around_.to.timeS - around_.from.timeS,
               std::any_of(waiting_.begin(), own, std::mem_fn(&Waiting::failed))};
    release(size_t(own - waiting_.begin()) + 1);
}

void FixedRateRows::release(size_t rows) {
    for (; rows > 0; --rows, waiting_.pop_front())
        resample(waiting_.front());
}

void FixedRateRows::resample(const Waiting& row) {
    double weight = 1;
    while (row.timeS >= rowS() - kSameTimeS) {
        if (instant_.empty())
            readOff(row.timeS, row.values);
        const double pastEndS = row.timeS - rowS() - 0.5 / rateHz_;
        if (pastEndS < -kSameTimeS)
            break;
        // A poll on the border belongs half to each row.
        if (pastEndS <= kSameTimeS) {
            weight = 0.5;
            accumulate(row.values, weight);
        }
        write(row_ > 0);
    }
    accumulate(row.values, weight);
    previousS_ = row.timeS;
    previous_ = row.values;
}

void FixedRateRows::readOff(double timeS, const std::vector<double>& values) {
    instant_ = values;
    atRow_ = around_;
    if (!previous_.empty() && timeS > rowS() + kSameTimeS) {
        const double share = (rowS() - previousS_) / (timeS - previousS_);
        for (size_t i = 0; i < values.size(); ++i) {
            instant_[i] = previous_[i] + (values[i] - previous_[i]) * share;
            if (columns_[i].resampling == ExportColumn::Resampling::Latest)
                instant_[i] = previous_[i];
            else if (timeS - previousS_ > kLongestLineS && columns_[i].header != u"profile_time_s")
                instant_[i] = kNoValue;
        }
    }
    // The rows of other devices lie between the tacho's.
    const auto& [from, to, beforeS, failed] = around_;
    if (!failed && to.timeS > from.timeS && to.timeS - from.timeS <= kLongestLineS)
        instant_[rawSpeed_] =
            std::lerp(from.kmh, to.kmh, std::clamp((rowS() - from.timeS) / (to.timeS - from.timeS), 0.0, 1.0));
}

void FixedRateRows::accumulate(const std::vector<double>& values, double weight) {
    for (size_t i = 0; i < values.size(); ++i) {
        if (std::isfinite(values[i])) {
            sums_[i] += weight * values[i];
            weights_[i] += weight;
        }
    }
}

/// A single poll, or the half stretch of the first or last row, is off centre. The line between polls is not.
void FixedRateRows::write(bool wholeStretch) {
    const double intervalS = atRow_.to.timeS - atRow_.from.timeS;
    const bool outage = intervalS > kOutageIntervals * atRow_.beforeS && atRow_.to.timeS > rowS() + kSameTimeS;
    const bool bridged = !fastEnough(1 / intervalS, kTicksPerS) && (weights_[rawSpeed_] == 0 || outage);
    for (size_t i = 0; i < instant_.size(); ++i) {
        const bool centred = wholeStretch && weights_[i] > 1;
        if (columns_[i].resampling == ExportColumn::Resampling::Mean && weights_[i] > 0 &&
            (centred || std::isnan(instant_[i])))
            instant_[i] = sums_[i] / weights_[i];
        sums_[i] = weights_[i] = 0;
    }
    instant_.push_back(bridged ? 1 : 0);
    write_(rowS(), instant_);
    instant_.clear();
    ++row_;
}

} // namespace dynoaid
