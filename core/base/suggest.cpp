#include "core/base/suggest.h"

#include "core/base/error.h"

#include <QObject>

#include <algorithm>
#include <numeric>
#include <vector>

namespace dynoaid {
namespace {

constexpr qsizetype kLongestList = 20;

/// Insertions, deletions, changes and swaps of neighbours count one each.
qsizetype editDistance(const QString& a, const QString& b) {
    std::vector<qsizetype> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (qsizetype i = 1; i <= a.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (qsizetype j = 1; j <= b.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

} // namespace

QString nearestWord(const QString& word, const QStringList& known) {
    const QString lower = word.left(kLongestQuote).toLower();
    QString nearest;
    qsizetype least = (lower.size() + 1) / 3 + 1; // About one slip in three letters.
    for (const QString& candidate : known) {
        const qsizetype distance = editDistance(lower, candidate.toLower());
        if (distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

QString didYouMean(const QString& word, const QStringList& known) {
    if (const QString nearest = nearestWord(word, known); !nearest.isEmpty())
        return QObject::tr(" Did you mean %1?").arg(inQuotes(nearest));
    if (known.isEmpty() || known.size() > kLongestList)
        return {};
    return QObject::tr(" Choose from: %1.").arg(known.join(", "));
}

} // namespace dynoaid
