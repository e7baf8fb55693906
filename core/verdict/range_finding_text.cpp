#include "core/verdict/range_finding_text.h"

#include "core/verdict/finding_text.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

QString batteryGapSentence(const Finding& f) {
    const QString sentence = f.value > f.limit
                                 ? QObject::tr("Gaps in the battery's current or voltage: %1, the longest %2 s from %3 "
                                               "s. The energy of that stretch is not known.")
                                 : QObject::tr("Gaps in the battery's current or voltage: %1, the longest %2 s from %3 "
                                               "s. They were bridged by straight lines.");
    return sentence.arg(QString::number(f.count), figureText(f.value, 1), figureText(f.timeS, 1));
}

QString atMost(double limit) {
    return std::isnan(limit) ? QObject::tr("as advised") : QObject::tr("at most %1").arg(limit);
}

} // namespace

QString rangeSentence(const Finding& f) {
    using enum Finding::Kind;
    const QString value = figureText(f.value, 1), time = figureText(f.timeS, 1);
    switch (f.kind) {
    case BreakOff:
        return f.value < f.limit ? QObject::tr("The run ends after %1 s, before its break-off.").arg(value)
                                 : QObject::tr("There was no break-off in the %1 s that were laid out; correct the "
                                               "vehicle's battery_kwh, or give the chain a higher repeat.")
                                       .arg(value);
    case BatteryGaps:
        return batteryGapSentence(f);
    case BatteryGapsInStops:
        return QObject::tr("The battery was not measured for %1 s while the vehicle stood in a break, hold or pause. "
                           "What it gave then is left out.")
            .arg(value);
    case BatteryRate:
        return QObject::tr("The battery's current was sampled at %1 Hz, slower than the %2 Hz that the WLTP demands.")
            .arg(f.value, 0, 'g', 2)
            .arg(f.least);
    case BatterySign:
        return QObject::tr("The battery's power does not follow the driving, so the sign that prevails was taken for "
                           "discharge. Check that these are the traction battery's channels.");
    case NoBattery:
        return QObject::tr("The battery's current and voltage were not measured, so there is no energy.");
    case NotFloored:
        return f.voids() ? QObject::tr("The vehicle did not move off at %1 s, and no full throttle shows that it could "
                                       "not, so that is no break-off.")
                               .arg(time)
                         : QObject::tr(
                               "The throttle was not full at the break-off, so the vehicle may have had more to give.");
    case StopAfterBreakOff:
        return QObject::tr("The vehicle was still moving %1 s after the break-off.").arg(f.limit);
    case Breaks:
        return (f.voids()
                    ? QObject::tr("The breaks lasted %1 s in all (allowed: at most %2 s).").arg(value).arg(f.limit)
                    : QObject::tr("The breaks lasted %1 s in all. Beyond 300 km at constant speed, the manufacturer "
                                  "says how long they may be.")
                          .arg(value));
    case RunUp:
        return std::isnan(f.value)
                   ? QObject::tr("The constant speed was not reached within %1 s.").arg(f.limit)
                   : QObject::tr("After the break at %1 s, it took %2 s to reach the speed (allowed: at most %3 s).")
                         .arg(time, value)
                         .arg(f.limit);
    case SteadyDistance:
        return QObject::tr("The constant speed ended after %1 km of %2 km.").arg(figureText(f.value, 2)).arg(f.least);
    case EnergyLeft:
        return QObject::tr(
                   "%1 % of the usable energy was left after the second dynamic segment (allowed: at most %2 %).")
            .arg(value)
            .arg(f.limit);
    case RangeTestChoice:
        if (std::isnan(f.value))
            return QObject::tr("The range is over three cycles (%1 km), so the WLTP asks for the shortened test.")
                .arg(figureText(f.limit, 1));
        return std::isnan(f.limit)
                   ? QObject::tr(
                         "The range of %1 km is under three cycles (%2 km), so the WLTP asks for consecutive cycles.")
                         .arg(value, figureText(f.least, 1))
                   : QObject::tr(
                         "The range of %1 km is three cycles (%2 km) or more, so the WLTP asks for the shortened test.")
                         .arg(value, figureText(f.limit, 1));
    case NoRange:
        return QObject::tr("No cycle was driven whole before the break-off, so there is no range.");
    case OtherCapacity:
        return QObject::tr("The battery gave %1 kWh up to the break-off, but the vehicle's file says %2 kWh.")
            .arg(value)
            .arg(f.limit);
    default:
        return {};
    }
}

QStringList rangeCheckCells(const Finding& f) {
    using enum Finding::Kind;
    const QString value = figureText(f.value, 1);
    switch (f.kind) {
    case BreakOff:
        return {QObject::tr("Break-off at, s"), figureText(f.timeS, 1), QObject::tr("ends the test")};
    case BatteryGaps:
        return {QObject::tr("Longest gap in the battery's signal, s"), value, atMost(f.limit)};
    case BatteryRate:
        return {QObject::tr("Battery's sampling rate, Hz"), value, QObject::tr("at least %1").arg(f.least)};
    case NoBattery:
        return {QObject::tr("Battery's current and voltage"), QObject::tr("none"), QObject::tr("measured")};
    case NotFloored:
        return {QObject::tr("Throttle at the break-off, %"), figureText(f.value, 0), QObject::tr("full")};
    case StopAfterBreakOff:
        return {QObject::tr("Standstill after the break-off, s"), value, atMost(f.limit)};
    case Breaks:
        return {QObject::tr("Breaks in all, s"), value, atMost(f.limit)};
    case RunUp:
        return {QObject::tr("Run-up to the constant speed, s"), value, atMost(f.limit)};
    case SteadyDistance:
        return {QObject::tr("At constant speed, km"), figureText(f.value, 2), QString::number(f.least)};
    case EnergyLeft:
        return {QObject::tr("Energy left after the second dynamic segment, %"), value, atMost(f.limit)};
    case RangeTestChoice:
        return {QObject::tr("Range for this kind of test, km"), value,
                std::isnan(f.limit) ? QObject::tr("at least %1").arg(figureText(f.least, 1))
                                    : QObject::tr("under %1").arg(figureText(f.limit, 1))};
    case NoRange:
        return {QObject::tr("Cycles driven whole"), "0", QObject::tr("at least %1").arg(1)};
    default:
        return {};
    }
}

QString rangeText(double km) {
    return figureText(km, km < 1 ? 2 : km < 10 ? 1 : 0);
}

} // namespace dynoaid
