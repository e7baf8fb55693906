// What the commands that run a bench without the window share.
#pragma once

#include "app/commands/command.h"
#include "app/engine/engine.h"

namespace dynoaid {

/// Starts the engine, and calls `turn` 50 times a second until it returns false or a signal asks to stop. Tells of
/// faults and warnings on standard error. Throws a DeviceError if a device does not answer in the first 5 s.
void runLive(Engine& engine, const std::function<bool(const CellStatus&)>& turn);

/// Acts on `--arm` and each `--set NAME=VALUE`.
void applyBusOptions(const Arguments& arguments, Engine& engine);
QList<QCommandLineOption> busOptions();

} // namespace dynoaid
