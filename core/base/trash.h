// Nothing of the user's is deleted outright.
#pragma once

#include <QDir>
#include <QFile>
#include <QStandardPaths>

namespace dynoaid {

/// False if the file is still in its place.
inline bool moveToTrash(const QString& file) {
    // Without this folder, which a new account lacks, Qt 6.4 makes a trash of the current one.
    return QDir().mkpath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation)) &&
           QFile::moveToTrash(file);
}

} // namespace dynoaid
