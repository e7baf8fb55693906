#include "core/draft/drivability.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

// Of the standard cycles US06 speeds up hardest, at 3.8 m/s² and 49 W for each kg, and Artemis brakes at 4.1 m/s².
constexpr double kHardAccelMps2 = 4;
constexpr double kHardBrakingMps2 = 4.5;
constexpr double kHardWattsPerKg = 60;
constexpr double kHardKmh = 250;
constexpr double kHardGradePct = 35;
/// A smaller change is within any band, however quick it is.
constexpr double kSlightKmh = 1;

QString tenths(double value) {
    return QString::number(value, 'f', 1);
}

} // namespace

QString doubtAbout(const RowPlace& stretch, double gradePct, const Vehicle& vehicle, SpeedUnit unit) {
    const double topKmh = std::max(stretch.fromKmh, stretch.toKmh);
    const double accelMps2 = std::abs(stretch.toKmh - stretch.fromKmh) > kSlightKmh ? stretch.accelMps2() : 0;
    const auto speed = [&](double kmh) { return tenths(kmh / kmhPer(unit)) + ' ' + symbolOf(unit); };
    if (accelMps2 > kHardAccelMps2)
        return QObject::tr("%1 m/s² is harder than any standard cycle, and tyres may slip on the roller")
            .arg(tenths(accelMps2));
    if (accelMps2 < -kHardBrakingMps2)
        return QObject::tr("braking at %1 m/s² is harder than any standard cycle, and wheels may lock")
            .arg(tenths(-accelMps2));
    if (stretch.toKmh < 0)
        return QObject::tr("%1 is backwards").arg(speed(stretch.toKmh));
    if (stretch.toKmh > vehicle.topSpeedKmh)
        return QObject::tr("%1 is above the top speed of %2, which is %3")
            .arg(speed(stretch.toKmh), vehicle.name, speed(vehicle.topSpeedKmh));
    if (stretch.toKmh > kHardKmh)
        return QObject::tr("%1 is more than most dynos and tyres allow").arg(speed(stretch.toKmh));
    if (std::abs(gradePct) > kHardGradePct)
        return QObject::tr("a gradient of %1 % is steeper than any road").arg(tenths(gradePct));

    const double topMps = topKmh / kKmhPerMps;
    const double wattsPerKg = (accelMps2 + kGravityMps2 * std::sin(std::atan(gradePct / 100))) * topMps;
    if (!(vehicle.massKg > 0 && vehicle.ratedPowerKw > 0))
        return wattsPerKg > kHardWattsPerKg
                   ? QObject::tr("it needs %1 kW for each tonne, which is more than any standard cycle")
                         .arg(std::round(wattsPerKg))
                   : QString();
    const double neededKw = (wattsPerKg * vehicle.massKg + vehicle.roadLoadN(topKmh) * topMps) / 1000;
    if (neededKw > vehicle.ratedPowerKw)
        return QObject::tr("it needs %1 kW at the wheels, and %2 is rated at %3 kW")
            .arg(tenths(neededKw), vehicle.name, tenths(vehicle.ratedPowerKw));
    return {};
}

} // namespace dynoaid
