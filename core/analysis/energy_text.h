// Energy and range as tables, the same on the command line, on the screen and in the report.
#pragma once

#include "core/analysis/verdict_text.h"

namespace dynoaid {

/// The whole run, then each cycle with its phases. No rows if the battery was not measured.
TextTable energyTable(const Judgement& judgement);
/// The range on each cycle and phase. No rows but for a range test that reached its break-off.
TextTable rangeTable(const Judgement& judgement);
/// Names and values for the table of details: the result, and how the battery was measured.
QList<QStringList> energyDetails(const Verdict& verdict);

} // namespace dynoaid
