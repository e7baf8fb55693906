// A whole test as one text, as a run file keeps it: a table for a plain trace, and JSON for several steps.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

QByteArray profileToText(const Profile& profile);
/// Throws an InputError.
Profile profileFromText(const QByteArray& text, const QString& name);

} // namespace dynoaid
