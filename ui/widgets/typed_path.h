// Paths as people type and read them, with ~ for the home folder.
#pragma once

#include <QDir>

namespace dynoaid {

/// From the home folder, unless it is absolute. Empty stays empty.
inline QString typedPath(const QString& typed) {
    const QString path = typed.trimmed();
    return path.isEmpty() ? path : QDir::cleanPath(QDir::home().filePath(path.startsWith("~/") ? path.mid(2) : path));
}

inline QString shownPath(const QString& path) {
    return path.startsWith(QDir::homePath() + '/') ? '~' + path.mid(QDir::homePath().size()) : path;
}

} // namespace dynoaid
