// The units of DBC files, which are free text.
#pragma once

#include <QString>

#include <optional>

namespace dynoaid {

/// As a bench would spell it. None if it is empty, unknown, or could mean two things.
std::optional<QString> understoodUnit(const QString& dbcUnit);

} // namespace dynoaid
