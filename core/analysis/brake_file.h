// Reads a brake test from a table or a run.
#pragma once

#include "core/brake/brake_recording.h"

namespace dynoaid {

/// Throws an InputError for a missing column, or a time that does not rise.
BrakeRecording loadBrakeRecording(const QString& file, const QString& sheet = {}, const BrakeProgress& progress = {});

} // namespace dynoaid
