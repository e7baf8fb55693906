#include "core/table/reshape.h"
#include "core/table/table_limits.h"

#include <QObject>
#include <QRegularExpression>

#include <algorithm>
#include <span>

namespace dynoaid {
namespace {

/// Whether the later columns have no header of their own: none, a mere number, or the first one's with another number.
bool shareOneHeader(std::span<const Column> columns) {
    static const QRegularExpression kNumbers("[0-9 ]|(?<![^ ])s$");
    const QString first = plainWords(columns.front().name).remove(kNumbers);
    return std::ranges::all_of(columns.subspan(1), [&](const Column& column) {
        const QString stem = plainWords(column.name).remove(kNumbers);
        return !column.named || stem.isEmpty() || stem == first;
    });
}

/// Whether the numbers, read from left to right and on into the next row, are one line. Each step is then about as
/// large as any other, where channels side by side would differ little within a row, or much from its end to its start.
bool runOnFromRowToRow(std::span<const Column> columns) {
    constexpr double kMostUneven = 2.5;
    const size_t rows = columns.front().values.size();
    std::vector<double> steps(columns.size());
    double down = 0;
    for (size_t row = 0; row + 1 < rows; ++row) {
        const double next = columns.front().values[row + 1];
        for (size_t i = 0; i < columns.size(); ++i)
            steps[i] += std::fmax(
                0, std::abs((i + 1 < columns.size() ? columns[i + 1].values[row] : next) - columns[i].values[row]));
        down += std::fmax(0, std::abs(next - columns.front().values[row]));
    }
    const auto [least, most] = std::ranges::minmax(steps);
    return rows > 2 && most <= kMostUneven * least && steps.back() < 0.75 * down;
}

bool risesEvenly(const std::vector<double>& times) {
    constexpr double kUneven = 1e-3;
    for (size_t row = 1; row < times.size(); ++row)
        if (!(std::abs(times[row] - times[row - 1] - (times[1] - times[0])) < kUneven * (times[1] - times[0])))
            return false;
    return true;
}

} // namespace

void unpackSpeedRows(Table& table) {
    const Column& first = table.columns.front();
    const bool timed = first.header.quantity == Quantity::Time || (!first.named && risesEvenly(first.values));
    const auto speeds = std::span<const Column>(table.columns).subspan(timed ? 1 : 0);
    if (speeds.size() < kLeastSpeedsPerRow || (!timed && first.header.quantity != Quantity::Speed) ||
        !shareOneHeader(speeds))
        return;
    if (!runOnFromRowToRow(speeds) || (timed && !risesEvenly(first.values))) {
        if (speeds.front().named && !speeds[1].named && speeds[1].hasNumbers())
            table.warnings << QObject::tr("the numbers to the right of %1 have no header, and do not look like more of "
                                          "its speeds; check that no cell has shifted")
                                  .arg(inQuotes(speeds.front().name));
        return;
    }
    if (speeds.size() * table.rowCount() > kMostTableRows)
        throw InputError(
            table.file,
            QObject::tr("it has more than %1 speeds, which is the limit; thin it out or split it").arg(kMostTableRows));

    Column time{first.name, first.named, first.header, first.clock};
    Column speed{speeds.front().name, speeds.front().named, speeds.front().header};
    std::vector<quint32> lines;
    for (size_t row = 0; row < table.rowCount(); ++row) {
        size_t count = speeds.size();
        while (row + 1 == table.rowCount() && count > 0 && speeds[count - 1].emptyAt(row))
            --count;
        for (size_t i = 0; i < count; ++i) {
            // In one division, so that 0.3 is the same number as where it is typed.
            const auto perRow = double(speeds.size());
            time.values.push_back((first.values[row] * perRow + (first.values[1] - first.values[0]) * double(i)) /
                                  perRow);
            speed.addText(lines.size(), speeds[i].rawTextAt(row));
            speed.values.push_back(speeds[i].values[row]);
            lines.push_back(table.lines[row]);
        }
    }
    table.shape = QObject::tr("%1 speeds a row").arg(speeds.size());
    table.columns.clear();
    if (timed)
        table.columns.push_back(std::move(time));
    table.columns.push_back(std::move(speed));
    table.lines = std::move(lines);
}

} // namespace dynoaid
