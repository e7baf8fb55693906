#include "ui/vehicles/vehicle_tips.h"

#include <QHash>
#include <QObject>

namespace dynoaid {

QString tipOnVehicleKey(const QString& key) {
    static const QHash<QString, QString> kTips{
        {"vin", QObject::tr("The vehicle identification number, for the record")},
        {"test_mass_kg", QObject::tr("TM: the mass that the dyno simulates")},
        {"running_order_mass_kg",
         QObject::tr(
             "With fuel, and a driver or rider of 75 kg. It decides the WLTC's class and the WMTC's shift speeds.")},
        {"rated_power_kw", QObject::tr("By default the peak of the full-load curve")},
        {"top_speed_kmh", QObject::tr("As declared. From 120 km/h, class 3 is 3b.")},
        {"battery_kwh", QObject::tr("The usable energy, from which a range test is planned")},
        {"road_load", QObject::tr("The target coefficients, not those set on the dyno. lbf is pounds of force.")},
        {"f0", QObject::tr("The road load is F0 + F1 v + F2 v², or A + B v + C v². This is its constant part.")},
        {"f1", QObject::tr("The part of the road load that grows with the speed. It may be negative.")},
        {"f2", QObject::tr("The part of the road load that grows with the square of the speed")},
        {"rpm_per_kmh", QObject::tr("n/v: the engine's revolutions per minute at 1 km/h, for each forward gear")},
        {"ratios", QObject::tr("Of each forward gear, with spaces between")},
        {"idle_rpm", QObject::tr("n_idle, in revolutions per minute")},
        {"rated_rpm", QObject::tr("n_rated: the engine speed of the rated power")},
        {"full_load",
         QObject::tr(
             "The most power at each engine speed. A third column is the additional safety margin (ASM), in %.")},
        {"class", QObject::tr("The WLTC's class. Only a higher one than the vehicle's own may be asked for.")},
        {"downscale", QObject::tr("f_dsc: by how much the fastest part is eased for a weak vehicle")},
        {"cap_kmh", QObject::tr("v_cap: the trace goes no faster, and makes up the distance")},
        {"limiter_rpm", QObject::tr("n_lim: where a limiter holds the engine")},
        {"min_drive_rpm",
         QObject::tr("n_min_drive: a higher least engine speed than the regulation's, from third gear up")},
        {"min_up_rpm", QObject::tr("n_min_drive_up: while the speed falls by no more than 0.5 km/h a second")},
        {"min_down_rpm", QObject::tr("n_min_drive_down: while the speed falls faster")},
        {"start_up_rpm", QObject::tr("n_min_drive_start_up: the least engine speed while pulling, during the start")},
        {"start_down_rpm",
         QObject::tr("n_min_drive_start_down: the least engine speed while slowing, during the start")},
        {"start_until_s", QObject::tr("t_start_phase: a second of the low phase in which the vehicle stands")},
        {"suppress_gear_0", QObject::tr("Shifts straight down, without a second in which no gear is in")},
        {"skip_crawler_gear", QObject::tr("The cue 1 then means the second lowest gear")},
    };
    return kTips.value(key);
}

} // namespace dynoaid
