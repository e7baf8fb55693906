// Turns the readings of a counter that wraps around into pulses per second.
#pragma once

#include "core/signal/sample.h"

#include <cstddef>
#include <vector>

namespace dynoaid {

class PulseCounter {
public:
    /// The rate is taken over the last `windowPolls` polls, or over as many as there have been.
    PulseCounter(int bits, std::size_t windowPolls);

    /// Missing for the first count, which has no rate. Invalid where the counter was reset.
    Reading rate(double count, double timeS);
    /// After a gap, in which the counter may have wrapped or been reset unseen.
    void restart() { seen_ = 0; }

private:
    struct Mark {
        double pulses = 0; ///< Since the restart.
        double timeS = 0;
    };

    double modulus_;
    std::vector<Mark> marks_; ///< A ring.
    std::size_t seen_ = 0;
    double lastCount_ = 0;
    double lastRatePerS_ = 0;
};

} // namespace dynoaid
