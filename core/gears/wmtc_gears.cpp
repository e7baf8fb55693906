#include "core/gears/wmtc_gears.h"

#include "core/vehicle/vehicle_needs.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

using enum WmtcPhase;

/// The second after those from `t` on that are the same.
template <typename Value>
size_t endOfRun(const std::vector<Value>& values, size_t t) {
    size_t end = t;
    while (end < values.size() && values[end] == values[t])
        ++end;
    return end;
}

int gearBySpeed(const WmtcShiftSpeeds& shifts, double kmh, WmtcPhase phase) {
    if (phase == Acceleration)
        return 1 + int(std::ranges::find_if(shifts.upKmh, [&](double upKmh) { return kmh <= upKmh; }) -
                       shifts.upKmh.begin());
    int gear = int(shifts.downKmh.size()) + 1;
    while (gear > 1 && kmh < shifts.downKmh[size_t(gear - 2)])
        --gear;
    return gear;
}

std::vector<int> firstWmtcGears(const WmtcShiftSpeeds& shifts, const std::vector<double>& speedKmh,
                                const std::vector<WmtcPhase>& phases) {
    constexpr size_t kInGearBeforeS = 5;
    std::vector<int> gears(phases.size());
    for (size_t t = 0; t < phases.size(); ++t) {
        const size_t end = endOfRun(phases, t);
        const bool goesOn = end < phases.size();
        gears[t] =
            phases[t] == Stop ? int(goesOn && end - t <= kInGearBeforeS) : gearBySpeed(shifts, speedKmh[t], phases[t]);
        if (phases[t] != Deceleration || t == 0)
            continue;
        gears[t] = std::min(gears[t], gears[t - 1]);
        // Before a stop, no gear follows second gear.
        if (gears[t] == 1 && gears[t - 1] != 1 && goesOn && phases[end] == Stop)
            gears[t] = 0;
    }
    return gears;
}

/// By staying lower, which is always allowed.
void shiftOneGearAtATime(std::vector<int>& gears) {
    for (size_t t = 1; t < gears.size(); ++t)
        gears[t] = std::min(gears[t], gears[t - 1] + 1);
    for (size_t t = gears.size() - 1; t > 0; --t)
        gears[t - 1] = std::min(gears[t - 1], std::max(gears[t], 1) + 1);
}

void shiftNotDownInAcceleration(std::vector<int>& gears, const std::vector<WmtcPhase>& phases) {
    for (size_t t = 1; t < gears.size(); ++t)
        if (phases[t] == Acceleration && phases[t - 1] == Acceleration)
            gears[t] = std::max(gears[t], gears[t - 1]);
}

} // namespace

WmtcShiftSpeeds wmtcShiftSpeeds(const Vehicle& vehicle) {
    constexpr double kLeastClutchKmh = 10;
    const Gearbox box = needGearbox(vehicle);
    const auto rpmAt = [&](double share) { return box.idleRpm + share * (box.ratedRpm - box.idleRpm); };
    const double share = 0.5753 * std::exp(-1.9 * needRatedPowerKw(vehicle) / needRunningOrderMassKg(vehicle));
    const double clutchRpm = rpmAt(0.03);
    if (rpmAt(share - 0.1) <= box.idleRpm)
        throw vehicleError(vehicle, "rated_power_kw",
                           QObject::tr("with so much power for its mass, the WMTC would shift up below the idle speed. "
                                       "Check \"rated_power_kw\" and \"running_order_mass_kg\"."));
    const std::vector<double>& ratios = box.rpmPerKmh;
    WmtcShiftSpeeds shifts{.firstGearKmh = std::max(kLeastClutchKmh, clutchRpm / ratios.front())};
    for (size_t i = 0; i + 1 < ratios.size(); ++i) {
        shifts.upKmh.push_back(rpmAt(i == 0 ? share - 0.1 : share) / ratios[i]);
        shifts.downKmh.push_back(i == 0 ? clutchRpm / ratios[1] : shifts.upKmh[i - 1]);
    }
    return shifts;
}

void leaveOutBriefWmtcGears(std::vector<int>& gears) {
    constexpr size_t kBriefS = 4;
    for (size_t mostS = 1; mostS <= kBriefS; ++mostS) {
        for (size_t t = endOfRun(gears, 0), end = 0; t < gears.size(); t = end) {
            end = endOfRun(gears, t);
            const int before = gears[t - 1];
            if (end < gears.size() && end - t <= mostS && gears[end] == before && before > 0 && gears[t] > 0) {
                std::fill(gears.begin() + ptrdiff_t(t), gears.begin() + ptrdiff_t(end), before);
                end = endOfRun(gears, t);
            }
        }
    }
}

std::vector<GearSecond> wmtcGears(const WmtcShiftSpeeds& shifts, const std::vector<double>& speedKmh,
                                  const std::vector<WmtcPhase>& phases) {
    std::vector<int> gears = firstWmtcGears(shifts, speedKmh, phases);
    shiftOneGearAtATime(gears);
    leaveOutBriefWmtcGears(gears);
    shiftNotDownInAcceleration(gears, phases);
    std::vector<GearSecond> seconds;
    for (size_t t = 0; t < gears.size(); ++t) {
        const bool tooSlow =
            speedKmh[t] < (gears[t] > 1 ? std::max(shifts.firstGearKmh, shifts.downKmh.front()) : shifts.firstGearKmh);
        Clutch clutch = Clutch::Engaged;
        if (phases[t] == Stop ? gears[t] > 0 : gears[t] == 0 || tooSlow)
            clutch = phases[t] == Acceleration || phases[t] == Cruise ? Clutch::Slipping : Clutch::Disengaged;
        seconds.push_back({gears[t], clutch});
    }
    return seconds;
}

} // namespace dynoaid
