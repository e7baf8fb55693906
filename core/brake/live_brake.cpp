#include "core/brake/live_brake.h"

#include "core/base/error.h"
#include "core/brake/brake_recording.h"

#include <QObject>

#include <cmath>

namespace dynoaid {

LiveBrake::LiveBrake(const std::vector<Channel>& channels, const EstimatorSettings& settings)
    : channels_(channels), kind_(settings.kind), estimator_(makeEstimator(settings)) {}

void LiveBrake::add(const Rows& rows) {
    for (size_t i = 0; i < rows.size(); ++i) {
        auto sample = channels_.sampleOf(rows[i]);
        if (!sample)
            continue;
        // A replay can be wound back.
        if (firstS_ && sample->timeS - *firstS_ < trace_.back().sample.timeS) {
            trace_.clear();
            firstS_.reset();
        }
        firstS_ = firstS_.value_or(sample->timeS);
        sample->timeS -= *firstS_;
        estimator_->step(*sample);
        trace_.push_back({*sample, estimator_->estimate()});
    }
    if (trace_.empty())
        return;
    const auto timeOf = [](const BrakeStep& step) { return step.sample.timeS; };
    trace_.erase(trace_.begin(), std::ranges::lower_bound(trace_, timeOf(trace_.back()) - kKeptS, {}, timeOf));
}

void LiveBrake::setSettings(const EstimatorSettings& settings) {
    estimator_ = makeEstimator(settings);
    kind_ = settings.kind;
    for (BrakeStep& step : trace_) {
        estimator_->step(step.sample);
        step.estimate = estimator_->estimate();
    }
}

QString LiveBrake::obstacle() const {
    BrakeRecording polls{QObject::tr("Live channels")};
    for (const BrakeStep& step : trace_)
        if (!std::isnan(step.sample.wheelRadS) || !std::isnan(step.sample.rollerKmh))
            polls.samples.push_back(step.sample);
    // The first few polls of a device come unevenly.
    constexpr size_t kFewestPolls = 10;
    try {
        if (polls.samples.size() >= kFewestPolls)
            checkRecording(polls, kind_);
        return {};
    } catch (const InputError& error) {
        return error.message();
    }
}

} // namespace dynoaid
