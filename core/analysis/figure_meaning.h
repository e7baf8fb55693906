// What each figure of a verdict means, in words for someone who has not read the standard.
#pragma once

#include "core/analysis/verdict_text.h"

namespace dynoaid {

/// Of `rmsse_kmh`, `iwr`, `ascr`, `dr`, `er`, `eer`, `excursion_count` or `distance_km`. Empty for another key.
QString meaningOfFigure(const QString& key);

/// Every check and every figure of the whole run, each beside its limit and with its meaning.
TextTable explainedFigures(const Judgement& judgement);

} // namespace dynoaid
