// Turns a measured speed of any rate into ticks, without delaying it. On the way it finds spikes, gaps and noise.
#pragma once

#include "core/signal/drive_point.h"
#include "core/verdict/colour_gauge.h"
#include "core/verdict/despiker.h"
#include "core/verdict/verdict.h"

#include <deque>
#include <functional>

namespace dynoaid {

struct Tick {
    double kmh = 0; ///< In a gap, on the straight line across it.
    double throttlePct = kNoValue;
    double brakePct = kNoValue;
    bool inGap = false;
    double noiseKmh = 0;  ///< That of white noise at 10 Hz which is as strong as the signal's. 0 for a clean signal.
    bool floored = false; ///< `FullThrottle` says so.
};

class Resampler {
public:
    /// `take` gets the ticks from 0 s to `lastTick` in order.
    Resampler(qint64 lastTick, double maxGapS, std::function<void(const Tick&)> take);

    /// For a profile whose end moves, while that is still ahead.
    void setLastTick(qint64 lastTick) { lastTick_ = lastTick; }
    /// In rising profile time.
    void add(const DrivePoint& point);
    /// Gives the ticks that are still due. If no more than a dropout is missing at the end, those are all.
    void finish();

    const std::vector<Gap>& gaps() const { return gaps_; }
    /// The first gap, which may still be going on.
    std::optional<Gap> firstGap() const;
    /// After `finish`: whether the polls went on failing after the last speed.
    bool endsInGap() const { return endsInGap_; }
    SignalFacts facts() const;
    /// Over any half minute so far.
    double slowestHz() const { return facts_.slowestHz; }

private:
    /// Counts the polls since one. Time without a signal moves its start on.
    struct Pace {
        qint64 first = 0;
        double fromS = 0;
        double hzUpTo(qint64 position, double timeS) const { return double(position - first) / (timeS - fromS); }
    };

    double periodBefore(qint64 position) const;
    bool isGap(double intervalS, double periodS) const;
    void noteGap(double fromS, double toS);
    void checkInterval(qint64 position);
    void advance();
    void takeClean(const Poll& poll);
    void emitTicksUpTo(double timeS);
    double meanAround(double timeS) const;

    qint64 lastTick_;
    double maxGapS_;
    std::function<void(const Tick&)> take_;

    History<Poll, 16> polls_;
    qint64 checked_ = 0;
    Despiker despiker_{[this](const Poll& poll) { takeClean(poll); }};
    std::deque<Poll> unused_; ///< From the last one before the next tick's stretch.
    qint64 nextTick_ = 0;
    double latestTryS_ = 0;

    ColourGauge colour_;
    double noiseSumKmh_ = 0;
    qint64 noisyTicks_ = 0;
    Pace whole_;
    Pace stretch_;
    std::vector<Gap> gaps_;
    bool endsInGap_ = false;
    SignalFacts facts_;
};

} // namespace dynoaid
