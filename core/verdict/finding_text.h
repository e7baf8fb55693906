// Findings in words, as whole sentences, and as rows of the table of checks.
#pragma once

#include "core/verdict/verdict.h"

#include <QStringList>

namespace dynoaid {

/// For a finding that voids or warns.
QString sentenceOf(const Finding& finding);
/// Why the run is not valid.
QStringList reasonsOf(const Verdict& verdict);
QStringList warningsOf(const Verdict& verdict);

/// What was checked, what was found, what is allowed, and the result. Empty for a finding that is only a remark.
QStringList checkRowOf(const Finding& finding);

/// "Valid" or "Not valid".
QString verdictWord(bool valid);
/// With so many decimals, or a dash for NaN.
QString figureText(double value, int decimals);

} // namespace dynoaid
