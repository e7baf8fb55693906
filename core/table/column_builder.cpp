#include "core/table/column_builder.h"

#include "core/table/cell_number.h"

#include <QObject>

#include <algorithm>
#include <array>
#include <span>

namespace dynoaid {
namespace {

constexpr double kThousand = 1000;
constexpr double kMinuteS = 60;
constexpr double kHourS = 3600;

constexpr double kDayS = 86'400;

using UnitSize = std::pair<std::string_view, double>;
constexpr std::array<UnitSize, 6> kSecondsPerCellUnit{
    {{"ms", 1e-3}, {"s", 1}, {"sec", 1}, {"secs", 1}, {"min", kMinuteS}, {"h", kHourS}}};
constexpr std::array<UnitSize, 5> kMetresPerCellUnit{
    {{"ft", 0.3048}, {"m", 1}, {"km", 1000}, {"mi", 1000 * kKmhPerMph}, {"miles", 1000 * kKmhPerMph}}};

/// NaN if it is not among them.
double sizeAmong(std::span<const UnitSize> units, std::string_view unit) {
    const auto found = std::ranges::find(units, unit, &UnitSize::first);
    return found == units.end() ? kNoValue : found->second;
}

/// Brings "1.5 km" under distance_m, or "10 min" under hold_min_s, to the header's unit. False if the cell's unit does
/// not fit the column.
bool fitToHeader(CellNumber& number, const Column& column) {
    const Header& header = column.header;
    const double metres = sizeAmong(kMetresPerCellUnit, number.unit);
    // Among times, "5m" may be minutes. The physicist's "s" is a distance, though.
    const bool takesLengths = header.quantity == Quantity::Distance || column.name == "s" ||
                              (header.quantity == Quantity::Unknown && std::isnan(header.secondsPerUnit));
    if (!std::isnan(metres) && !takesLengths)
        return false;
    // A time whose cells and header disagree is asked about.
    const double seconds = header.quantity == Quantity::Time ? kNoValue : sizeAmong(kSecondsPerCellUnit, number.unit);
    const double factor = std::isnan(metres) ? seconds / header.secondsPerUnit : metres / header.metresPerUnit;
    if (std::isnan(factor))
        return true;
    number.value *= factor;
    number.unit = {};
    // Whether "1,500" is a thousand is settled later, from the numbers as they were written.
    return factor == 1 || !number.doubtful;
}

} // namespace

ColumnBuilder::ColumnBuilder(size_t position, const QString& name, QString unit, size_t expectedRows)
    : unit_(std::move(unit)) {
    column_.named = !name.isEmpty();
    column_.name = column_.named ? name : QObject::tr("column %1").arg(position);
    column_.header = understandHeader((name + unit_).trimmed());
    column_.values.reserve(expectedRows);
    holdsText_ = namesText(name) || column_.header.quantity == Quantity::Phase;
}

void ColumnBuilder::add(std::string_view cell) {
    if (!holdsText_ && addNumber(cell))
        return;
    column_.addText(column_.values.size(), cell);
    column_.values.push_back(kNoValue);
}

bool ColumnBuilder::addNumber(std::string_view cell) {
    CellNumber number;
    if (!readNumber(cell, number) || (!number.unit.empty() && !fitToHeader(number, column_)))
        return false;
    if (!begun_)
        cellUnit_ = number.unit;
    // One "0s" among bare numbers is a slip of the finger, and so is one "1:5". Only a 0 is the same in every form.
    const bool clock = number.clockParts != 0;
    if ((!number.unit.empty() && number.unit != cellUnit_) || (begun_ && clock != column_.clock && number.value != 0))
        return false;
    if (clock || number.value != 0 || !number.unit.empty())
        begun_ = true;
    if (clock) {
        column_.clock = true;
        clockParts_ = std::max(clockParts_, number.clockParts);
    } else if (number.doubtful && !marks_.has(number.mark)) {
        if (doubtfulMark_ != 0 && doubtfulMark_ != number.mark)
            return false;
        doubtfulMark_ = number.mark;
        doubtfulRows_.push_back(quint32(column_.values.size()));
    } else if (number.mark != 0) {
        (number.mark == '.' ? marks_.point : marks_.comma) = true;
    }
    column_.values.push_back(number.value);
    return true;
}

void ColumnBuilder::resize(size_t rows) {
    column_.values.resize(rows, kNoValue);
    while (!column_.texts.empty() && column_.texts.back().row >= rows)
        column_.texts.pop_back();
    while (!doubtfulRows_.empty() && doubtfulRows_.back() >= rows)
        doubtfulRows_.pop_back();
}

/// As times do that run 998, 999, "1,000".
bool ColumnBuilder::risesOnlyAsThousands() const {
    const std::vector<double>& values = column_.values;
    bool fellAsDecimals = false;
    double last = -std::numeric_limits<double>::infinity();
    double lastAsDecimal = last;
    for (size_t row = 0; row < values.size(); ++row) {
        if (std::isnan(values[row]))
            continue;
        const double value = values[row] * (std::ranges::binary_search(doubtfulRows_, row) ? kThousand : 1);
        if (value < last)
            return false;
        fellAsDecimals = fellAsDecimals || values[row] < lastAsDecimal;
        last = value;
        lastAsDecimal = values[row];
    }
    return fellAsDecimals;
}

bool ColumnBuilder::doubtfulAreThousands(const Table& table, DecimalMarks inTable, char separator) const {
    if (marks_.has(doubtfulMark_))
        return false;
    // No vehicle does a thousand of any unit of speed.
    if (column_.header.quantity == Quantity::Speed)
        return false;
    if (marks_.any() || risesOnlyAsThousands())
        return true;
    if (inTable.any())
        return !inTable.has(doubtfulMark_);
    // Whoever writes decimal commas separates with semicolons.
    if (doubtfulMark_ == '.' || separator == ';')
        return false;
    if (column_.header.quantity != Quantity::Time)
        return separator == ',';
    const size_t row = doubtfulRows_.front();
    const QString cell = QString::number(column_.values[row], 'f', 3).replace('.', ',');
    throw table.errorAt(row, QObject::tr("the comma in %1 may mark decimals or thousands; save the file without "
                                         "thousands separators, or with decimal points")
                                 .arg(inQuotes(cell)));
}

/// A clock starts again at midnight, and one that shows only minutes and seconds on the hour.
void ColumnBuilder::unwindClock() {
    const bool hoursAndMinutes = clockParts_ == 2 && column_.header.hoursAndMinutes;
    const double turnS = clockParts_ == 2 && !hoursAndMinutes ? kHourS : kDayS;
    constexpr double kWrapShare = 0.9; // A smaller drop is a mistake in the file.
    double addedS = 0, lastS = 0;
    for (double& value : column_.values) {
        if (std::isnan(value))
            continue;
        const double timeS = value * (hoursAndMinutes ? kMinuteS : 1);
        if (lastS < turnS && lastS - timeS > kWrapShare * turnS)
            addedS += turnS;
        lastS = timeS;
        value = timeS + addedS;
    }
}

Column ColumnBuilder::finish(const Table& table, DecimalMarks inTable, char separator) {
    if (!cellUnit_.empty()) {
        const QString unit = QString::fromLatin1(cellUnit_.data(), qsizetype(cellUnit_.size()));
        column_.header = understandHeader((column_.named ? column_.name : QString()) + unit_ + ' ' + unit);
    }
    if (!doubtfulRows_.empty() && doubtfulAreThousands(table, inTable, separator))
        for (const quint32 row : doubtfulRows_)
            column_.values[row] = std::round(column_.values[row] * kThousand);
    if (column_.clock) {
        unwindClock();
        column_.header.secondsPerUnit = 1;
        if (column_.header.quantity != Quantity::Duration && !column_.name.startsWith("hold", Qt::CaseInsensitive))
            column_.header.quantity = Quantity::Time;
    }
    return std::move(column_);
}

} // namespace dynoaid
