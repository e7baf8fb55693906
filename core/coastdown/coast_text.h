// A series of coast-downs in words and tables, the same on the command line, on the screen and in the report; and as
// JSON.
#pragma once

#include "core/analysis/verdict_text.h"
#include "core/coastdown/coast_series.h"

#include <QJsonObject>

namespace dynoaid {

/// Why it is rejected.
QString sentenceOf(const Rejection& rejection);
/// Each with as many decimals as a dyno takes.
QStringList coefficientsOf(const RoadLoad& load);
/// "A, N" and so on.
QStringList coefficientLabels();
/// A sentence on what those mean.
QString roadLoadFormula();

/// "Accepted" or "Not accepted", and "Measured" without a target.
QString verdictWord(const CoastSeries& series);
/// Why, and what to do next.
QString outcomeOf(const CoastSeries& series);
QStringList warningsOf(const CoastSeries& series);

/// What was coasted, and against what.
TextTable detailsTable(const CoastSeries& series);
/// A row for each coast, with the rejected ones.
TextTable coastsTable(const CoastSeries& series);
TextTable gatesTable(const Coast& coast, const CoastPlan& plan);
/// The target, and of the last whole coast its setting, its result and the next setting. In SI and in US units.
TextTable loadsTable(const CoastSeries& series);

/// For a terminal.
QString summaryOf(const CoastSeries& series);
QJsonObject jsonOf(const CoastSeries& series);

} // namespace dynoaid
