// A verdict for scripts, and as a run stores it. These keys are a contract.
#pragma once

#include "core/verdict/verdict.h"

#include <QJsonObject>

namespace dynoaid {

/// Six decimals, or null.
QJsonValue jsonFigure(double value);
QJsonObject jsonGap(const Gap& gap);
QJsonObject jsonOf(const Finding& finding);
/// What a run stores at its finish: the verdict, its reasons, and the figures of the whole and of each cycle.
QJsonObject summaryJsonOf(const Verdict& verdict);
/// With every list.
QJsonObject jsonOf(const Verdict& verdict);

} // namespace dynoaid
