// Paragraph 3, the order of the corrections, and the clutch.
#include "core/gears/rules.h"
#include "core/vehicle/vehicle_needs.h"

#include <QObject>

#include <algorithm>

namespace dynoaid::wltp {
namespace {

KeyError noGearFits(const Drivetrain& drivetrain, const Seconds& trace, int t) {
    return vehicleError(drivetrain.vehicle(), "rpm_per_kmh",
                        QObject::tr("at %1 s and %2 km/h, the engine would turn too fast or too slowly in every gear. "
                                    "Check \"rpm_per_kmh\" for a gear that is missing, and the limits of engine speed.")
                            .arg(t)
                            .arg(trace.kmh(t)));
}

} // namespace

void chooseHighestPossibleGears(Sheet& sheet, const Drivetrain& drivetrain) {
    const Seconds& trace = sheet.trace;
    for (int t = 0; t < sheet.count; ++t) {
        if (trace.is(t, Motion::Standing))
            continue;
        const auto allow = [&](int gear) {
            sheet.highest[t] = std::max(sheet.highest[t], gear);
            sheet.lowest[t] = sheet.lowest[t] == 0 ? gear : std::min(sheet.lowest[t], gear);
        };
        const double neededKw = drivetrain.neededKw(trace, t);
        int strongest = 0;
        double mostKw = 0;
        for (int gear = 1; gear <= drivetrain.gears(); ++gear) {
            const double rpm = drivetrain.rpm(gear, trace.kmh(t));
            if (rpm > drivetrain.mostRpm(gear) || rpm < drivetrain.leastRpm(gear, trace, t))
                continue;
            const double availableKw = drivetrain.availableKw(gear, trace, t);
            if (gear <= 2 || availableKw >= neededKw)
                allow(gear);
            if (availableKw >= mostKw) {
                strongest = gear;
                mostKw = availableKw;
            }
        }
        if (strongest == 0)
            throw noGearFits(drivetrain, trace, t);
        allow(strongest);
        sheet.gear[t] = sheet.highest[t];
    }
}

void launchInFirstGear(Sheet& sheet) {
    PerSecond& g = sheet.gear;
    for (const auto& [first, last, isLaunch] : sheet.trace.accelerations()) {
        if (!isLaunch)
            continue;
        int from = first - 1;
        while (from > 1 && sheet.trace.mps2(from) > 0)
            --from;
        for (int t = from; t < first; ++t) {
            g[t] = 1;
            sheet.clutchPressed[t] = true;
        }
        g[first] = 1;
        int second = first;
        while (second <= last && g[second] != 2)
            ++second;
        for (int t = first; t < second && second <= last; ++t)
            g[t] = 1;
    }
}

void delaySecondGear(Sheet& sheet, const Drivetrain& drivetrain) {
    PerSecond& g = sheet.gear;
    for (int t = 1; t < sheet.count; ++t)
        if (g[t] == 2 && g[t - 1] == 1 && sheet.lowest[t] == 1 &&
            drivetrain.rpm(2, sheet.trace.kmh(t)) < drivetrain.leastRpmIntoSecond())
            g[t] = 1;
}

void correctGears(Sheet& sheet, const Drivetrain& drivetrain) {
    for (int pass = 0; pass < 2; ++pass) {
        limitToOneAboveLowest(sheet);
        limitToRepeatedGear(sheet);
        markDipsAndDrops(sheet);
        correctShortGears(sheet);
        fillDips(sheet);
        leaveOutBriefUpshifts(sheet);
        leaveOutBriefUpshifts(sheet);
        shiftNotUpInDeceleration(sheet);
        declutchForDrops(sheet);
        closeGapOfOneGear(sheet);
        declutchInSecondGear(sheet, drivetrain);
        correctDownshifts(sheet);
    }
}

Clutch clutchAt(const Sheet& sheet, const Drivetrain& drivetrain, int t) {
    const int gear = sheet.gear[t];
    if (gear > 0 && gear != sheet.filledDip[t] && !sheet.trace.is(t, Motion::Standing)) {
        const double rpm = drivetrain.rpm(gear, sheet.trace.kmh(t));
        const bool falling = sheet.trace.is(t, Motion::Falling);
        if (rpm < (falling ? drivetrain.idleRpm() : drivetrain.slipsBelowRpm()))
            return falling ? Clutch::Disengaged : Clutch::Slipping;
    }
    return sheet.clutchPressed[t] ? Clutch::Disengaged : Clutch::Engaged;
}

} // namespace dynoaid::wltp
