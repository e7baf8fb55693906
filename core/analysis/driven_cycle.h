// Makes a profile of what was driven, so that it can be driven again.
#pragma once

#include "core/analysis/judge_file.h"

namespace dynoaid {

/// A point a second, each the mean of the measured speed around it. The judgement must have kept its trace.
/// An InputError if the vehicle never moved, or if the signal has a gap that a straight line cannot stand for.
Cycle drivenCycle(const Judgement& judgement);

/// Judges the run and writes that as a CSV file. To stop, let `progress` throw.
void writeDrivenProfile(const QString& runFile, const QString& csvFile,
                        const std::function<void(double)>& progress = {});

} // namespace dynoaid
