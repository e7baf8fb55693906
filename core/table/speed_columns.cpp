#include "core/table/speed_columns.h"

#include "core/table/column_choice.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

bool countsRows(const Column* column) {
    return std::ranges::adjacent_find(column->values, [](double a, double b) { return b != a + 1; }) ==
           column->values.end();
}

/// Neither nothing but zeros, nor small and of both signs like an acceleration or a gradient.
bool couldBeSpeeds(const Column* column) {
    constexpr double kSmall = 10, kNoise = 0.3;
    double least = 0, most = 0;
    for (const double value : column->values) {
        least = std::min(least, value);
        most = std::max(most, value);
    }
    return most >= kSmall || (most > 0 && least > -kNoise);
}

/// In a log of an engine, the one column whose header we do not know is most likely more of the same. Beside a single
/// other quantity, such as an acceleration, it may be the speed if it goes from about rest to a fair pace.
bool amongOtherMeasurements(const Table& table, const Column& column) {
    constexpr double kFairPace = 3, kRestShare = 0.05;
    const size_t others = columnsHolding(table, Quantity::Unrelated).size();
    double least = kNoValue, most = kNoValue;
    for (const double value : column.values) {
        least = std::fmin(least, value);
        most = std::fmax(most, value);
    }
    const bool driven = most >= kFairPace && least <= kRestShare * most;
    return column.header.role != Header::Role::Target && others > (driven ? 1U : 0U);
}

/// Whether two columns are one speed in two units, but for rounding.
bool sameSpeeds(const Column& a, const Column& b) {
    constexpr double kRoundingKmh = 0.25;
    if (!a.header.speedUnit || !b.header.speedUnit || a.header.speedUnit == b.header.speedUnit)
        return false;
    const double aKmh = kmhPer(*a.header.speedUnit), bKmh = kmhPer(*b.header.speedUnit);
    return std::ranges::equal(a.values, b.values, [&](double x, double y) {
        return std::isnan(x) == std::isnan(y) && !(std::abs(x * aKmh - y * bKmh) > kRoundingKmh);
    });
}

} // namespace

std::vector<const Column*> speedCandidates(const Table& table, const Answers& answers) {
    // One with a slip in every cell is still the speed, and its first cell is what to report.
    Columns speeds;
    for (const Column& column : table.columns)
        if (column.header.quantity == Quantity::Speed)
            speeds.push_back(&column);
    prefer(speeds, [](const Column* speed) { return speed->hasNumbers(); });
    if (speeds.size() > 1) // A single figure beside the table, such as the average.
        prefer(speeds, [](const Column* speed) {
            return std::ranges::count_if(speed->values, [](double value) { return !std::isnan(value); }) > 1 ||
                   !speed->texts.empty() || speed->sparse;
        });
    if (!speeds.empty()) {
        std::erase_if(speeds, [](const Column* speed) { return speed->header.role == Header::Role::Limit; });
        return speeds;
    }
    const Column* time = answers.timeColumn.isEmpty()
                             ? timeWithoutHeader(table)
                             : &answeredColumn(table, answers.timeColumn, Question::About::TimeColumn);
    speeds = numericColumns(table, [&](const Column& column) {
        return column.header.quantity == Quantity::Unknown && std::isnan(column.header.secondsPerUnit) &&
               &column != time;
    });
    if (speeds.size() > 1) {
        const bool timeFound = time || !columnsHolding(table, Quantity::Time).empty();
        prefer(speeds, [&](const Column* speed) { return timeFound ? !countsRows(speed) : !keepsRising(speed); });
        prefer(speeds, couldBeSpeeds);
    }
    if (speeds.size() == 1 && amongOtherMeasurements(table, *speeds.front()))
        speeds.clear();
    return speeds;
}

const Column& chooseSpeed(const Table& table, const Answers& answers, std::vector<const Column*> candidates) {
    if (!answers.column.isEmpty())
        return answeredColumn(table, answers.column, Question::About::Column);
    const auto sameAsFirst = [&](const Column* other) { return sameSpeeds(*candidates.front(), *other); };
    if (!candidates.empty() && std::all_of(candidates.begin() + 1, candidates.end(), sameAsFirst))
        return *candidates.front();
    if (!candidates.empty())
        throw Question(table.file, Question::About::Column, QObject::tr("several columns may be the speed"),
                       choicesFor(table, candidates));
    candidates = numericColumns(table, [](const Column& column) { return column.header.quantity != Quantity::Time; });
    if (candidates.empty())
        throw InputError(table.file, QObject::tr("it has no column of speeds; add one headed speed_kmh or speed_mph"));
    throw Question(table.file, Question::About::Column, QObject::tr("no column is headed as the speed to use"),
                   choicesFor(table, candidates));
}

std::optional<SpeedUnit> statedUnit(const Table& table, const Column& speed, const Answers& answers) {
    const auto inHeader = speed.header.speedUnit;
    if (speed.header.foreignUnit)
        throw InputError(table.file, QObject::tr("%1 is in a unit that cannot be read; convert it to km/h, mph or m/s")
                                         .arg(inQuotes(speed.name)));
    if (inHeader && answers.unit && inHeader != answers.unit)
        throw InputError(table.file,
                         QObject::tr("%1 is in %2, but --unit says %3; leave --unit out or correct the header")
                             .arg(inQuotes(speed.name), symbolOf(*inHeader), optionNameOf(*answers.unit)));
    if (inHeader || answers.unit)
        return inHeader ? inHeader : answers.unit;
    std::optional<SpeedUnit> inNotes;
    for (const QString& note : table.notes) {
        const auto unit = speedUnitInNote(note);
        if (unit && inNotes && unit != inNotes)
            return {};
        inNotes = unit ? unit : inNotes;
    }
    return inNotes;
}

Question unitQuestion(const Table& table, const Column& speed) {
    if (speed.named && speed.header.quantity == Quantity::Unknown)
        return {
            table.file, Question::About::Unit,
            QObject::tr("%1 is not headed as a speed; if it is one, its unit is not stated").arg(inQuotes(speed.name))};
    return {table.file, Question::About::Unit,
            QObject::tr("the unit of the speeds in %1 is not stated").arg(inQuotes(speed.name))};
}

} // namespace dynoaid
