// Runs a filter over a recording, sample by sample or frame by frame, with the code that runs live.
#pragma once

#include "core/filter/filter.h"
#include "core/signal/speed_log.h"

#include <functional>

namespace dynoaid {

FilterInput inputAt(const SpeedLog& log, size_t row);

/// An estimate per row.
std::vector<Estimate> refilter(const SpeedLog& log, const Tuning& tuning);

/// Visits the cursor as a screen at `rateHz` would show it, from the first row to the last. Frames fall on multiples
/// of their period. The cursor is NaN in a gap too long to bridge.
void forEachFrame(const SpeedLog& log, const Tuning& tuning, double rateHz,
                  const std::function<void(double timeS, double cursor)>& visit);

} // namespace dynoaid
