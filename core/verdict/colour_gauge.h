// Measures noise that neighbouring samples share, as behind a low-pass filter or where a value is repeated.
//
// Such noise hides from a gauge that compares neighbours, yet it inflates IWR as much as white noise of the same
// density below 1 Hz. Driving has little power above 1 Hz, and that falls steeply. So the density is measured in two
// bands, around 1.4 and 2.3 Hz, and carried down along the curve of a first-order low-pass.
#pragma once

#include "core/verdict/history.h"

namespace dynoaid {

class ColourGauge {
public:
    /// For each tick in turn. Both noises are those of white noise at 10 Hz: `whiteKmh` is given back unless the ticks
    /// show more.
    double add(double kmh, double whiteKmh);

    static constexpr std::int64_t kBlockTicks = 64;
    static constexpr std::int64_t kBinsPerBand = 6;

private:
    /// From a hundred seconds, which gives the noise to about 8 %.
    static constexpr std::int64_t kKeptPowers = 32 * kBinsPerBand;
    using Powers = History<double, kKeptPowers>;

    void gaugeBlock();

    History<double, 2 * kBlockTicks> kmh_;
    std::array<Powers, 2> bands_;
    double noiseKmh_ = 0;
    double leastKmh_ = 0; ///< What the lower band shows beyond chance.
};

} // namespace dynoaid
