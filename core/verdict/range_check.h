// What only the end of a range test can tell: the range, and whether the test was the right one and well planned.
#pragma once

#include "core/vehicle/vehicle.h"
#include "core/verdict/break_off.h"
#include "core/verdict/energy_meter.h"

namespace dynoaid {

/// IWR and RMSSE are held against the rules for a segment as a whole, and the cycle with the break-off is joined to the
/// one before. This gives the first round of what ends with `round`, or none if nothing that is rated ends there.
std::optional<size_t> firstRatedWith(const Profile& profile, size_t round, const std::optional<BreakOff>& breakOff);

/// From the energy of each period of a kind, in order. The first weighs as its share of the usable energy, and the
/// others share the rest.
RangePart rangePartOf(const QString& name, const std::vector<Energy>& periods, double usableWh);

/// How long the vehicle was seen to move after the break-off, and whether it then stood.
struct AfterBreakOff {
    double movingS = 0;
    bool stopped = false;
};

/// These two need the verdict's cycles, phases and stops. `breaksS` is the time of all breaks together.
void checkSteps(Verdict& verdict, const Profile& profile, double breaksS);
void checkRange(Verdict& verdict, const Profile& profile, const Vehicle& vehicle, const EnergyMeter& energy,
                const std::optional<BreakOff>& breakOff, const AfterBreakOff& after);

/// Consecutive cycles are the wrong test once a fourth has been driven whole, however long the battery then lasts.
std::optional<Finding> outgrowsConsecutiveCycles(const Profile& profile, size_t wholeRounds);

/// The time for all breaks that the driver can count on at that time. It may grow as the distance is driven.
double breaksSureS(const Profile& profile, double atS);

} // namespace dynoaid
