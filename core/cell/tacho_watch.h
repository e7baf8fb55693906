// Notices a tacho that answers but no longer measures.
#pragma once

#include "core/signal/drive_point.h"

namespace dynoaid {

class TachoWatch {
public:
    void add(const DrivePoint& sample);
    /// The tacho has given the very same value for seconds, while the pedals say that the speed must have changed.
    bool frozen() const { return frozen_; }

private:
    DrivePoint unchangedSince_;
    bool contradicted_ = false;
    bool frozen_ = false;
    double contradictedAtS_ = 0;
};

} // namespace dynoaid
