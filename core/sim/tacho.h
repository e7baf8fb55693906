// A tacho generator behind a +-10 V input module, scaled as in the published WAGO rig.
#pragma once

#include <cstdint>
#include <random>

namespace dynoaid {

struct TachoFlaws {
    double noiseKmh = 0.5;   ///< Standard deviation.
    double ripplePct = 0.3;  ///< Of the speed, once per turn of the roller.
    double spikesPct = 0.05; ///< Of the samples.
    int bits = 16;           ///< Of the converter.
};

class Tacho {
public:
    explicit Tacho(unsigned seed) : random_(seed) {}

    std::int16_t read(double speedKmh, double distanceM, const TachoFlaws& flaws);

private:
    std::mt19937 random_;
    std::normal_distribution<double> noise_;
};

} // namespace dynoaid
