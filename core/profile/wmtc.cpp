#include "core/profile/wmtc.h"

#include "core/gears/wmtc_gears.h"
#include "core/profile/gear_cues.h"
#include "core/table/read_table.h"
#include "core/vehicle/vehicle_needs.h"

#include <QObject>

namespace dynoaid {
namespace {

/// For each second. Empty for any other cycle.
std::vector<WmtcPhase> wmtcPhasesOf(const QString& name) {
    static const Table kTable = readTable(":/profiles/wmtc/phases.csv");
    const QStringList indicators{"stop", "acc", "cruise", "dec"};
    const Column &parts = kTable.require("part"), &ends = kTable.require("last_s"),
                 &kinds = kTable.require("indicator");
    std::vector<WmtcPhase> phases;
    for (size_t row = 0; row < kTable.rowCount(); ++row)
        if (parts.textAt(row) == name)
            phases.resize(size_t(ends.values[row]) + 1, WmtcPhase(indicators.indexOf(kinds.textAt(row))));
    return phases;
}

} // namespace

void addWmtcGears(Cycle& part, const Vehicle& vehicle) {
    const std::vector<WmtcPhase> phases = wmtcPhasesOf(part.sameAs.isEmpty() ? part.name : part.sameAs);
    if (phases.empty() || part.durationS() != double(phases.size() - 1))
        throw InputError(QObject::tr("the WMTC's gears are for its own parts, and %1 is none").arg(part.name));
    if (!shiftsByHand(vehicle))
        return;
    std::vector<double> speedKmh(phases.size());
    for (size_t t = 0; t < phases.size(); ++t)
        speedKmh[t] = part.speedAt(double(t));
    const WmtcShiftSpeeds shifts = wmtcShiftSpeeds(vehicle);
    part.tailoring = {.gears = wmtcGears(shifts, speedKmh, phases), .upshiftKmh = shifts.upKmh};
    part.title = QObject::tr("%1, gear cues unconfirmed").arg(part.title);
    std::erase_if(part.cues, [](const Cue& cue) { return cue.kind == Cue::Kind::Gear; });
    cueGears(part, !vehicle.wltp.automaticClutch);
}

} // namespace dynoaid
