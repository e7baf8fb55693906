// Turns a measured speed of any rate into ticks, without delaying it. On the way it finds spikes, gaps and noise.
#pragma once

#include "core/verdict/noise_gauge.h"
#include "core/verdict/verdict.h"

#include <deque>
#include <functional>

namespace dynoaid {

struct Tick {
    double kmh = 0; ///< In a gap, on the straight line across it.
    double throttlePct = kNoValue;
    bool inGap = false;
    double noiseKmh = 0; ///< That of white noise at 10 Hz which is as strong as the signal's. 0 for a clean signal.
};

class Resampler {
public:
    /// `take` gets the ticks from 0 s to `lastTick` in order.
    Resampler(qint64 lastTick, double maxGapS, std::function<void(const Tick&)> take);

    /// A sample that is no later than the one before is left out.
    void add(double timeS, double kmh, double throttlePct);
    /// Gives the ticks that are still due. If no more than a dropout is missing at the end, those are all.
    void finish();

    const std::vector<Gap>& gaps() const { return gaps_; }
    /// The first gap, which may still be going on.
    std::optional<Gap> firstGap() const;
    /// After `finish`: whether the polls went on failing after the last speed.
    bool endsInGap() const { return endsInGap_; }
    SignalFacts facts() const;

private:
    struct Poll {
        double timeS = 0;
        double kmh = 0;
        double throttlePct = kNoValue;
        bool afterGap = false;
    };

    double periodBefore(qint64 position) const;
    bool isGap(double intervalS, double periodS) const;
    void noteGap(double fromS, double toS);
    void checkInterval(qint64 position);
    void advance(bool finishing);
    Poll withoutSpike(qint64 position);
    void gaugeNoise();
    void emitTicksUpTo(double timeS);
    double meanAround(double timeS) const;

    qint64 lastTick_;
    double maxGapS_;
    std::function<void(const Tick&)> take_;

    History<Poll, 16> polls_;
    qint64 checked_ = 0;
    qint64 cleaned_ = 0;
    History<Poll, 4> latestClean_;
    std::deque<Poll> unused_; ///< From the last one before the next tick's stretch.
    qint64 nextTick_ = 0;
    double latestTryS_ = 0;

    NoiseGauge gauge_;
    double tickNoiseKmh_ = 0;
    double noiseSumKmh_ = 0;
    qint64 noisyTicks_ = 0;
    double firstS_ = 0;
    double missingS_ = 0;
    std::vector<Gap> gaps_;
    bool endsInGap_ = false;
    SignalFacts facts_;
};

} // namespace dynoaid
