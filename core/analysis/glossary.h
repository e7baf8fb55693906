// What each abbreviation stands for, for tool tips and reports.
#pragma once

#include <QStringList>

namespace dynoaid {

/// Of one such as "IWR" or "DBC", in words for someone who has not read the standard. Empty for another.
QString meaningOfTerm(const QString& term);

/// A line for each abbreviation that the text holds: the abbreviation, and then its meaning.
QStringList explanationsIn(const QString& text);

} // namespace dynoaid
