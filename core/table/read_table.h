// The one reader of tables: CSV, TSV, text and xlsx, as people and programs save them. Every failure is an InputError.
#pragma once

#include "core/table/table.h"

namespace dynoaid {

/// `sheet` is needed only for a workbook with several tables, which otherwise throws a Question.
Table readTable(const QString& file, const QString& sheet = {});
/// The same from a file's bytes. `file` is for messages.
Table parseTable(QByteArray bytes, const QString& file, const QString& sheet = {});

} // namespace dynoaid
