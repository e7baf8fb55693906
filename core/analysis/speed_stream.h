// Goes through the measured speed of a run or a log without holding all of it.
#pragma once

#include "core/analysis/speed_log_file.h"

#include <functional>

namespace dynoaid {

inline constexpr qint64 kLogPieceBytes = 1 << 20;

/// How a table was read. Empty for a run.
struct ReadingNotes {
    ColumnsTaken taken;
    QStringList warnings;
};

/// Visits what `loadSpeedLog` would give. A run, and a text table with a time column, take the same memory for any
/// length. Workbooks and other tables that cannot be read in pieces are loaded whole.
ReadingNotes forEachSpeedPoint(const QString& file, const LogOptions& options,
                               const std::function<void(const DrivePoint&)>& visit, qint64 pieceBytes = kLogPieceBytes);

} // namespace dynoaid
