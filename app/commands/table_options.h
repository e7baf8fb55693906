// The options that answer what a table of speeds leaves open, for every command that reads one.
#pragma once

#include "app/commands/command.h"
#include "core/base/columns_taken.h"
#include "core/signal/drive_point.h"
#include "core/table/question.h"

#include <functional>

namespace dynoaid {

/// --column, --unit, --time-column, --time-unit, --step and --sheet.
QList<QCommandLineOption> speedTableOptions();
Answers answersFrom(const Arguments& arguments);
/// To standard error. Nothing for a run or a built-in cycle.
void tellColumnsTaken(const QString& file, const ColumnsTaken& taken, const QStringList& warnings = {});

/// Goes through the speed in the command's operand, and then tells which columns it took.
void readSpeedPoints(const Arguments& arguments, const std::function<void(const DrivePoint&)>& visit);

} // namespace dynoaid
