// A profile while it is being edited. Its cells are text as it was typed, so that a slip can be shown and mended.
#pragma once

#include "core/base/speed_unit.h"

#include <QStringList>

namespace dynoaid {

using DraftRows = QList<QStringList>;

/// More would make typing slow.
inline constexpr qsizetype kMostDraftRows = 50'000;

/// Cheap to copy, since copies share their rows.
struct Draft {
    enum class Kind {
        Trace, ///< Each row is a segment: see segment.h.
        Test,  ///< Each row is one of a chain file. Files are named by their whole path.
    };

    Kind kind = Kind::Trace;
    QString title;
    QString source;
    QString rules;
    SpeedUnit unit = SpeedUnit::Kmh; ///< Of a trace's speeds.
    int rounds = 1;
    QStringList notes;   ///< A chain's other lines above its header.
    QStringList columns; ///< A chain's headers.
    DraftRows rows;      ///< A row may lack its last cells.

    bool operator==(const Draft&) const = default;
    QString cell(qsizetype row, qsizetype column) const { return rows.value(row).value(column); }
    void setCell(qsizetype row, qsizetype column, const QString& text);
    /// Throws an InputError past the limit.
    void insertRows(qsizetype at, const DraftRows& added);
};

/// A fault or a warning.
struct Remark {
    qsizetype row = -1; ///< Negative if it is about the whole.
    QString text;
};

/// For a cell: with no more digits than a file keeps, and empty for NaN.
QString draftNumber(double value);
/// Seconds from "90", "1:30" or "1,5 min". NaN for anything else.
double typedSeconds(const QString& text);
/// From "50", or from "31 mph" into `unit`. NaN for anything else.
double typedSpeed(const QString& text, SpeedUnit unit);
/// With either decimal mark, and perhaps "%". NaN for anything else.
double typedNumber(const QString& text);

} // namespace dynoaid
