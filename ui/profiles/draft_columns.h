// What the editor calls the columns of a draft, and how it shows their cells.
#pragma once

#include "core/draft/drafted_trace.h"
#include "core/draft/segment.h"

namespace dynoaid {

struct DraftColumn {
    QString label;
    QString tip;
    int width = 100;
    bool numeric = false;
    QStringList choices; ///< Offered, but anything may be typed.
};

std::vector<DraftColumn> columnsOf(const Draft& draft);
QString labelOf(Segment::Kind kind);

/// What a row does not state but comes to, such as a ramp's acceleration. Empty for any other cell.
QString workedOutCell(const Draft& draft, qsizetype row, qsizetype column, const RowPlace& place);
/// Shorter than it is kept: a number rounded and with its unit, and a file without its folder.
QString shownCell(const Draft& draft, qsizetype row, qsizetype column, const QString& text);

} // namespace dynoaid
