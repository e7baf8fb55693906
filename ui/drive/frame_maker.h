// Turns the state of a cell into the next frame of the Drive screen.
#pragma once

#include "ui/cell/cell.h"
#include "ui/drive/itinerary.h"
#include "ui/drive/speed_axis.h"

namespace dynoaid {

/// One serves one plan, and must outlive its frames.
class FrameMaker {
public:
    /// `forOperator` shows the band even where the rules hide it from the driver.
    DriveFrame make(const Cell& cell, const DriveOptions& options, bool forOperator);

private:
    /// What would change too fast to be read.
    struct Held {
        double atS = kNoValue;
        double cursorKmh = kNoValue;
        double targetKmh = 0;
        std::vector<Readout> channels;
        QStringList startWarnings;
    };

    std::optional<Itinerary> itinerary_;
    SpeedAxis axis_;
    Held held_;
};

} // namespace dynoaid
