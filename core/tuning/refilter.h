// Runs a filter over a recording, sample by sample or frame by frame, with the code that runs live.
#pragma once

#include "core/filter/filter.h"
#include "core/filter/pace.h"
#include "core/signal/speed_log.h"
#include "core/tuning/curve.h"

#include <functional>
#include <vector>

namespace dynoaid {

FilterInput inputOf(const DrivePoint& point);
FilterInput inputAt(const SpeedLog& log, size_t row);

/// Steps a filter, and visits its cursor as a screen would show it, from the first sample to the last. Frames fall on
/// multiples of their period. The cursor has no value in a gap too long to bridge.
class CursorFrames {
public:
    using Visit = std::function<void(double timeS, const Cursor& cursor)>;

    CursorFrames(Filter& filter, double rateHz, Visit visit);

    void add(const FilterInput& input);
    /// After the last sample.
    void finish();

private:
    void visitNext();

    Filter& filter_;
    double rateHz_;
    Visit visit_;
    Pace pace_;
    double frame_ = kNoValue; ///< The number of the next.
    double lastS_ = kNoValue;
};

/// The same for a whole log.
void forEachFrame(const SpeedLog& log, const Tuning& tuning, double rateHz,
                  const std::function<void(double timeS, double cursor)>& visit);

inline constexpr double kScreenFramesPerS = 60;

struct Filtered {
    std::vector<Estimate> estimates; ///< For each row.
    Curve cursor;                    ///< For each frame.
};

Filtered filteredBy(Filter& filter, const SpeedLog& log);
/// For a part of a longer drive: the classic filter starts with the gain that it would have settled at.
Filtered filteredBy(Tuning tuning, const SpeedLog& log);

/// The variance at which the classic filter's prediction settles.
double classicSettledVariance(Noise noise);

} // namespace dynoaid
