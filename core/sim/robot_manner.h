// What makes one robot differ from the next: it is a little early or late, and its foot wavers.
#pragma once

#include "core/sim/car.h"

#include <array>

namespace dynoaid {

/// Small enough that every robot stays in the band.
class RobotManner {
public:
    /// Seed 0 has no manner at all.
    explicit RobotManner(unsigned seed = 0);

    /// The time of the trace that it follows at that time.
    double followedS(double profileTimeS) const;
    Pedals wavered(Pedals pedals, double profileTimeS) const;

private:
    struct Wave {
        double size = 0;
        double radPerS = 0;
        double phase = 0;
    };
    static double sumOf(const std::array<Wave, 2>& waves, double timeS);

    double lagS_ = 0;
    std::array<Wave, 2> drift_{}; ///< Seconds.
    std::array<Wave, 2> waver_{}; ///< Shares of the throttle's travel so far.
};

} // namespace dynoaid
