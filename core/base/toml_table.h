// Parses TOML into sections. It brings in toml++, so only source files of `core` include it.
#pragma once

#include "core/base/section.h"

#include <toml++/toml.h>

namespace dynoaid {

QString fromToml(std::string_view text);
/// Throws an InputError with the line and a likely mend. `headingMend` is that for a wrong heading.
toml::table parseToml(const QString& text, const QString& file, const QString& headingMend = {});
/// No getter takes a table within the table, though `allowOnly` sees its name.
Section sectionOf(const toml::table& table, const QString& file, const QString& title = {}, int line = 0);

} // namespace dynoaid
