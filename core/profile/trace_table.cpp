#include "core/profile/trace_table.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

const Column* columnInRole(const Table& table, Quantity quantity, std::optional<Header::Role> role) {
    const auto found = std::ranges::find_if(table.columns, [&](const Column& column) {
        return column.header.quantity == quantity && (!role || column.header.role == *role) && column.hasNumbers();
    });
    return found == table.columns.end() ? nullptr : &*found;
}

/// The times at which the segments start, and then the end of the last.
Column segmentTimes(const Table& table) {
    const Column* duration = columnInRole(table, Quantity::Duration, {});
    const Column* start = columnInRole(table, Quantity::Time, Header::Role::Start);
    const Column* end = columnInRole(table, Quantity::Time, Header::Role::End);
    if (!duration && !(start && end))
        throw InputError(
            table.file, QObject::tr("its segments have start and end speeds but no duration; add a column duration_s"));
    Column time{.name = "time_s", .named = true, .header = (duration ? duration : end)->header};
    time.header.quantity = Quantity::Time;
    if (!duration) {
        time.values = table.filledNumbers(*start);
        time.values.push_back(table.filledNumbers(*end).back());
        for (size_t row = 0; row < table.rowCount(); ++row)
            if (end->values[row] != time.values[row + 1])
                throw table.errorAt(row,
                                    QObject::tr("the segment does not end when the next one starts; close the gap"));
        return time;
    }
    time.values = {0};
    for (const double length : table.filledNumbers(*duration))
        time.values.push_back(time.values.back() + length);
    return time;
}

void segmentsToPoints(Table& table, const Column& start, const Column& end) {
    if (start.header.speedUnit && end.header.speedUnit && start.header.speedUnit != end.header.speedUnit)
        throw InputError(table.file, QObject::tr("its start and end speeds are in different units; convert one"));
    Column time = segmentTimes(table);
    Column speed{.name = start.name, .named = true, .header = (start.header.speedUnit ? start : end).header};
    speed.values = table.filledNumbers(start);
    speed.values.push_back(table.filledNumbers(end).back());
    for (size_t row = 1; row < table.rowCount(); ++row)
        if (start.values[row] != end.values[row - 1])
            throw table.errorAt(
                row, QObject::tr("the segment starts at %1, but the one before ends at %2; correct one of them")
                         .arg(start.values[row])
                         .arg(end.values[row - 1]));

    std::erase_if(table.columns, [](const Column& column) {
        const Quantity quantity = column.header.quantity;
        return quantity == Quantity::Time || quantity == Quantity::Duration || quantity == Quantity::Speed;
    });
    // The end of the last segment is a row with nothing but a time and a speed.
    for (Column& column : table.columns)
        column.values.push_back(kNoValue);
    table.columns.insert(table.columns.begin(), {std::move(time), std::move(speed)});
    table.lines.push_back(table.lines.back());
}

struct PagePoint {
    double time = 0;
    double speed = 0;
    quint32 line = 0;
};

/// Empty unless the columns are pairs under the same headers whose times fit together in even steps.
std::vector<PagePoint> pagePoints(const Table& table) {
    const std::vector<Column>& columns = table.columns;
    if (columns.size() < 4 || columns.size() % 2 != 0)
        return {};
    for (size_t i = 0; i < columns.size(); ++i)
        if (columns[i].named != columns[0].named || (columns[i].named && columns[i].name != columns[i % 2].name))
            return {};
    std::vector<PagePoint> points;
    for (size_t i = 0; i < columns.size(); i += 2)
        for (size_t row = 0; row < table.rowCount(); ++row)
            if (!std::isnan(columns[i].values[row]))
                points.push_back({columns[i].values[row], columns[i + 1].values[row], table.lines[row]});
    std::ranges::sort(points, {}, &PagePoint::time);
    constexpr double kUneven = 1e-6;
    for (size_t i = 1; i < points.size(); ++i) {
        const double step = points[i].time - points[i - 1].time;
        if (step <= 0 || std::abs(step - (points[1].time - points[0].time)) > kUneven * step)
            return {};
    }
    return points;
}

void pagesToPoints(Table& table, const std::vector<PagePoint>& points) {
    for (const Column& column : table.columns)
        if (!column.texts.empty())
            throw table.notANumber(column, column.texts.front().row);
    table.columns.resize(2);
    table.columns[0].values.clear();
    table.columns[1].values.clear();
    table.lines.clear();
    for (const PagePoint& point : points) {
        table.columns[0].values.push_back(point.time);
        table.columns[1].values.push_back(point.speed);
        table.lines.push_back(point.line);
    }
}

/// No header, no column that could be a time, and lines of different lengths as where text wraps.
bool holdsWrappedSpeeds(const Table& table) {
    constexpr size_t kLeastPerLine = 5;
    const auto plainNumbers = [](const Column& column) { return !column.named && column.texts.empty(); };
    if (table.columns.size() < kLeastPerLine || !std::ranges::all_of(table.columns, plainNumbers))
        return false;
    // A time would run down the first column or along the first line, and so rise from start to end.
    const std::vector<double>& first = table.columns.front().values;
    const bool timeDown = std::ranges::adjacent_find(first, [](double a, double b) { return !(a < b); }) == first.end();
    const bool ragged =
        std::isnan(table.columns.back().values.back()) || std::isnan(table.columns.back().values.front());
    return table.rowCount() == 1 || (!timeDown && ragged);
}

void unwrapSpeeds(Table& table) {
    Column speeds{.name = table.columns.front().name};
    std::vector<quint32> lines;
    for (size_t row = 0; row < table.rowCount(); ++row) {
        for (const Column& column : table.columns) {
            if (!std::isnan(column.values[row])) {
                speeds.values.push_back(column.values[row]);
                lines.push_back(table.lines[row]);
            }
        }
    }
    table.columns = {std::move(speeds)};
    table.lines = std::move(lines);
    table.warnings << QObject::tr("it has no times, and its speeds were read line by line, from left to right");
}

} // namespace

void straightenTrace(Table& table, const Answers& answers) {
    if (!answers.column.isEmpty() || !answers.timeColumn.isEmpty())
        return;
    const Column* start = columnInRole(table, Quantity::Speed, Header::Role::Start);
    const Column* end = columnInRole(table, Quantity::Speed, Header::Role::End);
    if (start && end)
        segmentsToPoints(table, *start, *end);
    else if (const auto points = pagePoints(table); !points.empty())
        pagesToPoints(table, points);
    else if (holdsWrappedSpeeds(table))
        unwrapSpeeds(table);
}

} // namespace dynoaid
