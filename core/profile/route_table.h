// Reads a table of speed against distance, such as VECTO's, as a trace.
#pragma once

#include "core/base/error.h"
#include "core/profile/cycle.h"
#include "core/table/question.h"
#include "core/table/table.h"

#include <optional>

namespace dynoaid {

/// What the user must give for a route. Its message names the option.
class AccelMissing : public InputError {
public:
    explicit AccelMissing(const QString& file);
};

/// Empty for a table against time. Throws an InputError, which may be a Question or an AccelMissing.
std::optional<Cycle> routeFromTable(const Table& table, const Answers& answers, std::optional<double> accelMps2);

/// The column in which a trace against time says how far along a route each point lies.
inline constexpr const char* kRouteColumn = "route_m";
/// That column in these rows. Empty if the table has none.
std::vector<double> routePlacesOf(const Table& table, const std::vector<size_t>& rows);

} // namespace dynoaid
