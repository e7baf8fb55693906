// Relates another machine's clock to ours, from the time stamps of its messages alone.
#pragma once

#include <algorithm>
#include <limits>

namespace dynoaid {

/// No message arrives before it was sent, so the quickest one tells best how far the clocks are apart. What cannot be
/// known this way is that message's own delay.
class ClockMap {
public:
    void add(double theirsS, double arrivedS) {
        offsetS_ =
            known() ? std::min(offsetS_ + kMostDrift * (arrivedS - arrivedS_), arrivedS - theirsS) : arrivedS - theirsS;
        arrivedS_ = arrivedS;
    }
    bool known() const { return offsetS_ != std::numeric_limits<double>::infinity(); }
    double ours(double theirsS) const { return theirsS + offsetS_; }
    double theirs(double oursS) const { return oursS - offsetS_; }

private:
    /// The fastest that NTP slews a clock, and five times the error of a cheap crystal.
    static constexpr double kMostDrift = 500e-6;

    double offsetS_ = std::numeric_limits<double>::infinity();
    double arrivedS_ = 0;
};

} // namespace dynoaid
