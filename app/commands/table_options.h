// The options that answer what a table of speeds leaves open, for every command that reads one.
#pragma once

#include "app/commands/command.h"
#include "core/table/question.h"

namespace dynoaid {

/// --column, --unit, --time-column, --time-unit, --step and --sheet.
QList<QCommandLineOption> speedTableOptions();
Answers answersFrom(const Arguments& arguments);

} // namespace dynoaid
