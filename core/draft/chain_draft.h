// A drafted test as a chain file, and back.
#pragma once

#include "core/draft/draft.h"
#include "core/table/table.h"

namespace dynoaid {

/// With the usual columns, and no rows.
Draft emptyTestDraft();
/// It keeps columns that the editor does not know.
Draft draftOfChain(const Table& table);

struct ChainText {
    QByteArray text;
    qsizetype firstLine = 0; ///< That of the first row. Each row is one line.
};
/// It names other files from `folder`.
ChainText chainTextOf(const Draft& draft, const QString& folder);
/// A whole path as it is seen from `folder`. A built-in's name stays as it is.
QString namedFrom(const QString& folder, const QString& nameOrPath);

} // namespace dynoaid
