#include "core/sim/manual_gearbox.h"

#include "core/vehicle/gearing.h"
#include "core/vehicle/vehicle_needs.h"

#include <algorithm>

namespace dynoaid {
namespace {

// These are shares of the way from the idle speed to the rated speed.
constexpr double kSlippingShare = 0.35; ///< In the first two gears, the clutch slips to hold the engine here.
constexpr double kGentleUpShare = 0.45;
constexpr double kThrottleUpShare = 0.55;
/// It shifts down only if it stays so far below the next upshift, or it would hunt.
constexpr double kDownOfUp = 0.8;
constexpr double kRedLineOfRated = 1.15;

} // namespace

std::optional<ManualGearbox> ManualGearbox::of(const Vehicle& vehicle, double powerW) {
    if (!shiftsByHand(vehicle))
        return {};
    Gearbox box;
    try {
        box = needGearbox(vehicle);
    } catch (const KeyError&) {
        return {};
    }
    if (box.fullLoad.empty())
        box.fullLoad = {{0, 0}, {box.ratedRpm, powerW / 1000}, {kRedLineOfRated * box.ratedRpm, powerW / 1000}};
    if (vehicle.wltp.skipCrawlerGear && box.rpmPerKmh.size() > 1)
        box.rpmPerKmh.erase(box.rpmPerKmh.begin());
    return ManualGearbox(std::move(box));
}

double ManualGearbox::pullN(int gear, double kmh) const {
    if (gear == 0)
        return 0;
    const double rpm =
        std::max({rpmPerKmh(gear) * kmh, rpmAt(gear <= 2 ? kSlippingShare : 0), box_.fullLoad.front().rpm});
    if (rpm > box_.fullLoad.back().rpm)
        return 0;
    return 1000 * powerKwAt(box_.fullLoad, rpm) / (rpm / rpmPerKmh(gear) / kKmhPerMps);
}

int ManualGearbox::nextGear(int gear, double kmh, double throttle) const {
    const double upRpm = rpmAt(kGentleUpShare + kThrottleUpShare * throttle);
    if (gear == 0 || (gear < gears() && rpmPerKmh(gear) * kmh >= std::min(upRpm, 0.98 * box_.fullLoad.back().rpm)))
        return gear + 1;
    return gear > 1 && rpmPerKmh(gear - 1) * kmh < kDownOfUp * upRpm ? gear - 1 : gear;
}

} // namespace dynoaid
