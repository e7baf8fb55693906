// The PDF report on a series of coast-downs.
#pragma once

#include "core/coastdown/coast_series.h"

namespace dynoaid {

/// Fails as `writePdf` does.
void writeReport(const CoastSeries& series, const QString& pdfFile);

} // namespace dynoaid
