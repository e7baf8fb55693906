// The coast-downs in a run, or in any dyno's log.
#pragma once

#include "core/coastdown/coast_series.h"
#include "core/signal/speed_log.h"
#include "core/table/question.h"

namespace dynoaid {

/// `setting` is what the dyno was set to throughout. Throws an InputError that says what is missing if no coast is
/// whole.
CoastSeries findCoasts(const SpeedLog& log, const QString& file, const CoastPlan& plan,
                       const std::optional<RoadLoad>& setting);

/// The same from a file. What it leaves open and `answers` does not settle throws a Question.
CoastSeries loadCoasts(const QString& file, const Answers& answers, const CoastPlan& plan,
                       const std::optional<RoadLoad>& setting);

/// As a table that `loadCoasts` reads. The log must have both pedals. Throws an Error.
void writeCoastLog(const SpeedLog& log, const QString& file);

} // namespace dynoaid
