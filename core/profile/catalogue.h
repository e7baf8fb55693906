// The built-in cycles and tests, by regulation.
#pragma once

#include <QStringList>

#include <vector>

namespace dynoaid {

struct ProfileGroup {
    QString title;
    QString meaning;   ///< Of its abbreviations, a line for each.
    QStringList names; ///< Its tests, and then its cycles.
};

/// Each is in exactly one.
std::vector<ProfileGroup> builtInGroups();

} // namespace dynoaid
