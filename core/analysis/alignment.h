// Finds where a stretch of a profile lies in a log.
#pragma once

#include "core/profile/profile.h"
#include "core/signal/speed_log.h"

#include <optional>

namespace dynoaid {

/// The search takes time in proportion to the log's length.
inline constexpr double kLongestSearchS = 48 * 3600;

struct TraceFit {
    double offsetS = 0;   ///< Log time less profile time.
    double misfitKmh = 0; ///< The mean error, each capped.
    double share = 0;     ///< Of the misfit of a vehicle that stands still throughout.

    /// It is a drive of that stretch, however bad.
    bool recognised() const { return share < 0.6; }
};

class Alignment {
public:
    /// The times span at most `kLongestSearchS`. Offsets come as `originS` plus a whole number of ticks.
    Alignment(const std::vector<double>& timeS, const std::vector<double>& kmh, double originS);

    /// The earliest drive of the stretch at an offset from `leastS` to `mostS`, or failing that the best fit there.
    /// It looks no further than it must, so that stretch after stretch is found in one pass over the log.
    TraceFit findNext(const Profile& profile, double fromS, double toS, double leastS, double mostS) const;
    /// Every drive of it, in order.
    std::vector<TraceFit> findAll(const Profile& profile, double fromS, double toS) const;
    /// When the vehicle next moves, or the log's end.
    double movesAfterS(double timeS) const;

    double firstS() const { return firstS_; }
    double lastS() const;

private:
    struct Probe {
        qint64 tick = 0;
        float kmh = 0;
    };

    /// Gives up once the mean is sure to pass `enoughKmh`.
    double misfitKmh(const std::vector<Probe>& probes, qint64 offset, double enoughKmh) const;

    double firstS_ = 0;
    std::vector<float> kmh_; ///< A value per tick from `firstS_`.
};

} // namespace dynoaid
