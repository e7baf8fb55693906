#include "core/table/reshape.h"
#include "core/table/row_scanner.h"
#include "core/table/table_limits.h"

#include <QObject>
#include <QRegularExpression>

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

namespace dynoaid {
namespace {

const Column* columnHeaded(const Table& table, const QRegularExpression& words) {
    const auto found = std::ranges::find_if(
        table.columns, [&](const Column& column) { return plainWords(column.name).contains(words); });
    return found == table.columns.end() ? nullptr : &*found;
}

struct ReadingColumns {
    const Column* name = nullptr;
    const Column* value = nullptr;
    const Column* unit = nullptr; ///< May be null.
};

/// Whether nearly every row has a text, and one of the first names a speed.
bool listsASpeed(const Column& column) {
    constexpr size_t kMostLookedAt = 300;
    if (column.texts.size() * 10 < column.values.size() * 9 || namesText(column.name) ||
        column.header.quantity == Quantity::Phase)
        return false;
    for (size_t i = 0; i < std::min(column.texts.size(), kMostLookedAt); ++i)
        if (const QString text = column.textAt(column.texts[i].row);
            understandHeader(text).quantity == Quantity::Speed && !isUnit(text))
            return true;
    return false;
}

std::optional<ReadingColumns> readingColumns(const Table& table) {
    static const QRegularExpression kName(
        "^(?:(?:pid|signal|channel|sensor|parameter|param|variable|metric|measurement|tag|topic|field|key|item|kanal|"
        "canal|messgro(?:ss|ß)e)(?: ?(?:name|id))?|name)$");
    static const QRegularExpression kValue(
        "^(?:(?:signal|physical|phys|sensor) "
        ")?(?:values?|val|reading|(?:mess)?wert|valeur|valore?|waarde|значение|值|値)$");
    static const QRegularExpression kUnit("^(?:units?|uom|einheit|unite|unidade?|unita|eenheid|单位|単位)$");
    if (table.columns.size() < 3)
        return {};
    ReadingColumns found{columnHeaded(table, kName), columnHeaded(table, kValue), columnHeaded(table, kUnit)};
    std::vector<const Column*> unknown;
    for (const Column& column : table.columns) {
        if (column.header.quantity == Quantity::Speed && &column != found.value)
            return {};
        if (column.header.quantity == Quantity::Unknown && column.hasNumbers())
            unknown.push_back(&column);
    }
    if (found.name && found.value)
        return found;
    // Where the headers do not tell, a speed among the names must. Without headers, the time is unknown too.
    if (!found.value && !unknown.empty() && unknown.size() <= (unknown.front()->named ? 1U : 2U))
        found.value = unknown.back();
    const auto names = found.value ? std::ranges::find_if(table.columns, listsASpeed) : table.columns.end();
    if (names == table.columns.end() || &*names == found.value)
        return {};
    found.name = &*names;
    return found;
}

/// A signal is its name and its unit, however they are spaced. A reading without a unit is of the signal of that name.
class SignalColumns {
public:
    size_t indexOf(const QString& name, const QString& unit) {
        size_t index = 0;
        while (index < columns.size() &&
               !(columns[index].name == name && (units_[index] == unit || units_[index].isEmpty() || unit.isEmpty())))
            ++index;
        if (index == columns.size()) {
            columns.push_back({.name = name, .named = true, .sparse = true});
            units_.emplace_back();
        }
        if (units_[index].isEmpty()) {
            units_[index] = unit;
            Header& header = columns[index].header = understandHeader((name + ' ' + unit).trimmed());
            // A signal that is a time, such as the engine's, is not when the others were read.
            if (header.quantity == Quantity::Time)
                header.quantity = Quantity::Unrelated;
        }
        return index;
    }

