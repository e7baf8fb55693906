// A table of words and figures, the same on a terminal, on the screen and in a report.
#pragma once

#include <QList>
#include <QStringList>

namespace dynoaid {

struct TextTable {
    QStringList header; ///< Empty for a list of names and values.
    QList<QStringList> rows;
    QList<int> figureColumns; ///< Those that are set flush right.
};

/// More would push a verdict off a terminal. The JSON and the report have them all.
inline constexpr qsizetype kMostSummaryRows = 20;

/// In columns, for a terminal.
QStringList linesOf(const TextTable& table, qsizetype mostRows = kMostSummaryRows);

} // namespace dynoaid
