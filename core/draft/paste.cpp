#include "core/draft/paste.h"

#include "core/draft/trace_edits.h"
#include "core/draft/trace_rows.h"
#include "core/profile/trace.h"
#include "core/profile/trace_table.h"
#include "core/table/csv_writer.h"
#include "core/table/read_table.h"
#include "core/table/row_scanner.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

DraftRows cellsIn(const QByteArray& text) {
    DraftRows rows;
    for (RowScanner scanner({text.constData(), size_t(text.size())}, '\t');
         rows.size() <= kMostDraftRows && scanner.next();) {
        QStringList& row = rows.emplace_back();
        for (const std::string_view cell : scanner.cells())
            row << cellText(cell);
    }
    return rows;
}

/// A table with a header for its speeds, or two bare columns anywhere but on the cells of speed and length.
std::optional<Cycle> pastedTrace(const QByteArray& text, SpeedUnit unit, qsizetype column) {
    const QString name = QObject::tr("What was pasted");
    Table table;
    try {
        table = parseTable(text, name);
    } catch (const InputError&) {
        return {}; // Words, for the cells of phases or cues.
    }
    const auto isSpeed = [](const Column& each) { return each.header.quantity == Quantity::Speed; };
    const bool bare = table.columns.size() == 2 && std::ranges::all_of(table.columns, &Column::hasNumbers) &&
                      column != kSpeedCell && column < kPhaseCell && table.rowCount() > 1;
    if (!bare && (table.columns.size() < 2 || std::ranges::none_of(table.columns, isSpeed)))
        return {};
    Answers answers;
    if (std::ranges::none_of(table.columns, [](const Column& each) { return each.header.speedUnit.has_value(); }))
        answers.unit = unit;
    try {
        straightenTrace(table, answers);
        return cycleFromTable(table, answers);
    } catch (const Question& question) {
        throw InputError(name,
                         QObject::tr("%1; copy just the times and speeds, under headers such as time_s and speed_kmh")
                             .arg(question.cause));
    }
}

/// In the midst of a trace, a ramp leads to its first speed.
DraftRows rowsToGoOn(Cycle cycle, const Draft& draft, qsizetype at) {
    cycle.unit = draft.unit;
    DraftRows rows = draftOf(cycle).rows;
    if (at == 0)
        return rows;
    if (kindOf(rows.first()) == Segment::Kind::Start)
        rows.removeFirst();
    const std::vector<RowPlace> places = traceOf(draft).places;
    if (size_t(at) > places.size() || places[size_t(at) - 1].toKmh != cycle.speedAt(0))
        rows.prepend({wordOf(Segment::Kind::Accelerate),
                      draftNumber(cycle.speedAt(0) / kmhPer(draft.unit)),
                      {},
                      draftNumber(kEasyAccelMps2)});
    if (cycle.gradeAt(0) != 0 && rows.first().value(kGradeCell).isEmpty()) {
        rows.first().resize(kTraceCells);
        rows.first()[kGradeCell] = draftNumber(cycle.gradeAt(0));
    }
    return rows;
}

/// The first row is a chain's header. The draft gains the columns that it lacks.
DraftRows underOwnColumns(Draft& draft, const DraftRows& cells) {
    DraftRows rows(cells.size() - 1);
    for (qsizetype from = 0; from < cells.first().size(); ++from) {
        const QString name = cells.first()[from].toLower();
        if (name.isEmpty())
            continue;
        if (!draft.columns.contains(name))
            draft.columns << name;
        for (qsizetype row = 0; row < rows.size(); ++row) {
            rows[row].resize(draft.columns.size());
            rows[row][draft.columns.indexOf(name)] = cells[row + 1].value(from);
        }
    }
    return rows;
}

qsizetype overwriteCells(Draft& draft, const DraftRows& cells, qsizetype row, qsizetype column) {
    const bool trace = draft.kind == Draft::Kind::Trace;
    const qsizetype width = trace ? qsizetype(kTraceCells) : draft.columns.size();
    const qsizetype lacking = std::max<qsizetype>(row + cells.size() - draft.rows.size(), 0);
    draft.insertRows(draft.rows.size(),
                     DraftRows(lacking, trace ? QStringList{wordOf(Segment::Kind::Ramp)} : QStringList()));
    for (const QStringList& each : cells) {
        if (column + each.size() > width)
            throw InputError(QObject::tr("What was pasted has %1 columns, and there is room for %2 from this cell on.")
                                 .arg(each.size())
                                 .arg(width - column));
        for (qsizetype i = 0; i < each.size(); ++i) {
            // Rows must not shift meanwhile, so a hold that gets a speed becomes a ramp.
            if (trace && column + i == kSpeedCell && !each[i].isEmpty() &&
                kindOf(draft.rows[row]) == Segment::Kind::Steady)
                draft.setCell(row, kKindCell, wordOf(Segment::Kind::Ramp));
            if (trace && column + i != kKindCell)
                typeIntoTrace(draft, row, column + i, each[i], {});
            else
                draft.setCell(row, column + i, each[i]);
        }
        ++row;
    }
    return row - 1;
}

} // namespace

qsizetype pasteInto(Draft& draft, const QString& text, qsizetype row, qsizetype column) {
    const QByteArray bytes = text.toUtf8();
    const DraftRows cells = cellsIn(bytes);
    if (cells.isEmpty())
        throw InputError(QObject::tr("There is nothing to paste. Copy some cells first."));
    const qsizetype below = row < 0 ? draft.rows.size() : row + 1;
    DraftRows rows;
    if (draft.kind == Draft::Kind::Test) {
        if (cells.first().contains("profile", Qt::CaseInsensitive))
            rows = underOwnColumns(draft, cells);
    } else if (std::ranges::all_of(
                   cells, [](const QStringList& each) { return kindOf(each) && each.size() <= kTraceCells; })) {
        rows = cells;
    } else if (std::optional<Cycle> cycle = pastedTrace(bytes, draft.unit, row < 0 ? 0 : column)) {
        rows = rowsToGoOn(std::move(*cycle), draft, below);
    }
    if (rows.isEmpty())
        return overwriteCells(draft, cells, row < 0 ? below : row, std::max<qsizetype>(column, 0));
    draft.insertRows(below, rows);
    return below + rows.size() - 1;
}

QString clipboardText(const DraftRows& cells) {
    QString text;
    for (QStringList row : cells) {
        for (QString& cell : row)
            cell = std::isnan(typedNumber(cell)) ? QString::fromUtf8(csvCell(cell)) : cell;
        text += row.join('\t') + '\n';
    }
    return text;
}

} // namespace dynoaid
