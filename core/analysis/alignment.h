// Finds where a profile, or a stretch of it, lies in a log.
#pragma once

#include "core/profile/profile.h"
#include "core/signal/speed_log.h"

namespace dynoaid {

/// The search takes time in proportion to the log's length.
inline constexpr double kLongestSearchS = 48 * 3600;

class Alignment {
public:
    /// The log spans at most `kLongestSearchS`. Offsets come as `originS` plus a whole number of ticks.
    Alignment(const SpeedLog& log, double originS);

    /// The offsets, log time less profile time, at which the stretch from `fromS` to `toS` fits, none below
    /// `leastOffsetS`. There is at least one, and there are several, in order, if it was driven several times.
    std::vector<double> find(const Profile& profile, double fromS, double toS, double leastOffsetS) const;

private:
    struct Probe {
        qint64 tick = 0;
        float kmh = 0;
    };
    double misfitKmh(const std::vector<Probe>& probes, qint64 offset) const;

    double firstS_ = 0;
    std::vector<float> kmh_; ///< A value per tick from `firstS_`.
};

} // namespace dynoaid
