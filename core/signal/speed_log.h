// Drive points by column, from a run, from another dyno's log or from the last seconds of a live cell.
#pragma once

#include "core/base/columns_taken.h"
#include "core/signal/drive_point.h"

#include <QStringList>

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
    std::vector<double> targetKmh; ///< Of such an export too, where it is needed.
    /// A table has the first two, from which the judge makes the third. A run has only that.
    std::vector<double> currentA;
    std::vector<double> voltageV;
    std::vector<BatteryFlow> battery;

    ColumnsTaken taken;
    QStringList warnings; ///< What looked odd in its file.

    DrivePoint operator[](size_t row) const {
        const auto cell = [row](const std::vector<double>& column) { return column.empty() ? kNoValue : column[row]; };
        return {timeS[row], cell(profileTimeS), cell(running) != 0, rawKmh[row],
                kNoValue,   cell(throttlePct),  cell(brakePct),     battery.empty() ? BatteryFlow() : battery[row]};
    }
    std::array<std::vector<double>*, 9> columns() {
        return {&timeS, &rawKmh, &throttlePct, &brakePct, &profileTimeS, &running, &targetKmh, &currentA, &voltageV};
    }
};

} // namespace dynoaid
