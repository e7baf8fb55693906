// The options that `judge` and `coastdown` share: a mass, a road load and a report.
#pragma once

#include "app/commands/command.h"

#include <array>

namespace dynoaid {

/// --mass.
std::optional<double> massOption(const Arguments& arguments);
/// F0,F1,F2.
std::optional<std::array<double, 3>> roadLoadOption(const Arguments& arguments, const QString& option);
/// The file after --pdf. Empty without one.
QString reportOption(const Arguments& arguments);

} // namespace dynoaid
