#include "core/table/column_choice.h"
#include "core/table/speed_columns.h"

#include <QObject>

#include <algorithm>
#include <map>

namespace dynoaid {
namespace {

/// How a column moves over the rows that have a speed.
struct Gait {
    size_t rows = 0;
    size_t filled = 0;
    size_t up = 0;
    size_t level = 0;
    size_t down = 0;
    bool restarts = false;

    /// A clock with a few slips is still one, so that they are reported and no other column is taken in its place.
    bool ticks() const { return up > 0 && !restarts && down * 10 <= up + 10; }
    double levelShare() const { return double(level) / double(std::max<size_t>(up + level + down, 1)); }
};

Gait gaitOf(const Column& time, const Column& speed) {
    constexpr double kNearStart = 0.1;
    Gait gait;
    double first = kNoValue, last = kNoValue;
    for (size_t row = 0; row < time.values.size(); ++row) {
        if (std::isnan(speed.values[row]))
            continue;
        const double value = time.values[row];
        ++gait.rows;
        gait.filled += !time.emptyAt(row);
        if (std::isnan(value))
            continue;
        gait.up += value > last;
        gait.level += value == last;
        gait.down += value < last;
        gait.restarts = gait.restarts || (value < last && value - first <= kNearStart * (last - first));
        first = std::isnan(first) ? value : first;
        last = value;
    }
    return gait;
}

/// Whether two columns are one time, from another start or in another unit. A time of day may be cut to whole seconds,
/// and come from another clock.
bool sameTimes(const Column& a, const Column& b) {
    constexpr double kRoundingS = 1e-3, kClockRoundingS = 1.5, kClockDrift = 1e-3;
    const auto scale = [](const Column& time) {
        return std::isnan(time.header.secondsPerUnit) ? 1 : time.header.secondsPerUnit;
    };
    std::optional<size_t> first;
    for (size_t row = 0; row < a.values.size(); ++row) {
        if (std::isnan(a.values[row]) != std::isnan(b.values[row]))
            return false;
        if (std::isnan(a.values[row]))
            continue;
        first = first.value_or(row);
        const double aS = (a.values[row] - a.values[*first]) * scale(a),
                     bS = (b.values[row] - b.values[*first]) * scale(b);
        if (!(std::abs(aS - bS) < (a.clock || b.clock ? kClockRoundingS + kClockDrift * aS : kRoundingS)))
            return false;
    }
    return true;
}

/// A time's header without its unit, its number, and the words that it shares with the next column.
QStringList ownWords(const Table& table, const Column* time) {
    const QStringList next = time == &table.columns.back() ? QStringList() : plainWords((time + 1)->name).split(' ');
    QStringList words = plainWords(time->name).split(' ', Qt::SkipEmptyParts);
    words.removeIf([&](const QString& word) { return word.front().isDigit() || isUnit(word) || next.contains(word); });
    return words;
}

/// Where cycles or channels stand side by side, each has its own times to its left, under the same header.
/// Otherwise it says nothing that a time is near the speed.
void preferOwnTime(Columns& times, const Table& table, const Column& speed) {
    const auto after = std::ranges::upper_bound(times, &speed);
    if (after == times.begin() || table.columns.front().header.quantity == Quantity::Speed)
        return;
    const Column* nearest = *std::prev(after);
    const QStringList words = ownWords(table, nearest);
    const auto alike = [&](const Column* other) {
        return std::abs(other - nearest) > 1 && ownWords(table, other) == words;
    };
    if (std::ranges::any_of(times, alike))
        times = {nearest};
}

void keepLikeliestTimes(Columns& times, const Table& table, const Column& speed) {
    constexpr double kMoreOftenLevel = 0.2;
    prefer(times, [](const Column* time) { return !time->header.timesAPart; });
    preferOwnTime(times, table, speed);
    prefer(times, [](const Column* time) { return time->name == "time_s"; });
    if (times.size() == 1)
        return;
    std::map<const Column*, Gait> gaits;
    for (const Column* time : times)
        gaits[time] = gaitOf(*time, speed);
    prefer(times, [&](const Column* time) { return gaits[time].filled * 10 >= gaits[time].rows * 9; });
    prefer(times, [&](const Column* time) { return gaits[time].ticks(); });
    // One that often stands still while another goes on is too coarse, or times something else.
    const auto levelShare = [&](const Column* time) { return gaits[time].levelShare(); };
    const double least = levelShare(std::ranges::min(times, {}, levelShare));
    prefer(times, [&](const Column* time) { return levelShare(time) < least + kMoreOftenLevel; });
    std::ranges::stable_sort(times, {}, [&](const Column* time) { return std::pair(time->clock, levelShare(time)); });
}

/// Those that would do, the best first.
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
    if (times.size() > 1)
        keepLikeliestTimes(times, table, speed);
    // If all that is headed as a time is a lap's or the engine's, the true one may have a header that we do not know.
    if (!times.empty() && times.front()->header.timesAPart)
        for (const Column* other : columnsHolding(table, Quantity::Unknown))
            if (other != &speed && other->named && keepsRising(other) && std::ranges::count(times, other) == 0)
                times.push_back(other);
    return times;
}

/// A step does not help where the distance comes first: the rows are then metres apart.
const Column* leadingDistance(const Table& table, const Column& speed, const Answers& answers) {
    Columns distances = columnsHolding(table, Quantity::Distance);
    if (const Column* physicists = table.find("s"))
        distances.push_back(physicists);
    std::erase_if(distances, [&](const Column* distance) { return answers.stepS && distance >= &speed; });
    prefer(distances, rises);
    return distances.empty() ? nullptr : distances.front();
}

/// It is headed as that quantity, but none of its cells is a number.
bool isUnread(const Column& column, Quantity quantity) {
    return column.header.quantity == quantity && !column.hasNumbers() && !column.texts.empty();
}

} // namespace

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
        if (isUnread(column, Quantity::Time) || (isUnread(column, Quantity::Distance) && !answers.stepS))
            throw table.notANumber(column, column.texts.front().row);
    if (leadingDistance(table, speed, answers))
        throw InputError(
            table.file,
            QObject::tr("it gives the speed against distance, and a log needs it against time; add a column time_s"));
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

const Column* distanceInPlaceOfTime(const Table& table, const Column& speed, const Answers& answers) {
    const Column* distance = leadingDistance(table, speed, answers);
    const bool replacesTime =
        distance && answers.timeColumn.isEmpty() && statedTimes(table, speed).empty() &&
        std::ranges::none_of(table.columns, [](const Column& column) { return isUnread(column, Quantity::Time); });
    return replacesTime ? distance : nullptr;
}

} // namespace dynoaid
