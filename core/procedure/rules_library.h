// Finds rule sets: built in, or a lab's own files.
#pragma once

#include "core/verdict/rules.h"

namespace dynoaid {

QStringList builtInRuleNames();
/// A built-in's name or a file, for all steps. These two throw InputError.
TestRules loadRules(const QString& nameOrFile);
/// Each step's own, or general ones where it names none.
TestRules defaultRules(const Profile& profile);

} // namespace dynoaid
