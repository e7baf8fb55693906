#include "core/coastdown/coast_plan.h"

#include "core/base/unit.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {

double CoastPlan::gateWidthKmh() const {
    return purpose == CoastPurpose::CheckEpa ? 10 * kKmhPerMph : 10;
}

std::vector<double> CoastPlan::edgesKmh() const {
    // The middles are multiples of the width, down to 20 km/h or to 10 mph.
    const int lowest = purpose == CoastPurpose::CheckEpa ? 1 : 2;
    const int highest = std::max(int(topKmh / gateWidthKmh()), lowest + 2);
    std::vector<double> edges;
    for (int middle = highest; middle >= lowest - 1; --middle)
        edges.push_back((middle + 0.5) * gateWidthKmh());
    return edges;
}

double CoastPlan::toleranceN(double targetN) const {
    constexpr double kWltpN = 10, kWltpCheckShare = 0.02;
    constexpr double kEpaLbf = 2.2, kEpaHeavyLbf = 8.8, kEpaHeavyAboveKg = 9071.85, kEpaShare = 0.01;
    if (purpose == CoastPurpose::SetLoad)
        return kWltpN;
    if (purpose == CoastPurpose::CheckWltp)
        return std::max(kWltpN, kWltpCheckShare * targetN);
    return std::max((massKg > kEpaHeavyAboveKg ? kEpaHeavyLbf : kEpaLbf) * conversionFactor("lbf", "N"),
                    kEpaShare * targetN);
}

double coastMassKg(const Vehicle& vehicle) {
    constexpr double kRotatingShare = 0.03, kLuggageKg = 25;
    return vehicle.massKg > 0 ? vehicle.massKg + kRotatingShare * (vehicle.runningOrderMassKg + kLuggageKg) : kNoValue;
}

int topGateKmh(const Vehicle& vehicle) {
    const double widthKmh = CoastPlan().gateWidthKmh();
    const double reachedKmh = widthKmh * std::floor((vehicle.topSpeedKmh - kRunUpMarginKmh) / widthKmh - 0.5);
    return std::max(int(std::fmin(reachedKmh, kUsualTopGateKmh)), kLeastTopGateKmh);
}

std::optional<RoadLoad> roadLoadOf(const Vehicle& vehicle) {
    const RoadLoad load{vehicle.f0N, vehicle.f1NPerKmh, vehicle.f2NPerKmh2};
    return load == RoadLoad() ? std::nullopt : std::optional(load);
}

} // namespace dynoaid
