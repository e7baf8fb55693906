#include "app/cells/open_runs.h"

#include <QCryptographicHash>
#include <QDir>
#include <QSettings>
#include <QStandardPaths>

namespace dynoaid {
namespace {

constexpr auto kRecordingGroup = "recording";

QString keyOfRun(const QString& file) {
    return QCryptographicHash::hash(file.toUtf8(), QCryptographicHash::Sha1).toHex();
}

QString lockOfRun(const QString& file) {
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::CacheLocation));
    folder.mkpath(".");
    return folder.filePath(keyOfRun(file) + ".lock");
}

} // namespace

OpenRuns::~OpenRuns() {
    while (!locks_.empty())
        remove(QString(locks_.begin()->first));
}

void OpenRuns::add(const QString& file) {
    locks_.try_emplace(file, lockOfRun(file)).first->second.tryLock();
    QSettings().setValue(QString("%1/%2").arg(kRecordingGroup, keyOfRun(file)), file);
}

void OpenRuns::remove(const QString& file) {
    QSettings().remove(QString("%1/%2").arg(kRecordingGroup, keyOfRun(file)));
    locks_.erase(file);
}

QStringList OpenRuns::takeInterrupted() {
    QSettings settings;
    settings.beginGroup(kRecordingGroup);
    QStringList files;
    for (const QString& key : settings.childKeys()) {
        const QString file = settings.value(key).toString();
        QLockFile lock(lockOfRun(file));
        lock.setStaleLockTime(0); // Stale only if its process is gone, however long the run.
        if (!lock.tryLock())
            continue;
        settings.remove(key);
        if (QFileInfo::exists(file))
            files << file;
    }
    return files;
}

} // namespace dynoaid
