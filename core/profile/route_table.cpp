#include "core/profile/route_table.h"

#include "core/profile/events.h"
#include "core/profile/route.h"
#include "core/profile/trace.h"
#include "core/table/speed_columns.h"

#include <QObject>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// Rows nearer than this are at one place, as where a table marks a step with two of them.
constexpr double kOnePlaceM = 1e-3;
/// Slower than this is a standstill that was rounded badly, and would take hours for a few metres.
constexpr double kStandingKmh = 0.01;

double metresPerUnitOf(const Table& table, const Column& distance) {
    if (!std::isnan(distance.header.metresPerUnit))
        return distance.header.metresPerUnit;
    throw InputError(table.file, QObject::tr("the unit of the distances in %1 is not stated; head it distance_m, "
                                             "distance_km or distance_mi, or add a column time_s")
                                     .arg(inQuotes(distance.name)));
}

QString lengthUnitText(double metresPerUnit) {
    return metresPerUnit < 1 ? "ft" : metresPerUnit == 1 ? "m" : metresPerUnit == 1000 ? "km" : "mi";
}

/// For each row. 0 where it does not stop.
std::vector<double> stopSecondsOf(const Table& table) {
    static const QRegularExpression kStop("^(?:stops?|dwell|halt|wait|standstill|haltezeit|standzeit)(?: time| "
                                          "duration)?(?: in)?(?: s| secs?| seconds| mins?| minutes)?$");
    const auto stops = std::ranges::find_if(
        table.columns, [](const Column& column) { return plainWords(column.name).contains(kStop); });
    if (stops == table.columns.end())
        return std::vector<double>(table.rowCount());
    const double secondsPerUnit = std::isnan(stops->header.secondsPerUnit) ? 1 : stops->header.secondsPerUnit;
    std::vector<double> seconds = table.numbers(*stops);
    for (size_t row = 0; row < seconds.size(); ++row) {
        if (seconds[row] < 0)
            throw table.errorAt(row, QObject::tr("a stop cannot last %1; correct it").arg(seconds[row]));
        seconds[row] = std::isnan(seconds[row]) ? 0 : seconds[row] * secondsPerUnit;
    }
    return seconds;
}

/// Those that have a distance, which must not fall.
std::vector<size_t> rowsOfRoute(const Table& table, const Column& distance, const Column& speed) {
    std::vector<size_t> rows;
    for (size_t row = 0; row < table.rowCount(); ++row) {
        if (std::isnan(distance.values[row])) {
            if (!distance.emptyAt(row) || !speed.emptyAt(row) || hasEvent(table, row))
                throw table.notANumber(distance, row);
            continue;
        }
        if (!rows.empty() && distance.values[row] < distance.values[rows.back()])
            throw table.errorAt(
                row, QObject::tr("the distance goes back from %1 to %2; it must count from the start of the route")
                         .arg(distance.values[rows.back()], 0, 'g', 12)
                         .arg(distance.values[row], 0, 'g', 12));
        if (std::isnan(speed.values[row]) && (rows.empty() || !speed.emptyAt(row)))
            throw table.notANumber(speed, row);
        if (speed.values[row] < 0 || speed.values[row] > kMostSpeed)
            throw table.errorAt(row, QObject::tr("no route is driven at %1; check that this is the column of speeds")
                                         .arg(speed.values[row]));
        rows.push_back(row);
    }
    return rows;
}

struct RouteRows {
    std::vector<Waypoint> waypoints;
    std::vector<size_t> rows;
    std::vector<size_t> waypointOfRow; ///< For each of `rows`.
    QStringList warnings;
};

RouteRows readRouteRows(const Table& table, const Column& distance, const Column& speed, double metresPerUnit,
                        SpeedUnit unit) {
    RouteRows route{.rows = rowsOfRoute(table, distance, speed), .warnings = table.warnings};

    const std::vector<double> gradePct = gradesOf(table, route.rows, route.warnings), stopS = stopSecondsOf(table);
    const HoldColumns holds(table);
    std::vector<Waypoint>& waypoints = route.waypoints;
    double kmh = 0; // An empty cell keeps the last speed that is not a stop.
    for (size_t i = 0; i < route.rows.size(); ++i) {
        const size_t row = route.rows[i];
        const double atM = (distance.values[row] - distance.values[route.rows.front()]) * metresPerUnit;
        if (waypoints.empty() || atM >= waypoints.back().atM + kOnePlaceM)
            waypoints.push_back({atM});
        const double ownKmh = speed.values[row] * kmhPer(unit);
        const bool stands = ownKmh < kStandingKmh;
        kmh = ownKmh >= kStandingKmh ? ownKmh : kmh;
        Waypoint& here = waypoints.back();
        here.kmh = stands ? 0 : kmh;
        here.gradePct = gradePct.empty() ? 0 : gradePct[i];
        here.stopS += stopS[row];
        here.stops = here.stops || stands || stopS[row] > 0 || holds.at(row);
        route.waypointOfRow.push_back(waypoints.size() - 1);
    }
    if (waypoints.size() < 2)
        throw InputError(
            table.file,
            QObject::tr("a route needs two distances or more, and %1 has only one").arg(inQuotes(distance.name)));
    return route;
}

