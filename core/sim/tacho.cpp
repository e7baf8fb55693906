#include "core/sim/tacho.h"

#include "core/base/numbers.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kTachoVoltSeconds = 0.0312;
constexpr double kTachoRollerRadiusM = 0.299;
constexpr double kTachoOffsetV = 0.0433363;
constexpr double kTachoVoltsPerCount = 0.000305185;
constexpr double kSmallestSpikeKmh = 5;
constexpr double kLargestSpikeKmh = 40;

} // namespace

std::int16_t Tacho::read(double speedKmh, double distanceM, const TachoFlaws& flaws) {
    double kmh = speedKmh * (1 + flaws.ripplePct / 100 * std::sin(distanceM / kTachoRollerRadiusM));
    kmh += flaws.noiseKmh * noise_(random_);
    if (std::bernoulli_distribution(flaws.spikesPct / 100)(random_)) {
        const double sizeKmh = std::uniform_real_distribution(kSmallestSpikeKmh, kLargestSpikeKmh)(random_);
        kmh += std::bernoulli_distribution()(random_) ? sizeKmh : -sizeKmh;
    }
    const double volts = kmh / kKmhPerMps / kTachoRollerRadiusM * kTachoVoltSeconds;
    const double step = 1 << (16 - flaws.bits);
    const double counts = step * std::round((volts - kTachoOffsetV) / kTachoVoltsPerCount / step);
    return static_cast<std::int16_t>(std::clamp(counts, -32768.0, 32767.0));
}

} // namespace dynoaid
