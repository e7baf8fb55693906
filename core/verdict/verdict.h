// Whether a drive counts, and all the findings behind that. Times are the profile's.
#pragma once

#include "core/profile/profile.h"
#include "core/verdict/finding.h"

#include <algorithm>
#include <vector>

namespace dynoaid {

/// Speed is judged at 10 Hz. One such sample is a tick.
inline constexpr double kTicksPerS = 10;
inline constexpr double kTickS = 1 / kTicksPerS;
inline constexpr double kHalfTickS = kTickS / 2;

/// The last tick at or before that time.
inline qint64 tickAt(double profileTimeS) {
    return qint64(profileTimeS * kTicksPerS + 1e-6);
}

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
    double drivenM = 0;   ///< Meanwhile.
    bool isBreak = false; ///< A pause where a range test allows one.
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

/// At the battery, with discharge counted as positive. NaN without its channels, or where they have too long a gap.
struct Energy {
    double wh = kNoValue; ///< This and the next are net: drawn less recovered.
    double ah = kNoValue;
    double recoveredWh = kNoValue;
    double recoveredAh = kNoValue;
    double distanceKm = kNoValue; ///< Really driven: the target never stands in.

    /// None over less than a few metres.
    double whPerKm() const { return distanceKm > 0.01 ? wh / distanceKm : kNoValue; }
};

struct BatteryFacts {
    bool dischargeIsPositive = true; ///< In the channels.
    double rateHz = kNoValue;
    double inStopsWh = 0; ///< While the trace stood. It is part of the whole, and of no phase or cycle.
    std::vector<Gap> gaps;
};

/// The range on one kind of cycle or phase.
struct RangePart {
    QString name;
    int periods = 0; ///< So many were driven whole.
    double whPerKm = kNoValue;
    double rangeKm = kNoValue;
};

struct RangeFigures {
    double breakOffS = kNoValue; ///< The end of its four seconds. Without one, the usable energy is NaN too.
    double usableWh = kNoValue;
    double drivenKm = kNoValue;
    double rechargedWh = kNoValue; ///< From the mains afterwards, if that was given.
    std::vector<RangePart> parts;  ///< The first is the test's result.
};

struct PhaseFigures {
    QString name;
    double startS = 0;
    double endS = 0;
    int excursions = 0; ///< Those that count, and began in it.
    Metrics metrics;
    Energy energy;
};

/// What the measurement was like, and what had to be done to it.
struct SignalFacts {
    double rateHz = kNoValue;
    double slowestHz = kNoValue; ///< Over any half minute.
                                 /// The standard deviation of a sample, while it was noisy; for coloured noise, that of
                                 /// white noise as dense. 0 if clean.
    double noiseKmh = 0;
    qint64 spikes = 0;
    qint64 dropouts = 0;  ///< Too short to be gaps.
    double bandMeanS = 0; ///< The longest mean, beyond the 0.1 s of a tick, that was compared with the band.
};

/// One round of a test.
struct CycleVerdict {
    QString name;
    Role role = Role::Test;
    QString rules;
    double startS = 0;
    double endS = 0;
    bool complete = false;
    int excursions = 0; ///< Those that count, and began in it.
    Metrics metrics;
    double iwrUncertainty = 0; ///< What the tacho's noise leaves open, in points and in km/h.
    double rmsseUncertaintyKmh = 0;
    Energy energy;
};

struct Verdict {
    bool withinTolerance = false; ///< The excursions alone are as the rules allow.
    bool complete = false;        ///< It was driven to its end.
    /// Every check that can void the run, met or not, and all that is worth a warning.
    std::vector<Finding> findings;
    std::vector<CycleVerdict> cycles;

    double startS = 0; ///< Where the profile starts on the clock of the log.
    double judgedS = 0;
    int counted = 0; ///< Excursions that are not excused.
    int excused = 0;
    double outsideS = 0; ///< The sum of those that count.
    double longestS = 0;
    double excusedS = 0;               ///< Too slow at full throttle.
    double stoodInS = 0;               ///< For so long the target stood in for the speed in the J2951 figures.
    std::vector<Excursion> excursions; ///< This list and the next end after `kMostListed`.
    std::vector<Gap> gaps;
    std::vector<Stop> stops;
    Metrics metrics;
    std::vector<PhaseFigures> phases;
    SignalFacts signal;
    bool ratesEnergy = false;     ///< Enough is known of the vehicle for ER and EER.
    std::vector<float> drivenKmh; ///< As compared with the band, a value per tick. Only after `Judge::keepTrace`.
    Energy energy;
    std::optional<BatteryFacts> battery; ///< If it was measured.
    std::optional<RangeFigures> range;   ///< Of a test that ends at a break-off.

    static constexpr size_t kMostListed = 5000;
    bool valid() const { return std::ranges::none_of(findings, &Finding::voids); }
    /// Whether the finding voids that cycle. One that was driven whole stands, though the run ends early after it.
    bool voids(const Finding& finding, size_t cycle) const {
        const bool ofTheEnd = finding.kind <= Finding::Kind::Incomplete;
        return finding.voids() &&
               (finding.cycle < 0 ? !ofTheEnd || !cycles[cycle].complete
                                  : int(cycle) <= finding.cycle && int(cycle) >= finding.cycle - finding.joined);
    }
    bool valid(size_t cycle) const {
        return std::ranges::none_of(findings, [&](const Finding& finding) { return voids(finding, cycle); });
    }
};

} // namespace dynoaid
