// How often samples come, and so how long a gap a cursor may coast through.
#pragma once

#include "core/base/numbers.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {

class Pace {
public:
    /// Beyond this time, or `kBridgedPeriods` of a slow poll, a guess at the speed is worth nothing.
    static constexpr double kShortestBridgeS = 1.5;

    void sampleAt(double timeS) {
        // One long gap must not pass for the poll's period.
        if (timeS > lastS_)
            periodS_ += kPeriodShare * (std::min(timeS - lastS_, longestBridgeS()) - periodS_);
        lastS_ = timeS;
    }

    double periodS() const { return periodS_; }
    /// False before the first sample.
    bool bridges(double timeS) const { return timeS - lastS_ <= longestBridgeS(); }

private:
    static constexpr double kBridgedPeriods = 4;
    static constexpr double kPeriodShare = 0.3;

    double longestBridgeS() const { return std::max(kShortestBridgeS, kBridgedPeriods * periodS_); }

    double lastS_ = kNoValue;
    double periodS_ = 0;
};

} // namespace dynoaid
