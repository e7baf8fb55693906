#include "core/profile/wltc_trace.h"

#include "core/vehicle/gearing.h"
#include "core/vehicle/vehicle_needs.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

struct Downscaling {
    double kmh, mps2; ///< Where the cycle asks for the most power.
    double r0, a1, b1;
    size_t firstS, peakS, lastS;
};

Downscaling downscalingOf(const QString& cycleClass) {
    if (cycleClass == u"1")
        return {61.4, 0.22, 0.978, 0.680, -0.665, 651, 848, 906};
    if (cycleClass == u"2")
        return {109.9, 0.36, 0.866, 0.606, -0.525, 1520, 1725, 1742};
    return {111.9, 0.50, 0.867, 0.588, -0.510, 1533, 1724, 1762};
}

double calculatedFactor(const Vehicle& vehicle, const Downscaling& at) {

    needRoadLoad(vehicle);
    const double neededKw = powerNeededKw(vehicle, at.kmh, at.mps2);
    const double ratio = neededKw / needRatedPowerKw(vehicle);
    const double factor = ratio < at.r0 ? 0 : std::round((at.a1 * ratio + at.b1) * 1000) / 1000;
    if (factor >= 1)
        throw vehicleError(vehicle, "rated_power_kw",
                           QObject::tr("the cycle needs %1 kW, and no downscaling brings it within %2 kW. Check "
                                       "\"rated_power_kw\", \"test_mass_kg\" and \"road_load\".")
                               .arg(neededKw, 0, 'f', 1)
                               .arg(needRatedPowerKw(vehicle)));
    return factor;
}

} // namespace

QString wltcClassOf(const Vehicle& vehicle) {
    constexpr double kDriverKg = 75, kClass1WPerKg = 22, kClass2WPerKg = 34, kClass3bKmh = 120;
    if (vehicle.powertrain == Powertrain::Combustion) {
        const double powerW = 1000 * needRatedPowerKw(vehicle), emptyKg = needRunningOrderMassKg(vehicle) - kDriverKg;
        if (emptyKg <= 0)
            throw vehicleError(vehicle, "running_order_mass_kg",
                               QObject::tr("\"running_order_mass_kg\" includes a driver of 75 kg. Add the driver."));
        // A ratio that is on a limit in decimals must not cross it in binary.
        const double wPerKg = std::round(powerW / emptyKg * 1e9) / 1e9;
        if (wPerKg <= kClass2WPerKg)
            return wPerKg <= kClass1WPerKg ? "1" : "2";
    }
    return needTopSpeedKmh(vehicle) < kClass3bKmh ? "3a" : "3b";
}

double downscaleFactor(const Vehicle& vehicle, const QString& cycleClass) {
    constexpr double kLeastFactor = 0.010;
    double factor = vehicle.wltp.downscale;
    if (vehicle.powertrain == Powertrain::Hybrid && factor > 0)
        throw vehicleError(vehicle, "downscale", QObject::tr("a hybrid is never downscaled. Take \"downscale\" out."));
    // An electric vehicle may be downscaled, but need not be: it is, if it gives its power.
    const bool applies = vehicle.powertrain == Powertrain::Combustion ||
                         (vehicle.powertrain == Powertrain::Electric && vehicle.ratedPowerKw > 0);
    if (std::isnan(factor) && applies)
        factor = calculatedFactor(vehicle, downscalingOf(cycleClass));
    return factor > kLeastFactor ? factor : 0;
}

void downscale(Cycle& cycle, const QString& cycleClass, double factor) {
    const Downscaling at = downscalingOf(cycleClass);
    const std::vector<double> original = cycle.speedKmh;
    std::vector<double>& scaled = cycle.speedKmh;
    // Second by second, as the text has it. A closed form would round some halves the other way.
    const auto scale = [&](size_t fromS, size_t toS, double share) {
        for (size_t t = fromS; t < toS; ++t)
            scaled[t + 1] = scaled[t] + (original[t + 1] - original[t]) / kKmhPerMps * share * kKmhPerMps;
    };
    scale(at.firstS, at.peakS, 1 - factor);
    const double rejoinKmh = original[at.lastS + 1];
    scale(at.peakS, at.lastS, (scaled[at.peakS] - rejoinKmh) / (original[at.peakS] - rejoinKmh));
    for (double& kmh : scaled)
        kmh = std::round(kmh * 10) / 10;
}

void capSpeed(Cycle& cycle, double capKmh) {
    std::vector<double> capped{cycle.speedKmh.front()};
    for (Phase& phase : cycle.phases) {
        const size_t startS = capped.size() - 1;
        size_t afterCapS = capped.size();
        double lostKmh = 0;
        for (auto t = size_t(phase.startS) + 1; t <= size_t(phase.endS); ++t) {
            capped.push_back(std::min(cycle.speedKmh[t], capKmh));
            lostKmh += cycle.speedKmh[t] - capped.back();
            afterCapS = capped.back() == capKmh ? capped.size() : afterCapS;
        }
        capped.insert(capped.begin() + ptrdiff_t(afterCapS), size_t(std::round(lostKmh / capKmh)), capKmh);
        phase.startS = double(startS);
        phase.endS = double(capped.size() - 1);
    }
    cycle.speedKmh = std::move(capped);
    while (cycle.timeS.size() < cycle.speedKmh.size())
        cycle.timeS.push_back(double(cycle.timeS.size()));
}

} // namespace dynoaid
