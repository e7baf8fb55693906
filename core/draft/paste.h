// Brings rows from a spreadsheet into a draft, and takes them there.
#pragma once

#include "core/draft/draft.h"

namespace dynoaid {

/// Whole rows, or a table of times and speeds in any form that a profile's file may have, go in below `row`. Other
/// cells overwrite those from `row` and `column` on. `row` is negative if none is chosen. Returns the last row that it
/// filled. Throws an InputError.
qsizetype pasteInto(Draft& draft, const QString& text, qsizetype row, qsizetype column);

/// With tabs, as spreadsheets take it.
QString clipboardText(const DraftRows& cells);

} // namespace dynoaid
