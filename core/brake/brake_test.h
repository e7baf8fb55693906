// A brake test as a whole: what was measured or simulated, with which settings, and where it came from.
#pragma once

#include "core/brake/brake_summary.h"
#include "core/brake/closed_loop.h"

namespace dynoaid {

struct BrakeTest {
    BrakeTrace trace; ///< Not empty.
    /// Its true mass, set-point and seed count only if the trace has a truth. Its road is also the locked wheel's.
    StopSetup setup;
    QString file; ///< Of a recording.
    QString vehicle;
    bool simulated = false; ///< Here, or by the simulator that a bench was reading.
    QStringList warnings;
};

} // namespace dynoaid
