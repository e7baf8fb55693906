// What people call a phase. Scripts go by its name, which stays as the file spells it.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

/// "Urban 1" for NEDC's `ece1`. A name that it does not know only gets a capital letter.
QString phaseTitle(const QString& name);
/// The same, but that a cycle without phases of its own goes by its title.
QString phaseTitle(const Profile& profile, const Phase& phase);

} // namespace dynoaid
