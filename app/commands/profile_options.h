// The options from which a profile is worked out, for every command that takes one.
#pragma once

#include "app/commands/command.h"
#include "core/profile/library.h"

namespace dynoaid {

/// Whether `--vehicle` may be a name that is only noted.
enum class UnknownVehicle { Refused, Noted };

ProfileContext profileContextOf(const Arguments& arguments, UnknownVehicle unknown = UnknownVehicle::Refused);
std::optional<double> accelOption(const Arguments& arguments);
QList<QCommandLineOption> profileContextOptions(UnknownVehicle unknown = UnknownVehicle::Refused);

} // namespace dynoaid
