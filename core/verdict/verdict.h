// Whether a drive counts, and all the findings behind that. Times are the profile's.
#pragma once

#include "core/base/numbers.h"

#include <QStringList>

#include <vector>

namespace dynoaid {

/// Speed is judged at 10 Hz. One such sample is a tick.
inline constexpr double kTicksPerS = 10;

struct Excursion {
    double startS = 0;
    double durationS = 0;
    bool above = false;
    double peakKmh = 0;   ///< The farthest beyond the edge of the band.
    bool excused = false; ///< Too slow at full throttle.
    bool tooLong = false;
    QString reason; ///< The operator's.
};

/// A stretch without a measured speed.
struct Gap {
    double startS = 0;
    double durationS = 0;
};

/// The trace stood still, in a pause or in one of the profile's holds.
struct Stop {
    double atS = 0;
    double durationS = 0;
    bool hold = false;
};

/// SAE J2951, in per cent but for RMSSE. NaN where there is none: ER and EER need a vehicle.
struct Metrics {
    double er = kNoValue;
    double dr = kNoValue;
    double eer = kNoValue;
    double ascr = kNoValue;
    double iwr = kNoValue;
    double rmsseKmh = kNoValue;
    double distanceKm = kNoValue; ///< As driven.
};

struct PhaseFigures {
    QString name;
    double startS = 0;
    double endS = 0;
    int excursions = 0; ///< Those that count, and began in it.
    Metrics metrics;
};

/// What the measurement was like, and what had to be done to it.
struct SignalFacts {
    double rateHz = kNoValue;
    double noiseKmh = 0; ///< The standard deviation of a sample, while it was noisy. 0 for a clean signal.
    qint64 spikes = 0;
    qint64 dropouts = 0;  ///< Too short to be gaps.
    double bandMeanS = 0; ///< The longest mean, beyond the 0.1 s of a tick, that was compared with the band.
};

struct Verdict {
    bool withinTolerance = false; ///< The excursions alone are as the rules allow.
    QStringList reasons;          ///< Why it is not valid.
    QStringList warnings;
    double startS = 0; ///< Where the profile starts on the clock of the log.
    double judgedS = 0;
    int counted = 0; ///< Excursions that are not excused.
    int excused = 0;
    double outsideS = 0; ///< The sum of those that count.
    double longestS = 0;
    std::vector<Excursion> excursions; ///< This list and the next end after `kMostListed`.
    std::vector<Gap> gaps;
    std::vector<Stop> stops;
    Metrics metrics;
    std::vector<PhaseFigures> phases;
    SignalFacts signal;
    std::vector<double> drivenKmh; ///< As compared with the band, a value per tick. Only after `Judge::keepTrace`.

    static constexpr size_t kMostListed = 5000;
    bool valid() const { return reasons.isEmpty(); }
};

} // namespace dynoaid