/// From a row of speed 0 it sets off to the speed of the next.
void setOffAfterStops(RouteRows& route, const Table& table) {
    std::vector<Waypoint>& waypoints = route.waypoints;
    for (size_t i = 0; i + 1 < waypoints.size(); ++i) {
        waypoints[i].kmh = waypoints[i].kmh > 0 ? waypoints[i].kmh : waypoints[i + 1].kmh;
        if (waypoints[i].kmh > 0)
            continue;
        const auto next = std::ranges::lower_bound(route.waypointOfRow, i + 1) - route.waypointOfRow.begin();
        throw table.errorAt(route.rows[size_t(next)],
                            QObject::tr("the speed is 0 all the way from %1 m to %2 m; give that stretch a speed")
                                .arg(waypoints[i].atM, 0, 'g', 12)
                                .arg(waypoints[i + 1].atM, 0, 'g', 12));
    }
}

} // namespace

AccelMissing::AccelMissing(const QString& file)
    : InputError(file, QObject::tr("it gives the speed against distance; give --accel with the acceleration in m/s² at "
                                   "which to drive it, such as 1, or add a column time_s")) {}

std::optional<Cycle> routeFromTable(const Table& table, const Answers& answers, std::optional<double> accelMps2) {
    const Column& speed = chooseSpeed(table, answers, speedCandidates(table, answers));
    const Column* distance = distanceInPlaceOfTime(table, speed, answers);
    if (!distance)
        return {};
    const double metresPerUnit = metresPerUnitOf(table, *distance);
    const std::optional<SpeedUnit> unit = statedUnit(table, speed, answers);
    if (!unit)
        throw unitQuestion(table, speed);
    RouteRows route = readRouteRows(table, *distance, speed, metresPerUnit, *unit);
    setOffAfterStops(route, table);
    if (!accelMps2)
        throw AccelMissing(table.file);

    DrivenRoute driven = driveRoute(route.waypoints, *accelMps2);
    Cycle& cycle = driven.cycle;
    if (!(cycle.durationS() <= kLongestProfileS) || !std::isfinite(route.waypoints.back().atM) ||
        cycle.timeS.size() < 2)
        throw InputError(table.file, QObject::tr("the route would take longer than the limit of %1 s; check the units")
                                         .arg(qint64(kLongestProfileS)));
    if (std::ranges::all_of(cycle.gradePct, [](double gradePct) { return gradePct == 0; }))
        cycle.gradePct.clear();
    cycle.unit = *unit;
    cycle.taken = {.speed = speed.name,
                   .unit = *unit,
                   .shape = QObject::tr("against the distance in %1, in %2")
                                .arg(inQuotes(distance->name), lengthUnitText(metresPerUnit))};
    cycle.warnings = route.warnings;
    std::vector<double> rowTimeS(table.rowCount(), kNoValue);
    for (size_t i = 0; i < route.rows.size(); ++i)
        rowTimeS[route.rows[i]] = driven.arrivalS[route.waypointOfRow[i]];
    readEvents(cycle, table, rowTimeS);
    tidyEvents(cycle);
    return std::move(cycle);
}

std::vector<double> routePlacesOf(const Table& table, const std::vector<size_t>& rows) {
    const Column* column = table.find(kRouteColumn);
    std::vector<double> placesM;
    for (size_t i = 0; column && i < rows.size(); ++i) {
        const double atM = column->values[rows[i]] - column->values[rows.front()];
        if (std::isnan(atM))
            throw table.notANumber(*column, rows[i]);
        if (i > 0 && atM < placesM.back())
            throw table.errorAt(rows[i],
                                QObject::tr("%1 goes back; correct it, or take the column out").arg(column->name));
        placesM.push_back(atM);
    }
    return placesM;
}

} // namespace dynoaid
