// What each figure of a verdict means, in words for someone who has not read the standard.
#pragma once

#include "core/analysis/verdict_text.h"

namespace dynoaid {

/// Of a column of the table of runs, such as `rmsse_kmh` or `excursion_count`. Empty if its title says all.
QString meaningOfFigure(const QString& key);

/// As the last cell of a check has it.
QString resultWord(Finding::Outcome outcome);

/// Every check and every figure of the whole run, each beside its limit and with its meaning.
TextTable explainedFigures(const Judgement& judgement);

} // namespace dynoaid
