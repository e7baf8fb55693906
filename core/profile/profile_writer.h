// Converts a profile to a CSV file of our own format.
#pragma once

#include "core/profile/cycle.h"

namespace dynoaid {

/// The first line is the header, for programs that know no comments, so title, source and rules become columns.
/// "-" is standard output.
void writeProfileCsv(const Cycle& profile, const QString& file);
/// What that writes.
QByteArray profileCsv(const Cycle& profile);
/// Exact, for `cycleFromText`.
QByteArray cycleToText(const Cycle& profile);

} // namespace dynoaid
