// Which speeds the Drive screen shows: the cursor, and all of the trace that is ahead. The axis makes room before
// that is needed, moves without jumps, and does not zoom in only to zoom out again.
#pragma once

#include "ui/drive/frame.h"

namespace dynoaid {

/// One serves one profile.
class SpeedAxis {
public:
    /// For a frame that has its plan, options, times and cursor.
    SpeedRange follow(const DriveFrame& frame);

private:
    SpeedRange rangeOfTrace(const Profile& profile, double timeS, int aheadS);

    std::optional<std::pair<qint64, int>> plannedFor_; ///< The second, and the look-ahead.
    std::vector<SpeedRange> planned_;                  ///< For each second around it.
    std::optional<SpeedRange> whole_;
    double lastS_ = kNoValue;
    double belowKmh_ = 0; ///< The room that a stray cursor takes.
    double aboveKmh_ = 0;
};

} // namespace dynoaid
