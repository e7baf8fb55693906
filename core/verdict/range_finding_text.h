// The part of `finding_text` that is about energy and range.
#pragma once

#include "core/verdict/finding.h"

#include <QStringList>

namespace dynoaid {

QString rangeSentence(const Finding& finding);
/// What was checked, what was found, and what is allowed. Empty for a remark, and for a finding about anything else.
QStringList rangeCheckCells(const Finding& finding);

} // namespace dynoaid
