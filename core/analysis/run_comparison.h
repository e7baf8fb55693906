// Several runs side by side, and each driver's figures over time.
#pragma once

#include "core/analysis/run_columns.h"
#include "core/analysis/verdict_text.h"

namespace dynoaid {

/// For each run, the least that tells it from the others.
QStringList distinctNames(const QList<RunEntry>& entries);

/// A row for each run, and then the mean, the standard deviation and the span of each figure. A run that was not
/// driven to its end is left out of those.
TextTable comparisonTable(const QList<RunEntry>& entries);
/// Why their figures may not be alike for other reasons than the driving. Empty if there is none.
QString comparisonCaveat(const QList<RunEntry>& entries);

struct DriverHistory {
    QString driver;
    QList<RunEntry> runs; ///< Driven to their end and with that figure, the oldest first.
};

/// By name.
std::vector<DriverHistory> historiesOf(const QList<RunEntry>& entries, const RunColumn& figure);
/// A row for each driver.
TextTable historyTable(const std::vector<DriverHistory>& histories, const RunColumn& figure);

} // namespace dynoaid
