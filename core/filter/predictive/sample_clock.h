// Works out when a sample was taken from when it arrived. A network or a busy computer delivers samples in bursts.
#pragma once

#include "core/base/numbers.h"
#include "core/filter/decay.h"

#include <algorithm>

namespace dynoaid::predictive {

/// A device measures at an even pace. So a sample that comes on the heels of the last has waited in a queue, and was
/// taken one period after it.
class SampleClock {
public:
    /// NaN for a sample that ends a silence: only the next one can tell whether it is fresh or has waited.
    double takenAt(double arrivalS) {
        const double intervalS = std::max(arrivalS - arrivalS_, 0.0);
        const double periodS = periodS_;
        const bool queued = intervalS < kQueuedShare * periodS && arrivalS - takenS_ < kLongestWaitS;
        const bool silent = intervalS > kSilentPeriods * periodS;
        // With no sample left in the queue, a short interval may as well be a quicker pace.
        if ((!queued || takenS_ == arrivalS_) && intervals_ > 0)
            periodS_ = spanS_ / intervals_; // Over whole bursts, each with the silence before it.
        if (intervalS < kLongestIntervalS) {
            const double kept = decay(intervalS / kMemoryS);
            spanS_ = kept * spanS_ + intervalS;
            intervals_ = kept * intervals_ + 1;
        }
        const bool doubtful = silent && !doubted_ && periodS_ > 0;
        takenS_ = queued     ? std::min(takenS_ + periodS, arrivalS)
                  : doubtful ? std::min(arrivalS_ + periodS_, arrivalS)
                             : arrivalS;
        doubted_ = silent;
        arrivalS_ = arrivalS;
        return doubtful ? kNoValue : takenS_;
    }

    /// The mean time between samples.
    double periodS() const { return periodS_; }

private:
    static constexpr double kQueuedShare = 0.25;
    static constexpr double kSilentPeriods = 2.5;
    static constexpr double kLongestWaitS = 1.5; ///< After a longer silence the filter starts afresh.
    static constexpr double kMemoryS = 2;
    static constexpr double kLongestIntervalS = 60; ///< More is a pause, and says nothing of the pace.

    double arrivalS_ = kNoValue;
    double takenS_ = kNoValue;
    double periodS_ = 0;
    double spanS_ = 0;
    double intervals_ = 0;
    bool doubted_ = false;
};

} // namespace dynoaid::predictive
