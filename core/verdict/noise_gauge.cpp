#include "core/verdict/noise_gauge.h"

#include "core/base/median.h"

#include <cmath>
#include <span>

namespace dynoaid {

bool NoiseGauge::add(double firstKmh, double middleKmh, double lastKmh, double share) {
    // Many tachos read exactly 0 at rest, however noisy they are in motion.
    if (firstKmh == 0 && middleKmh == 0 && lastKmh == 0)
        return false;
    const double off = middleKmh - (firstKmh + (lastKmh - firstKmh) * share);
    residuals_.push(off * off / (1 + share * share + (1 - share) * (1 - share)));

    // The first figure comes early, and later ones only as often as they can change.
    constexpr std::int64_t kEveryAtFirst = 16;
    constexpr std::int64_t kEveryLater = kResiduals / 2;
    const std::int64_t count = residuals_.count();
    if (count % (count < kEveryLater ? kEveryAtFirst : kEveryLater) != 0)
        return false;

    std::array<double, kResiduals> kept{};
    const auto squares = std::span(kept).first(std::min(count, kResiduals));
    for (size_t i = 0; i < squares.size(); ++i)
        squares[i] = residuals_[count - 1 - std::int64_t(i)];
    const double median = medianInPlace(squares);
    // The median ignores gear shifts and corners; the mean of what lies within four deviations is then more exact.
    constexpr double kMedianOfChiSquared = 0.455;
    const double limit = 4 * 4 * median / kMedianOfChiSquared;
    double sum = 0;
    int within = 0;
    for (const double square : squares) {
        sum += square <= limit ? square : 0;
        within += square <= limit ? 1 : 0;
    }
    // The early figures are given at the low end of their scatter, so that chance makes no good tacho a noisy one.
    const double scatter = count < kEveryLater ? 1 / std::sqrt(double(count)) : 0;
    noiseKmh_ = std::sqrt(sum / within) / (1 + scatter);
    return true;
}

} // namespace dynoaid
