// How well a tuning suits a stretch of driving, judged without knowing the true speed.
#pragma once

#include "core/filter/filter.h"
#include "core/signal/speed_log.h"

namespace dynoaid {

/// What the innovations say of a tuning.
enum class Fit { Unknown, Good, Lagging, Nervous, RTooSmall, RTooLarge };

/// A figure is NaN where the stretch cannot tell, as with the lag at a steady speed.
struct Assessment {
    double noiseKmh = kNoValue;
    double lagS = kNoValue;
    double trembleKmh = kNoValue; ///< RMS of the cursor above 2 Hz.
    double gain = kNoValue;
    Fit fit = Fit::Unknown;
};

/// The rows before `fromS` only let the filter settle.
Assessment assess(const SpeedLog& log, const Tuning& tuning, double fromS);

/// A sentence that says what to change.
QString hintFor(Fit fit);

/// Keeps the part of a signal at 60 frames a second that the eye sees as tremble.
class TrembleFilter {
public:
    static constexpr double kFramesPerS = 60;

    /// After a NaN it starts afresh.
    double next(double value);

private:
    double start_ = kNoValue;
    double first_ = 0;
    double second_ = 0;
};

} // namespace dynoaid
