#include "core/profile/wltc.h"

#include "core/gears/wltp_gears.h"
#include "core/profile/chain_parts.h"
#include "core/profile/events.h"
#include "core/profile/gear_cues.h"
#include "core/profile/library.h"
#include "core/profile/wltc_trace.h"
#include "core/vehicle/vehicle_needs.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// The one that it asks for, which may be higher than its own.
QString classToDrive(const Vehicle& vehicle, QStringList& warnings) {
    const QString& asked = vehicle.wltp.cycleClass;
    if (asked.isEmpty())
        return wltcClassOf(vehicle);
    QString own;
    try {
        own = wltcClassOf(vehicle);
    } catch (const KeyError&) {
        return asked; // It need not prove a class that it states.
    }
    if (wltcClasses().indexOf(asked) < wltcClasses().indexOf(own))
        warnings << QObject::tr("\"class\" is %1, but its figures make it class %2, and only a higher class may be "
                                "asked for.")
                        .arg(asked, own);
    return asked;
}

QString wltcTitle(const Tailoring& made) {
    QString title = QObject::tr("WLTC class %1").arg(made.wltpClass);
    if (made.downscale > 0)
        title = QObject::tr("%1, downscaled by %2").arg(title, QString::number(made.downscale, 'f', 3));
    return std::isnan(made.capKmh) ? title
                                   : QObject::tr("%1, capped at %2 km/h").arg(title, QString::number(made.capKmh));
}

} // namespace

Cycle wltcFor(const Vehicle& vehicle, std::optional<size_t> phases) {
    QStringList warnings;
    Tailoring made{classToDrive(vehicle, warnings)};
    Cycle cycle = builtInCycle("wltc-" + made.wltpClass);
    // Class 1 is downscaled in its second phase, and the others in their fourth.
    if (phases.value_or(4) >= (made.wltpClass == u"1" ? 2 : 4))
        made.downscale = downscaleFactor(vehicle, made.wltpClass);
    if (made.downscale > 0)
        downscale(cycle, made.wltpClass, made.downscale);
    if (phases)
        keepFirstPhases(cycle, *phases);
    if (vehicle.wltp.capKmh < cycle.maxSpeedKmh()) {
        made.capKmh = vehicle.wltp.capKmh;
        capSpeed(cycle, made.capKmh);
    }
    if (vehicle.topSpeedKmh < cycle.maxSpeedKmh())
        warnings << QObject::tr("the trace reaches %1 km/h, and its \"top_speed_kmh\" is %2. If it is limited to that, "
                                "give \"cap_kmh\" under [wltp].")
                        .arg(cycle.maxSpeedKmh())
                        .arg(vehicle.topSpeedKmh);

    if (shiftsByHand(vehicle)) {
        warnings << chooseWltpGears(vehicle, cycle.speedKmh, made);
        cycle.source =
            QObject::tr("UN GTR 15 Annexes 1 and 2, Amendment 5 with the gear-shift task force's changes of 2019");
    }
    if (vehicle.powertrain != Powertrain::Combustion)
        for (Cue& cue : cycle.cues)
            cue.text = cue.text == kEngineOnCue ? kSwitchOnCue : cue.text;
    cycle.name = kWltc;
    cycle.title = wltcTitle(made);
    cycle.tailoring = std::move(made);
    cueGears(cycle, !vehicle.wltp.automaticClutch);
    for (const QString& warning : warnings)
        cycle.warnings << vehicleError(vehicle, {}, warning).message();
    return cycle;
}

} // namespace dynoaid
