// The program's log on disk: a file of limited size, and one older one.
#pragma once

#include <QString>

namespace dynoaid {

/// While it lives, Qt's messages go to the file, from a thread of its own so that a slow disk holds up nobody.
/// Nothing is created before the first message. There is one at a time.
class LogFile {
public:
    static constexpr qint64 kLargestBytes = 1'000'000;

    explicit LogFile(const QString& file = usualPath());
    /// Waits a moment at most for the disk.
    ~LogFile();

    /// In the user's data folder.
    static QString usualPath();
    /// Both files of the log in use, oldest line first, with all that has been logged so far.
    static QByteArray contents();
};

} // namespace dynoaid