    std::vector<Column> columns; ///< Without their values.

private:
    std::vector<QString> units_;
};

/// The signals as empty columns, and which of them each row is of.
std::pair<std::vector<Column>, std::vector<size_t>> signalsOf(const Table& table, const ReadingColumns& from) {
    SignalColumns found;
    std::vector<size_t> ofRow;
    std::map<std::tuple<std::string_view, double, std::string_view>, size_t> spellings;
    for (size_t row = 0; row < table.rowCount(); ++row) {
        const double number = from.name->values[row];
        const std::string_view unit = from.unit ? from.unit->rawTextAt(row) : std::string_view();
        const auto [spelling, added] =
            spellings.try_emplace({from.name->rawTextAt(row), std::isnan(number) ? -1 : number, unit});
        if (added) {
            if (spellings.size() > kMostTableColumns || found.columns.size() * table.rowCount() > kMostTableCells)
                throw InputError(table.file,
                                 QObject::tr("with a column for each of its signals it would pass the limit of %1 "
                                             "columns or %2 cells; delete the signals that are not needed")
                                     .arg(kMostTableColumns)
                                     .arg(kMostTableCells));
            const QString name = std::isnan(number) ? from.name->textAt(row) : QString::number(number, 'g', 12);
            spelling->second = found.indexOf(name.isEmpty() ? from.value->name : name, cellText(unit));
        }
        ofRow.push_back(spelling->second);
    }
    return {std::move(found.columns), std::move(ofRow)};
}

/// By time, as a logger may write one signal after another. If a signal's own time goes back, the rows stay as they
/// are, so that this is reported.
std::vector<size_t> rowsInOrder(const Column& time, const std::vector<size_t>& signalOfRow, size_t signalCount) {
    std::vector<size_t> rows(signalOfRow.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<double> last(signalCount, kNoValue);
    for (const size_t row : rows) {
        if (std::isnan(time.values[row]) || time.values[row] < last[signalOfRow[row]])
            return rows;
        last[signalOfRow[row]] = time.values[row];
    }
    std::ranges::stable_sort(rows, {}, [&](size_t row) { return time.values[row]; });
    return rows;
}

void copyCell(Column& to, size_t toRow, const Column& from, size_t fromRow) {
    to.values.resize(toRow, kNoValue);
    to.values.push_back(from.values[fromRow]);
    if (std::isnan(from.values[fromRow]))
        to.addText(toRow, from.rawTextAt(fromRow));
}

} // namespace

void spreadReadings(Table& table) {
    const std::optional<ReadingColumns> from = readingColumns(table);
    if (!from)
        return;
    std::vector<const Column*> times;
    for (const Column& column : table.columns)
        if (&column != from->name && &column != from->value && &column != from->unit)
            times.push_back(&column);
    const auto isTime = [](const Column* column) { return column->header.quantity == Quantity::Time; };
    const bool timed = std::ranges::any_of(times, isTime);
    std::erase_if(times, [&](const Column* column) { return timed ? !isTime(column) : !column->hasNumbers(); });
    if (times.empty())
        throw InputError(table.file, QObject::tr("it has one reading a row, but no times; add a column time_s"));

    auto [readings, signalOfRow] = signalsOf(table, *from);
    std::vector<Column> columns;
    columns.reserve(times.size() + readings.size());
    for (const Column* time : times)
        columns.push_back({time->name, time->named, time->header, time->clock});
    std::vector<quint32> lines;
    for (const size_t row : rowsInOrder(*times.front(), signalOfRow, readings.size())) {
        Column& signal = readings[signalOfRow[row]];
        // Readings of one moment share a row.
        const auto sameTime = [&](const Column* time, const Column& kept) {
            return time->values[row] == kept.values.back();
        };
        if (signal.values.size() == lines.size() || !std::ranges::equal(times, columns, sameTime)) {
            for (size_t i = 0; i < times.size(); ++i)
                copyCell(columns[i], lines.size(), *times[i], row);
            lines.push_back(table.lines[row]);
        }
        if (signal.header.quantity == Quantity::Speed)
            lines.back() = table.lines[row];
        copyCell(signal, lines.size() - 1, *from->value, row);
        if (from->value->emptyAt(row)) // A reading that failed, which an empty cell would hide.
            signal.addText(lines.size() - 1, "-");
    }
    for (Column& signal : readings) {
        signal.values.resize(lines.size(), kNoValue);
        columns.push_back(std::move(signal));
    }
    table.columns = std::move(columns);
    table.lines = std::move(lines);
    table.shape = QObject::tr("one reading a row");
}

} // namespace dynoaid
