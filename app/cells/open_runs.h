// Remembers which runs are being recorded, so that the next start finds those whose program died.
#pragma once

#include <QLockFile>
#include <QStringList>

#include <map>

namespace dynoaid {

class OpenRuns {
public:
    ~OpenRuns();

    /// These, and no others, are being recorded now.
    void keep(const QStringList& files);

    struct Interrupted {
        QString file; ///< Empty if nothing of it could be saved.
        QString text;
    };
    /// Of a run that had to be rescued as the program ended.
    static void tellNextStart(const QString& file, const QString& text);
    /// Each is told once. The runs of another window that is still alive are not among them.
    static QList<Interrupted> takeInterrupted();

private:
    std::map<QString, QLockFile> locks_;
};

} // namespace dynoaid
