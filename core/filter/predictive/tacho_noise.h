// What the predictive filter learns of its tacho: the noise, whether it repeats itself, and what is a spike.
#pragma once

#include "core/base/numbers.h"

namespace dynoaid::predictive {

struct Measurement {
    double kmh = 0;
    double r = 0;
};

class TachoNoise {
public:
    explicit TachoNoise(double r) : r_(r) {}

    /// The variance to give a sample.
    double r() const;

    /// False for a sample that only repeats the last, from a device that measures less often than it is polled.
    bool isNews(double valueKmh, double sinceUsedS, bool resting);
    /// `variance` is that of the innovation, R included.
    void learn(double innovation, double variance, double dt);
    /// A coarse tacho tells most where its reading changes: the speed is then on the border between two steps. So it
    /// is, at least, where the prediction has left a step that the reading keeps to. Any other sample stays as it is.
    /// `movedKmh` is the change that is expected from one sample to the next.
    Measurement sharpened(Measurement sample, double predictedKmh, double movedKmh) const;
    /// It reads in steps that are larger than its noise.
    bool coarse() const;

private:
    double r_;
    double samples_ = 0;
    double recentNis_ = 1; ///< The normalised innovation squared, NIS. 1 when R is right.

    double lastKmh_ = kNoValue;
    double changeKmh_ = 0;      ///< From the sample before.
    bool pinned_ = false;       ///< At rest, with a value that does not change.
    double stepKmh_ = kNoValue; ///< The smallest change of late.
    double run_ = 0;            ///< So many samples have had this value,
    double lastRun_ = 1;        ///< and so many the one before.
    double samplesPerStep_ = 1;
    double repeatShare_ = 0;     ///< Of all samples.
    double singleStepShare_ = 0; ///< Of those that changed.
};

/// Tells a spike from a real jump: several outliers in a row that agree with each other are believed.
class SpikeGate {
public:
    enum class Verdict { Plausible, Spike, Jump };

    Verdict judge(double innovation, double variance, double sinceUsedS);

private:
    int outliers_ = 0;
    double lastInnovation_ = 0;
};

} // namespace dynoaid::predictive
