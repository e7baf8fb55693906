#include "core/table/column_choice.h"

#include "core/table/speed_columns.h"

#include <QObject>

namespace dynoaid {

QString choiceFor(const Table& table, const Column& column) {
    const bool unique = std::ranges::count(table.columns, column.name, &Column::name) == 1;
    return unique && column.named ? column.name : QString::number(&column - table.columns.data() + 1);
}

QStringList choicesFor(const Table& table, const Columns& columns) {
    QStringList choices;
    for (const Column* column : columns)
        choices << choiceFor(table, *column);
    return choices;
}

const Column& answeredColumn(const Table& table, const QString& answer, Question::About about) {
    const Columns all = numericColumns(table, [](const Column&) { return true; });
    Columns named = numericColumns(table, [&](const Column& column) { return column.name == answer; });
    if (named.empty())
        named = numericColumns(table, [&](const Column& column) { return sameName(column.name, answer); });
    if (named.empty()) // "WLTC" for "WLTC (km/h)".
        named = numericColumns(table, [&](const Column& column) {
            const QString words = plainWords(column.name), start = plainWords(answer) + ' ';
            return words.startsWith(start) && isUnit(words.mid(start.size()));
        });
    if (named.size() == 1)
        return *named.front();
    if (const size_t number = answer.toUInt(); named.empty() && number >= 1 && number <= table.columns.size())
        return table.columns[number - 1];
    const QString cause = named.empty() ? QObject::tr("it has no column of numbers called %1")
                                        : QObject::tr("several columns are called %1");
    throw Question(table.file, about, cause.arg(inQuotes(answer)), choicesFor(table, named.empty() ? all : named));
}

bool rises(const Column* column) {
    double first = kNoValue, last = kNoValue;
    for (const double value : column->values) {
        if (value < last)
            return false;
        first = std::isnan(first) ? value : first;
        last = std::isnan(value) ? last : value;
    }
    return last > first;
}

bool keepsRising(const Column* column) {
    size_t up = 0, level = 0;
    for (size_t row = 1; row < column->values.size(); ++row) {
        up += column->values[row] > column->values[row - 1];
        level += column->values[row] == column->values[row - 1];
    }
    return up > level && rises(column);
}

const Column* timeWithoutHeader(const Table& table) {
    const Columns all = numericColumns(table, [](const Column&) { return true; });
    if (all.size() < 2 || std::ranges::any_of(table.columns, &Column::named))
        return nullptr;
    if (all.size() == 2)
        return rises(all[1]) && !rises(all[0]) ? all[1] : all[0];
    return rises(all[0]) && std::ranges::count_if(all, rises) == 1 ? all[0] : nullptr;
}

} // namespace dynoaid
