// Takes a tacho's noise out of the ticks, since it would pass for accelerations and inflate IWR and ASCR.
//
// The speed is split into octave bands by symmetric filters, so nothing is delayed. Each band is turned down, second by
// second, until it has the power that is left when the noise's is taken off. A driver's own unsteadiness thereby stays,
// where one fixed low-pass would flatter the driver. A clean signal passes untouched.
#pragma once

#include "core/verdict/resampler.h"

namespace dynoaid {

class Denoiser {
public:
    /// `take` gets every tick, about 14 s after it was added.
    explicit Denoiser(std::function<void(const Tick&)> take);

    void add(const Tick& tick);
    void finish();

private:
    static constexpr size_t kOctaves = 5;
    using Recent = History<double, 256>;

    struct Octave {
        Recent slower; ///< What is left below this band.
        Recent detail;
        Recent energy; ///< The running sum of the squares of `detail`.
        double noiseShare = 0;
    };

    void advance(bool finishing);
    double denoised(qint64 position) const;

    std::function<void(const Tick&)> take_;
    History<Tick, 256> ticks_;
    Recent input_;
    std::array<Octave, kOctaves> octaves_;
    qint64 next_ = 0;
};

} // namespace dynoaid
