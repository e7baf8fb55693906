// The PDF report that a lab files with a test.
#pragma once

#include "core/analysis/judge_file.h"

namespace dynoaid {

/// The judgement must have kept its trace. The file appears whole or not at all; a failure is a DeviceError.
/// It needs a QGuiApplication but no display, and may be called from any thread.
void writeReport(const Judgement& judgement, const QString& pdfFile, SpeedUnit unit = SpeedUnit::Kmh);

} // namespace dynoaid
