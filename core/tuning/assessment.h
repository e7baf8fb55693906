// What a tuning does to the cursor on a stretch of driving, in figures.
#pragma once

#include "core/filter/filter.h"
#include "core/tuning/refilter.h"
#include "core/tuning/stretch.h"

#include <QString>

namespace dynoaid {

/// A figure is NaN where the stretch cannot tell, as with the lag at a steady speed.
struct Assessment {
    double errorKmh = kNoValue; ///< RMS of the cursor minus the reference.
    double lagS = kNoValue;
    double trembleKmh = kNoValue; ///< RMS of the cursor above 2 Hz.
    double gain = kNoValue;
    double innovationRatio = kNoValue; ///< Their size, over the size that the filter expects.
};

Assessment assess(const Stretch& stretch, const Filtered& filtered);
Assessment assess(const Stretch& stretch, const Tuning& tuning);

/// "160 ms" or "5.1 s", wherever a lag is shown. A dash for NaN.
QString lagText(double lagS);

/// Keeps the part of a signal at `kScreenFramesPerS` that the eye sees as tremble.
class TrembleFilter {
public:
    /// After a NaN it starts afresh.
    double next(double value);

private:
    double start_ = kNoValue;
    double first_ = 0;
    double second_ = 0;
};

} // namespace dynoaid
