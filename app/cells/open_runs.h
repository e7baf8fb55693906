// Remembers which runs are being recorded, so that the next start finds those whose program died.
#pragma once

#include <QLockFile>
#include <QStringList>

#include <map>

namespace dynoaid {

class OpenRuns {
public:
    ~OpenRuns();

    void add(const QString& file);
    void remove(const QString& file);
    /// Each is told once. The runs of another window that is still alive are not among them.
    static QStringList takeInterrupted();

private:
    std::map<QString, QLockFile> locks_;
};

} // namespace dynoaid
