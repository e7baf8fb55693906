// The PDF report on a brake test.
#pragma once

#include "core/base/speed_unit.h"
#include "core/brake/brake_test.h"

namespace dynoaid {

/// Fails as `writePdf` does.
void writeReport(const BrakeTest& test, const QString& pdfFile, SpeedUnit unit = SpeedUnit::Kmh);

} // namespace dynoaid
