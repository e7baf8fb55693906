// What the choice of the speed and that of the time have in common.
#pragma once

#include "core/table/question.h"
#include "core/table/table.h"

#include <algorithm>

namespace dynoaid {

using Columns = std::vector<const Column*>;

template <class Test>
Columns numericColumns(const Table& table, const Test& test) {
    Columns found;
    for (const Column& column : table.columns)
        if (test(column) && column.hasNumbers())
            found.push_back(&column);
    return found;
}

inline Columns columnsHolding(const Table& table, Quantity quantity) {
    return numericColumns(table, [&](const Column& column) { return column.header.quantity == quantity; });
}

/// Keeps those that pass, unless none does.
template <class Test>
void prefer(Columns& columns, const Test& test) {
    if (std::ranges::any_of(columns, test))
        std::erase_if(columns, [&](const Column* column) { return !test(column); });
}

QStringList choicesFor(const Table& table, const Columns& columns);
/// The one that the user named. Throws a Question if there is none, or several.
const Column& answeredColumn(const Table& table, const QString& answer, Question::About about);

/// Whether it never falls, and ends higher than it began.
bool rises(const Column* column);
/// As times and row numbers do. Repeated times are allowed for, since tables mark a gear change with one.
bool keepsRising(const Column* column);
/// Without a header, the first column is the time if no other could be.
const Column* timeWithoutHeader(const Table& table);

} // namespace dynoaid
