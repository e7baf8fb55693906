// Converts a profile to a CSV file of our own format.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

/// The first line is the header, for programs that know no comments, so title, source and rules become columns.
/// "-" is standard output.
void writeProfileCsv(const Profile& profile, const QString& file);

} // namespace dynoaid
