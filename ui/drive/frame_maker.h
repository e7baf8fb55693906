// Turns the state of a cell into the next frame of the Drive screen.
#pragma once

#include "ui/cell/cell.h"
#include "ui/drive/speed_axis.h"

namespace dynoaid {

class FrameMaker {
public:
    /// `forOperator` shows the band even where the rules hide it from the driver.
    DriveFrame make(const Cell& cell, const DriveOptions& options, bool forOperator);

private:
    SpeedAxis axis_;
    double digitsAtS_ = 0;
    double digitsKmh_ = kNoValue;
    double targetDigitsKmh_ = 0;
};

} // namespace dynoaid
