// The part of `finding_text` that is about energy and range.
#pragma once

#include "core/verdict/finding.h"

#include <QStringList>

namespace dynoaid {

QString rangeSentence(const Finding& finding);
/// What was checked, what was found, and what is allowed. Empty for a remark, and for a finding about anything else.
QStringList rangeCheckCells(const Finding& finding);

/// In whole km, as the regulation has it. Under 10 km that would say too little, so there are decimals.
QString rangeText(double km);

} // namespace dynoaid
