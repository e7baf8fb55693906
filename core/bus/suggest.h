// The likely mend for a misspelt word.
#pragma once

#include <QStringList>

namespace dynoaid {

/// The known word that is a slip or two away. Empty if there is none.
QString nearestWord(const QString& word, const QStringList& known);
/// ` Did you mean "x"?` for the nearest of the known words. If none is near, a list of them if they are few.
QString didYouMean(const QString& word, const QStringList& known);
/// In quotes, and cut short if it would swamp a message.
QString inQuotes(const QString& text);

} // namespace dynoaid
