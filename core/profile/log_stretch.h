// Makes a trace to drive from a stretch of what was measured.
#pragma once

#include "core/profile/cycle.h"
#include "core/signal/speed_log.h"

namespace dynoaid {

struct StretchOptions {
    double fromS = 0;              ///< These two count from the log's first speed.
    double toS = kNoValue;         ///< By default its last.
    double smoothS = 2;            ///< Each point is the mean over so long.
    double toleranceKmh = 0.3;     ///< Points are left out where a straight line stays so near.
    bool fromAndToRest = true;     ///< Adds ramps where the stretch begins or ends in motion.
    bool keepsEverySecond = false; ///< Whatever the tolerance.
};

class LogStretch {
public:
    /// Throws an InputError, which gives only the cause, unless it has speeds at two times or more.
    explicit LogStretch(const SpeedLog& log);

    /// The samples that have a speed.
    const std::vector<double>& timeS() const { return timeS_; }
    const std::vector<double>& speedKmh() const { return speedKmh_; }

    struct Made {
        Cycle cycle;       ///< Its warnings tell of gaps that were bridged.
        double startS = 0; ///< Where it lies in the log.
    };
    /// At most a point a second, to 0.1 km/h. Throws an InputError if the stretch is too short or too long.
    Made make(const StretchOptions& options) const;

private:
    size_t sampleBefore(double atS) const;
    double speedAt(double atS) const;
    double areaUpTo(double atS) const;
    double meanAround(double atS, double overS) const;
    QStringList gapsIn(double fromS, double toS) const;

    std::vector<double> timeS_;
    std::vector<double> speedKmh_;
    std::vector<double> area_; ///< Under the speed, up to each sample.
};

} // namespace dynoaid
