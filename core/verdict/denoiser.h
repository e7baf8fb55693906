// Takes a tacho's noise out of the ticks, since it would pass for accelerations and inflate IWR and ASCR.
//
// Overlapping stretches of 3, 6 and 13 s each get the polynomial of the lowest degree that explains them down to the
// noise. A tick is the mean of the fits that cover it, in which the simplest weigh the most. So a steady cruise comes
// out flat right up to its corners, and a driver's own unsteadiness stays, where one fixed low-pass would flatter the
// driver. Nothing is delayed, and a clean signal passes untouched.
#pragma once

#include "core/verdict/resampler.h"

namespace dynoaid {

class Denoiser {
public:
    /// `take` gets every tick, about 13 s after it was added.
    explicit Denoiser(std::function<void(const Tick&)> take) : take_(std::move(take)) {}

    void add(const Tick& tick);
    void finish();

private:
    struct Fitted {
        Tick tick;
        double weightedKmh = 0;
        double weight = 0;
    };

    /// Those that are due, or all, of the stretches that end with the latest tick.
    void fitStretches(bool all);
    void passOnUpTo(qint64 end);

    std::function<void(const Tick&)> take_;
    History<Fitted, 256> ticks_;
    qint64 next_ = 0;
};

} // namespace dynoaid
