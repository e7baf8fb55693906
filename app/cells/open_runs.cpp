#include "app/cells/open_runs.h"

#include "core/base/settings.h"

#include <QDir>
#include <QStandardPaths>

namespace dynoaid {
namespace {

QString lockOfRun(const QString& file) {
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::CacheLocation));
    folder.mkpath(".");
    return folder.filePath(settingNameFor(file) + ".lock");
}

} // namespace

OpenRuns::~OpenRuns() {
    while (!locks_.empty())
        remove(QString(locks_.begin()->first));
}

void OpenRuns::add(const QString& file) {
    locks_.try_emplace(file, lockOfRun(file)).first->second.tryLock();
    (setting::kOpenRuns / settingNameFor(file)).set(file);
}

void OpenRuns::remove(const QString& file) {
    (setting::kOpenRuns / settingNameFor(file)).remove();
    locks_.erase(file);
}

QStringList OpenRuns::takeInterrupted() {
    QStringList files;
    for (const QString& key : setting::kOpenRuns.members()) {
        const QString file = (setting::kOpenRuns / key).text();
        QLockFile lock(lockOfRun(file));
        lock.setStaleLockTime(0); // Stale only if its process is gone, however long the run.
        if (!lock.tryLock())
            continue;
        (setting::kOpenRuns / key).remove();
        if (QFileInfo::exists(file))
            files << file;
    }
    return files;
}

} // namespace dynoaid
