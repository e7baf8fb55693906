// A judgement in words and tables, the same on the command line, on the screen and in the report; and as JSON.
#pragma once

#include "core/analysis/judge_file.h"

#include <QJsonObject>

namespace dynoaid {

struct TextTable {
    QStringList header; ///< Empty for a list of names and values.
    QList<QStringList> rows;
    QList<int> figureColumns; ///< Those that are set flush right.
};

/// "Valid" or "Not valid".
QString verdictWord(bool valid);
/// "simulator", "training", "aborted" and "incomplete", as far as they apply.
QStringList marksOf(const RunInfo& run);
/// With so many decimals, or a dash for NaN.
QString figureText(double value, int decimals);
/// The verdict's own, and one for excursions that still lack a reason which the rules ask for.
QStringList warningsOf(const Judgement& judgement);

/// When, what, by whom, on which bench and under which rules.
TextTable detailsTable(const Judgement& judgement);
/// Each limit of the rules beside what was found.
TextTable checksTable(const Judgement& judgement);
/// The whole run, then each phase.
TextTable figuresTable(const Judgement& judgement);
TextTable excursionsTable(const Judgement& judgement, SpeedUnit unit);
/// Pauses, faults, tuning changes and the like.
TextTable eventsTable(const Judgement& judgement);

/// For a terminal.
QString summaryOf(const Judgement& judgement);
QJsonObject jsonOf(const Judgement& judgement);

} // namespace dynoaid
