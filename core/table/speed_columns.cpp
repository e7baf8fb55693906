#include "core/table/speed_columns.h"

#include "core/base/median.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

using Columns = std::vector<const Column*>;

template <class Test>
Columns numericColumns(const Table& table, const Test& test) {
    Columns found;
    for (const Column& column : table.columns)
        if (test(column) && column.hasNumbers())
            found.push_back(&column);
    return found;
}

Columns columnsHolding(const Table& table, Quantity quantity) {
    return numericColumns(table, [&](const Column& column) { return column.header.quantity == quantity; });
}

/// Keeps those that pass, unless none does.
template <class Test>
void prefer(Columns& columns, const Test& test) {
    if (std::ranges::any_of(columns, test))
        std::erase_if(columns, [&](const Column* column) { return !test(column); });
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

/// Whether it never falls, and ends higher than it began.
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

/// As times and row numbers do. Repeated times are allowed for, since tables mark a gear change with one.
bool keepsRising(const Column* column) {
    size_t up = 0, level = 0;
    for (size_t row = 1; row < column->values.size(); ++row) {
        up += column->values[row] > column->values[row - 1];
        level += column->values[row] == column->values[row - 1];
    }
    return up > level && rises(column);
}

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

/// Whether two columns are one time, from another start or in another unit.
bool sameTimes(const Column& a, const Column& b) {
    constexpr double kRoundingS = 1e-3;
    const auto elapsedS = [](const Column& column, size_t row) {
        const double scale = std::isnan(column.header.secondsPerUnit) ? 1 : column.header.secondsPerUnit;
        return (column.values[row] - column.values.front()) * scale;
    };
    for (size_t row = 0; row < a.values.size(); ++row)
        if (!(std::abs(elapsedS(a, row) - elapsedS(b, row)) < kRoundingS))
            return false;
    return true;
}

/// Where cycles stand side by side, each has its own times to its left.
void preferNearest(Columns& times, const Table& table, const Column& speed) {
    const Column* begin = &speed;
    while (begin != table.columns.data() && std::ranges::find(times, begin) == times.end())
        --begin;
    const auto endsCycle = [](const Column& column) {
        return (column.header.quantity == Quantity::Speed || column.header.quantity == Quantity::Unknown) &&
               column.hasNumbers();
    };
    while (begin != table.columns.data() && !endsCycle(*(begin - 1)))
        --begin;
    if (table.columns.front().header.quantity != Quantity::Speed)
        prefer(times, [&](const Column* time) { return time >= begin && time < &speed; });
}

Columns statedTimes(const Table& table, const Column& speed) {
    Columns times = columnsHolding(table, Quantity::Time);
    // Beside "v", an "s" is the physicist's distance.
    if (plainWords(speed.name).section(' ', 0, 0) == "v")
        std::erase_if(times, [](const Column* time) { return time->name == "s"; });
    if (times.empty())
        times = numericColumns(table, [&](const Column& column) {
            const Header& header = column.header;
            const bool inSeconds = header.quantity == Quantity::Unknown && !std::isnan(header.secondsPerUnit);
            // Some call the time a duration. Real durations would not start at 0 and grow in every row.
            const bool elapsed = header.quantity == Quantity::Duration && column.values.front() == 0 &&
                                 std::ranges::adjacent_find(column.values, std::greater_equal()) == column.values.end();
            return (inSeconds || elapsed) && keepsRising(&column);
        });
    std::erase(times, &speed);
    preferNearest(times, table, speed);
    if (times.size() > 1) {
        prefer(times, rises);
        prefer(times, [](const Column* time) { return time->name == "time_s"; });
        prefer(times, [](const Column* time) { return !time->clock; });
    }
    return times;
}

/// Without a header, the first column is the time if no other could be.
const Column* timeWithoutHeader(const Table& table) {
    const Columns all = numericColumns(table, [](const Column&) { return true; });
    if (all.size() < 2 || std::ranges::any_of(table.columns, &Column::named))
        return nullptr;
    if (all.size() == 2)
        return rises(all[1]) && !rises(all[0]) ? all[1] : all[0];
    return rises(all[0]) && std::ranges::count_if(all, rises) == 1 ? all[0] : nullptr;
}

/// Whether the steps are more likely milliseconds, hours or days.
bool unlikeSeconds(const Column& time) {
    constexpr double kLeastLikelyStep = 0.0009, kMostLikelyEvenStep = 9.5, kMostLikelyStep = 499;
    constexpr size_t kManySteps = 20;
    constexpr double kLatestUnixTimeS = 1e10;
    if (time.values.front() > kLatestUnixTimeS)
        return true;
    std::vector<double> steps;
    for (size_t row = 1; row < time.values.size(); ++row)
        if (const double step = time.values[row] - time.values[row - 1]; step > 0)
            steps.push_back(step);
    if (steps.size() < 2)
        return false;
    const double usual = medianInPlace(steps);
    // Corner points are far apart too, but not evenly.
    const auto even =
        size_t(std::ranges::count_if(steps, [&](double step) { return std::abs(step - usual) < usual / 4; }));
    return usual < kLeastLikelyStep || usual > kMostLikelyStep ||
           (usual > kMostLikelyEvenStep && steps.size() >= kManySteps && 3 * even > 2 * steps.size());
}

double secondsPerUnitOf(const Table& table, const Column& time, const Answers& answers) {
    const double stated = time.header.secondsPerUnit;
    if (answers.secondsPerUnit && !std::isnan(stated) && stated != *answers.secondsPerUnit)
        throw InputError(table.file,
                         QObject::tr("%1 states another unit than --time-unit; leave that out or correct the header")
                             .arg(inQuotes(time.name)));
    if (answers.secondsPerUnit || !std::isnan(stated))
        return answers.secondsPerUnit.value_or(stated);
    if (time.header.foreignUnit || std::ranges::any_of(table.notes, noteSpeaksOfOtherTimeUnit) || unlikeSeconds(time))
        throw Question(table.file, Question::About::TimeUnit,
                       QObject::tr("the times in %1 may not be seconds").arg(inQuotes(time.name)));
    return 1;
}

/// A step does not help where the distance comes first: the rows are then metres apart.
void refuseIfByDistance(const Table& table, const Column& speed, const Answers& answers) {
    Columns distances = columnsHolding(table, Quantity::Distance);
    if (const Column* physicists = table.find("s"))
        distances.push_back(physicists);
    if (std::ranges::any_of(distances, [&](const Column* distance) { return !answers.stepS || distance < &speed; }))
        throw InputError(
            table.file,
            QObject::tr("it gives the speed against distance, and a trace needs it against time; add a column time_s"));
}

} // namespace

