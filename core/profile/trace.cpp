#include "core/profile/trace.h"

#include "core/profile/events.h"
#include "core/profile/recognise.h"
#include "core/profile/route_table.h"
#include "core/table/speed_columns.h"
#include "core/table/taken_text.h"

#include <QObject>

#include <algorithm>
#include <numbers>

namespace dynoaid {
namespace {

struct Points {
    Cycle profile;                ///< Its speeds are still in the file's unit.
    std::vector<size_t> rows;     ///< Of each point. Kept only if there is a gradient or a route to read.
    std::vector<double> rowTimeS; ///< NaN for a row that is not part of the profile.
};

QString secondsText(double seconds) {
    return QString::number(seconds, 'g', 12) + " s";
}

/// The rows from the first speed to the last. Where cycles stand side by side, a shorter one ends in empty cells, and a
/// logger has no speed until its link to the car is up.
std::pair<size_t, size_t> rowsOfTrace(const Table& table, const Column& speed, QStringList& warnings) {
    const auto lacksSpeed = [&](size_t row) {
        return std::isnan(speed.values[row]) && meansNoValue(speed.textAt(row));
    };
    size_t begin = 0, end = table.rowCount();
    while (end > 0 && lacksSpeed(end - 1))
        --end;
    while (begin < end && lacksSpeed(begin) && !hasEvent(table, begin))
        ++begin;
    const bool textsBefore = !speed.texts.empty() && speed.texts.front().row < begin;
    if (begin > 0 && (!speed.sparse || textsBefore))
        warnings << QObject::tr("it has no speed before line %1, so the trace starts there").arg(table.lines[begin]);
    if (end > 0 && !speed.texts.empty() && speed.texts.back().row >= end)
        warnings << QObject::tr("it has no speed after line %1, so the trace ends there").arg(table.lines[end - 1]);
    return {begin, end};
}

void countFromZero(std::vector<double>& timeS) {
    constexpr double kTicksPerS = 1e6; // Subtracting leaves rounding in the last digits.
    const auto first = std::ranges::find_if(timeS, [](double value) { return !std::isnan(value); });
    const double startS = first == timeS.end() ? 0 : *first;
    if (startS != 0)
        for (double& value : timeS)
            value = std::round((value - startS) * kTicksPerS) / kTicksPerS;
}

void addPoint(Points& points, const Table& table, size_t row, double speed, bool keepRows) {
    constexpr double kSameSpeed = 1e-6;
    Cycle& profile = points.profile;
    const double timeS = points.rowTimeS[row];
    if (std::abs(speed) > kMostSpeed)
        throw table.errorAt(row,
                            QObject::tr("no vehicle drives at %1; check that this is the column of speeds").arg(speed));
    if (profile.timeS.empty() || timeS > profile.timeS.back()) {
        profile.timeS.emplace_back(timeS);
        profile.speedKmh.emplace_back(speed);
        if (keepRows)
            points.rows.push_back(row);
    } else if (std::abs(speed - profile.speedKmh.back()) > kSameSpeed) {
        throw table.errorAt(
            row, QObject::tr(
                     "the time is that of the row before, but the speed jumps from %1 to %2; give the change some time")
                     .arg(profile.speedKmh.back())
                     .arg(speed));
    }
}

Points pointsOf(const Table& table, const Column& speed, const Column* time, const Answers& answers, bool keepRows) {
    Points points{.rowTimeS = secondsOf(table, time, answers)};
    points.profile.warnings = table.warnings;
    const auto [begin, rows] = rowsOfTrace(table, speed, points.profile.warnings);
    std::fill_n(points.rowTimeS.begin(), begin, kNoValue);
    std::fill(points.rowTimeS.begin() + ptrdiff_t(rows), points.rowTimeS.end(), kNoValue);
    countFromZero(points.rowTimeS);
    points.profile.timeS.reserve(rows);
    points.profile.speedKmh.reserve(rows);
    size_t last = begin;
    for (size_t row = begin; row < rows; ++row) {
        const double timeS = points.rowTimeS[row];
        if (time && std::isnan(timeS)) {
            if (!time->emptyAt(row) || !speed.emptyAt(row) || hasEvent(table, row))
                throw table.notANumber(*time, row);
            continue;
        }
        if (time && timeS < points.rowTimeS[last])
            throw table.errorAt(row, QObject::tr("the time goes back from %1 to %2; correct it or sort the rows")
                                         .arg(time->values[last], 0, 'g', 12)
                                         .arg(time->values[row], 0, 'g', 12));
        if (timeS > kLongestProfileS)
            throw table.errorAt(row, QObject::tr("a profile may last %1 at most; check the unit of the times")
                                         .arg(secondsText(kLongestProfileS)));
        last = row;
        if (!std::isnan(speed.values[row]))
            addPoint(points, table, row, speed.values[row], keepRows);
        else if (!speed.emptyAt(row) || points.profile.timeS.empty() || !(speed.sparse || hasEvent(table, row)))
            throw table.notANumber(speed, row);
    }
    if (points.profile.timeS.size() < 2)
        throw InputError(table.file,
                         QObject::tr("a profile needs speeds at two times or more, and %1 is empty or has only one")
                             .arg(inQuotes(speed.name)));
    return points;
}

/// Null if the road is level.
const Column* gradeColumn(const Table& table) {
    const auto found = std::ranges::find_if(table.columns, [](const Column& column) {
        return column.header.quantity == Quantity::Grade &&
               std::ranges::any_of(column.values, [](double value) { return std::abs(value) > 0; });
    });
    return found == table.columns.end() ? nullptr : &*found;
}

/// Bare speeds need no step if they are a known cycle at 1 s.
const Column* timeOrStep(const Table& table, const Column& speed, const Answers& answers,
                         const std::vector<Cycle>& known) {
    try {
        return chooseTime(table, speed, answers);
    } catch (const Question& question) {
        if (question.about != Question::About::Step && question.about != Question::About::TimeColumn)
            throw;
        if (std::ranges::any_of(table.columns,
                                [](const Column& each) { return each.header.quantity == Quantity::Duration; }))
            throw InputError(table.file, QObject::tr("its segments have a duration but not both a start and an end "
                                                     "speed; give both, or a column time_s"));
        if (question.about == Question::About::Step && speed.texts.empty() &&
            nearestCycle(pointsOf(table, speed, nullptr, answers, false).profile, known).exact())
            return nullptr;
        throw;
    }
}

SpeedUnit unitOfKnownCycle(const Cycle& unscaled, const Table& table, const Column& speed,
                           const std::vector<Cycle>& known) {
    const Match match = nearestCycle(unscaled, known);
    if (match.exact())
        return match.unit;
    const Question question = unitQuestion(table, speed);
    if (!match.cycle)
        throw Question(question);
    throw Question(table.file, question.about,
                   QObject::tr("%1 (in %2 they are near %3, but not the same)")
                       .arg(question.cause, symbolOf(match.unit), match.cycle->title));
}

} // namespace

Cycle cycleFromTable(const Table& table, const Answers& answers, const std::vector<Cycle>& known) {
    const Column& speed = chooseSpeed(table, answers, speedCandidates(table, answers));
    const Column* time = timeOrStep(table, speed, answers, known);
    Points points = pointsOf(table, speed, time, answers, gradeColumn(table) || table.find(kRouteColumn));
    Cycle& profile = points.profile;

    const auto stated = statedUnit(table, speed, answers);
    profile.unit = stated ? *stated : unitOfKnownCycle(profile, table, speed, known);
    for (double& value : profile.speedKmh)
        value *= kmhPer(profile.unit);
    profile.taken = columnsTaken(table, speed, profile.unit, time, answers);
    profile.gradePct = gradesOf(table, points.rows, profile.warnings);
    profile.routeM = routePlacesOf(table, points.rows);
    readEvents(profile, table, points.rowTimeS);
    tidyEvents(profile);
    return std::move(profile);
}

std::vector<double> gradesOf(const Table& table, const std::vector<size_t>& rows, QStringList& warnings) {
    const Column* grade = gradeColumn(table);
    if (!grade)
        return {};

    // FASTSim gives the rise over the run, and is known by its other columns.
    const bool fraction = table.find("cycGrade") ||
                          (grade->name == "grade" && (table.find("mps") || table.find("speed_meters_per_second")));
    if (!grade->header.percent && !grade->header.degrees && !fraction) {
        warnings << QObject::tr("the gradient in %1 was left out, as its unit is not stated; head it grade_pct")
                        .arg(inQuotes(grade->name));
        return {};
    }
    constexpr double kSteepestPct = 1000;
    std::vector<double> values = table.numbers(*grade);
    for (size_t row = 1; grade->sparse && row < values.size(); ++row)
        values[row] = std::isnan(values[row]) ? values[row - 1] : values[row];
    std::vector<double> grades;
    double gradePct = 0; // An empty cell keeps the gradient.
    for (const size_t row : rows) {
        if (const double value = values[row]; !std::isnan(value))
            gradePct = grade->header.percent
                           ? value
                           : 100 * (grade->header.degrees ? std::tan(value * std::numbers::pi / 180) : value);
        if (std::abs(gradePct) > kSteepestPct)
            throw table.errorAt(row, QObject::tr("no road has a gradient of %1 %; correct it").arg(gradePct));
        grades.push_back(gradePct);
    }
    return grades;
}

} // namespace dynoaid
