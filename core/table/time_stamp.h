// Reads a time of day with its date, as computers and phones write them in any common language.
#pragma once

#include <QString>

#include <optional>

namespace dynoaid {

/// Since 1970, or since midnight if the date is not certain: in "01/02/2024" nobody can tell day from month.
/// Empty if the text is anything else.
std::optional<double> secondsOfTimeStamp(const QString& text);

} // namespace dynoaid
