// Drive points by column, from a run, from another dyno's log or from the last seconds of a live cell.
#pragma once

#include "core/signal/drive_point.h"

#include <array>

namespace dynoaid {

/// Columns of equal length, with NaN for a missing value. What was not recorded has an empty column.
struct SpeedLog {
    std::vector<double> timeS;
    std::vector<double> rawKmh;
    std::vector<double> throttlePct;
    std::vector<double> brakePct;
    /// These two only from an export of ours, which says itself where the trace stood.
    std::vector<double> profileTimeS;
    std::vector<double> running;

    DrivePoint operator[](size_t row) const {
        const auto cell = [row](const std::vector<double>& column) { return column.empty() ? kNoValue : column[row]; };
        return {timeS[row], cell(profileTimeS), cell(running) != 0, rawKmh[row],
                kNoValue,   cell(throttlePct),  cell(brakePct)};
    }
    std::array<std::vector<double>*, 6> columns() {
        return {&timeS, &rawKmh, &throttlePct, &brakePct, &profileTimeS, &running};
    }
};

} // namespace dynoaid
