// Makes a table of UTF-8 text.
#pragma once

#include "core/table/table.h"

#include <string_view>

namespace dynoaid {

/// Throws an InputError. `file` is for messages.
Table tableFromText(std::string_view text, const QString& file);

} // namespace dynoaid
