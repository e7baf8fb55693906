#include "core/table/table.h"

#include "core/table/cell_number.h"
#include "core/table/row_scanner.h"
#include "core/table/table_limits.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {

std::string_view Column::rawTextAt(size_t row) const {
    const auto text = std::ranges::lower_bound(texts, row, {}, &Text::row);
    if (text == texts.end() || text->row != row)
        return {};
    const size_t begin = text == texts.begin() ? 0 : std::prev(text)->end;
    return std::string_view(pool).substr(begin, text->end - begin);
}

QString Column::textAt(size_t row) const {
    const std::string_view text = rawTextAt(row);
    return text.empty() ? QString() : cellText(text);
}

void Column::addText(size_t row, std::string_view text) {
    if (text.empty())
        return;
    pool += text.substr(0, kMostCellBytes);
    texts.push_back({quint32(row), quint32(pool.size())});
}

bool Column::hasNumbers() const {
    return std::ranges::any_of(values, [](double value) { return !std::isnan(value); });
}

const Column* Table::find(const QString& name) const {
    auto found = std::ranges::find(columns, name, &Column::name);
    if (found == columns.end())
        found = std::ranges::find_if(columns, [&](const Column& column) { return sameName(column.name, name); });
    return found == columns.end() ? nullptr : &*found;
}

const Column& Table::require(const QString& name) const {
    if (const Column* column = find(name))
        return *column;
    QStringList names;
    for (const Column& column : columns)
        names << column.name;
    throw InputError(file, QObject::tr("it has no column %1, only %2").arg(inQuotes(name), quotedCells(names)));
}

std::vector<double> Table::numbers(const Column& column) const {
    for (const Column::Text& text : column.texts)
        if (!meansNoValue(column.textAt(text.row)))
            throw notANumber(column, text.row);
    return column.values;
}

std::vector<double> Table::filledNumbers(const Column& column) const {
    for (size_t row = 0; row < rowCount(); ++row)
        if (std::isnan(column.values[row]))
            throw notANumber(column, row);
    return column.values;
}

InputError Table::notANumber(const Column& column, size_t row) const {
    const QString text = column.textAt(row);
    if (text.isEmpty())
        return errorAt(row, QObject::tr("%1 is empty; fill it in or delete the row").arg(inQuotes(column.name)));
    if (CellNumber number; readNumber(column.rawTextAt(row), number) && !number.unit.empty())
        return errorAt(row, QObject::tr("%1 under %2 is not a number in the unit of its column; correct it, or state "
                                        "the unit in the header alone")
                                .arg(inQuotes(text), inQuotes(column.name)));
    return errorAt(row, QObject::tr("%1 under %2 is not a number; correct it or delete the row")
                            .arg(inQuotes(text), inQuotes(column.name)));
}

bool meansNoValue(const QString& text) {
    static const QStringList kWords{"",     "nan", "-nan", "na",  "n/a", "#n/a", "#nv",     "n.a.",  "null",
                                    "none", "-",   "--",   "---", "–",   "—",    "no data", "nodata"};
    return kWords.contains(text, Qt::CaseInsensitive);
}

QString quotedCells(const QStringList& texts) {
    constexpr int kMost = 30;
    QStringList quoted;
    for (const QString& text : texts.mid(0, kMost))
        quoted << inQuotes(text);
    return quoted.join(", ") + (texts.size() > kMost ? ", ..." : "");
}

} // namespace dynoaid
