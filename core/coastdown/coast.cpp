#include "core/coastdown/coast.h"

namespace dynoaid {

RoadLoad roadLoadOf(const std::vector<Gate>& gates, double massKg) {
    std::vector<double> speedKmh, forceN;
    for (const Gate& gate : gates) {
        speedKmh.push_back(gate.speedKmh());
        forceN.push_back(gate.forceN(massKg));
    }
    return fitRoadLoad(speedKmh, forceN);
}

} // namespace dynoaid
