#include "core/verdict/colour_gauge.h"

#include "core/base/median.h"

#include <cmath>
#include <complex>
#include <numbers>

namespace dynoaid {
namespace {

constexpr std::int64_t kBlock = ColourGauge::kBlockTicks;
constexpr std::int64_t kBins = ColourGauge::kBinsPerBand;
/// A bin is 0.16 Hz. The lower band is from 1.1 to 1.9 Hz, and the upper follows it.
constexpr std::int64_t kFirstBin = 7;
/// Where noise does the most to IWR, at about 0.8 Hz.
constexpr double kTellingBin = 5;
/// From the lower band to the upper, the power of driving falls to a quarter or less, and that of noise does not.
constexpr double kLeastNoiseRatio = 0.33;
/// The simulator's driver, the standard cycles and four real logs stay under the first, or fall steeply and stay under
/// the second.
constexpr double kLeastColouredKmh = 0.07;
constexpr double kSurelyNoiseKmh = 0.2;
/// White noise is gauged more exactly from the samples. So much more than that is no chance, once all powers are kept.
constexpr double kClearlyMore = 1.3;

/// A row for each bin: a Hann window on its wave, scaled so that white noise gives its variance from second
/// differences.
const auto& binWaves() {
    static const auto waves = [] {
        std::array<std::array<std::complex<double>, kBlock>, 2 * kBins> rows{};
        for (std::int64_t bin = 0; bin < 2 * kBins; ++bin) {
            const double angle = 2 * std::numbers::pi * double(kFirstBin + bin) / kBlock;
            const double gain = std::pow(2 * std::sin(angle / 2), 2) * std::sqrt(3.0 * kBlock / 8);
            for (std::int64_t i = 0; i < kBlock; ++i)
                rows[bin][i] = std::polar(std::pow(std::sin(std::numbers::pi * (double(i) + 0.5) / kBlock), 2) / gain,
                                          angle * double(i));
        }
        return rows;
    }();
    return waves;
}

/// Noise is in every tick. Corners and real excursions are in few, and must not be smoothed away for noise.
double shareOfNoise(std::array<double, kBlock> bends) {
    constexpr double kLeastMedianOverMean = 0.2; // Of the squares. It is 0.455 for normal noise.
    double mean = 0;
    for (double& bend : bends) {
        bend *= bend;
        mean += bend / kBlock;
    }
    return mean > 0 ? std::min(medianInPlace(std::span<double>(bends)) / mean / kLeastMedianOverMean, 1.0) : 0;
}

} // namespace

double ColourGauge::add(double kmh, double whiteKmh) {
    kmh_.push(kmh);
    if (kmh_.count() > kBlock && kmh_.count() % (kBlock / 2) == 2)
        gaugeBlock();
    return leastKmh_ > whiteKmh ? noiseKmh_ : whiteKmh;
}

void ColourGauge::gaugeBlock() {
    std::array<double, kBlock> bends{};
    int atRest = 0;
    for (std::int64_t i = 0, tick = kmh_.count() - kBlock - 1; i < kBlock; ++i, ++tick) {
        bends[i] = kmh_[tick - 1] - 2 * kmh_[tick] + kmh_[tick + 1];
        atRest += kmh_[tick] == 0 ? 1 : 0;
    }
    // Many tachos read exactly 0 at rest, however noisy they are in motion.
    if (atRest > kBlock / 4)
        return;
    const double share = shareOfNoise(bends);
    for (std::int64_t bin = 0; bin < 2 * kBins; ++bin) {
        std::complex<double> sum;
        for (std::int64_t i = 0; i < kBlock; ++i)
            sum += bends[i] * binWaves()[bin][i];
        bands_[bin / kBins].push(share * std::norm(sum));
    }

    // The median passes over a driver who wavers at one frequency, and over a roller's ripple.
    const auto densityOf = [](const Powers& band) {
        std::array<double, kKeptPowers> kept{};
        const auto powers = std::span(kept).first(std::min(band.count(), kKeptPowers));
        for (size_t i = 0; i < powers.size(); ++i)
            powers[i] = band[band.count() - 1 - std::int64_t(i)];
        return medianInPlace(powers) / std::numbers::ln2;
    };
    const double lower = densityOf(bands_[0]);
    const double upper = densityOf(bands_[1]);
    const double drivingKmh = upper > kLeastNoiseRatio * lower ? kLeastColouredKmh : kSurelyNoiseKmh;
    noiseKmh_ = leastKmh_ = 0;
    if (lower <= drivingKmh * drivingKmh || upper <= 0)
        return;
    // The scatter of a median falls with the root of its count. That of the first block's six is a factor of 1.5.
    const double scatter = std::sqrt(double(kKeptPowers) / double(std::min(bands_[0].count(), kKeptPowers)));
    leastKmh_ = std::sqrt(lower) / std::pow(kClearlyMore, scatter);
    // Behind a low-pass, the inverse of the density is a straight line over the square of the frequency.
    constexpr double kLowerBin = kFirstBin + (kBins - 1) / 2.0, kUpperBin = kLowerBin + kBins;
    constexpr double kBeyond =
        (kLowerBin * kLowerBin - kTellingBin * kTellingBin) / (kUpperBin * kUpperBin - kLowerBin * kLowerBin);
    // Noise that is taken for more than it is flatters a wavering driver, and a steeper filter would mislead the line.
    constexpr double kMostRise = 1.5;
    noiseKmh_ = std::sqrt(lower / std::clamp(1 - kBeyond * (lower / upper - 1), 1 / kMostRise, 1.0));
}

} // namespace dynoaid
