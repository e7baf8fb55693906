// A measured speed against time, from a run, from another dyno's log or from the last seconds of a live cell.
#pragma once

#include <vector>

namespace dynoaid {

/// Columns of equal length, with NaN for a missing value. A pedal that was not recorded has an empty column.
struct SpeedLog {
    std::vector<double> timeS;
    std::vector<double> rawKmh;
    std::vector<double> throttlePct;
    std::vector<double> brakePct;
};

} // namespace dynoaid