QString choiceFor(const Table& table, const Column& column) {
    const bool unique = std::ranges::count(table.columns, column.name, &Column::name) == 1;
    return unique && column.named ? column.name : QString::number(&column - table.columns.data() + 1);
}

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
                   !speed->texts.empty();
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
    return {table.file, Question::About::Unit,
            QObject::tr("the unit of the speeds in %1 is not stated").arg(inQuotes(speed.name))};
}

const Column* chooseTime(const Table& table, const Column& speed, const Answers& answers) {
    if (!answers.timeColumn.isEmpty()) {
        const Column& time = answeredColumn(table, answers.timeColumn, Question::About::TimeColumn);
        if (&time == &speed)
            throw InputError(table.file,
                             QObject::tr("%1 cannot be both the time and the speed").arg(inQuotes(time.name)));
        return &time;
    }
    Columns times = statedTimes(table, speed);
    const auto sameAsFirst = [&](const Column* other) { return sameTimes(*times.front(), *other); };
    if (!times.empty() && std::all_of(times.begin() + 1, times.end(), sameAsFirst))
        return times.front();
    if (!times.empty())
        throw Question(table.file, Question::About::TimeColumn, QObject::tr("several columns may be the time"),
                       choicesFor(table, times));
    for (const Column& column : table.columns)
        if (column.header.quantity == Quantity::Time && !column.hasNumbers() && !column.texts.empty())
            throw table.notANumber(column, column.texts.front().row);
    refuseIfByDistance(table, speed, answers);
    if (answers.stepS)
        return nullptr;
    if (const Column* first = timeWithoutHeader(table); first && first != &speed)
        return first;
    times = numericColumns(table, [&](const Column& column) { return &column != &speed && rises(&column); });
    if (times.empty())
        throw Question(table.file, Question::About::Step, QObject::tr("it has no column of times"));
    throw Question(table.file, Question::About::TimeColumn, QObject::tr("no column is headed as the time"),
                   choicesFor(table, times));
}

std::vector<double> secondsOf(const Table& table, const Column* time, const Answers& answers) {
    if (!time) {
        std::vector<double> seconds(table.rowCount());
        for (size_t row = 0; row < seconds.size(); ++row)
            seconds[row] = double(row) * answers.stepS.value_or(1);
        return seconds;
    }
    constexpr double kTimeOfDayFromS = 3600;
    constexpr double kClockTicksPerS = 1e6; // A date's seconds are so large that finer digits are rounding.
    std::vector<double> seconds = time->values;
    const double scale = secondsPerUnitOf(table, *time, answers);
    const auto first = std::ranges::find_if(seconds, [](double value) { return !std::isnan(value); });
    if (time->clock && first != seconds.end() && *first >= kTimeOfDayFromS) {
        const double startS = *first;
        for (double& value : seconds)
            value = std::round((value - startS) * kClockTicksPerS) / kClockTicksPerS;
    } else if (scale != 1) {
        // Dividing by 1000 gives the nearest double, where multiplying by 0.001 may not.
        const double perSecond = std::round(1 / scale);
        for (double& value : seconds)
            value = scale < 1 ? value / perSecond : value * scale;
    }
    return seconds;
}

} // namespace dynoaid
