// Which speeds the Drive screen shows. The axis looks ahead along the trace, and moves without jumps.
#pragma once

#include "ui/drive/frame.h"

namespace dynoaid {

class SpeedAxis {
public:
    /// The range for a frame at `nowS`. A cursor far from the trace widens it, so that both stay in view.
    SpeedRange follow(const Profile& profile, double profileTimeS, double cursorKmh, double nowS);

private:
    std::optional<double> lastS_;
    SpeedRange half_; ///< Between the two lags.
    SpeedRange shown_;
};

} // namespace dynoaid
