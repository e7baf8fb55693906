// The battery's columns in another dyno's log, or in an export of ours.
#pragma once

#include "core/analysis/judge_file.h"

namespace dynoaid {

/// A log that has only `currentA` and `voltageV`, and `targetKmh` if the profile needs it, for each row of the table.
/// An InputError if a column that the options name is not there, or if the profile needs a battery and there is none.
SpeedLog batteryColumnsOf(const Table& table, const JudgeOptions& options);
/// Fills `battery` from those two, once the log's times are final.
void integrateBattery(SpeedLog& log);

/// The same errors for a run, whose battery has fixed names.
void refuseBatteryOptions(const RunInfo& run, const QString& file, const JudgeOptions& options);

/// After the verdict: drops what a range test had laid out beyond its end, and adds the energy from the mains.
void concludeRange(Judgement& judgement, const JudgeOptions& options);

} // namespace dynoaid
