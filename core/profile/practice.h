// A stretch of a profile as a short drive of its own, from rest to rest.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

/// The run-up is the profile's own if it stands still shortly before, and else a gentle ramp with the gears that the
/// profile uses. So is the run-down. Holds are left out. `what` names the stretch in the title.
Profile practiceOf(const Profile& profile, double fromS, double toS, const QString& what);

} // namespace dynoaid
