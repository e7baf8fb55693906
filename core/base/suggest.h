// The likely mend for a misspelt word.
#pragma once

#include <QStringList>

namespace dynoaid {

/// The known word that is a slip or two away. Empty if there is none.
QString nearestWord(const QString& word, const QStringList& known);
/// ` Did you mean "x"?` for the nearest of the known words. If none is near, a list of them if they are few.
QString didYouMean(const QString& word, const QStringList& known);

} // namespace dynoaid
