#include "app/cells/open_runs.h"

#include "core/base/settings.h"

#include <QDir>
#include <QObject>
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
    keep({});
}

void OpenRuns::keep(const QStringList& files) {
    std::erase_if(locks_, [&](const auto& entry) {
        if (!files.contains(entry.first))
            (setting::kOpenRuns / settingNameFor(entry.first)).remove();
        return !files.contains(entry.first);
    });
    for (const QString& file : files) {
        if (locks_.contains(file))
            continue;
        locks_.try_emplace(file, lockOfRun(file)).first->second.tryLock();
        (setting::kOpenRuns / settingNameFor(file)).set(file);
    }
}

void OpenRuns::tellNextStart(const QString& file, const QString& text) {
    (setting::kRescuedRuns / settingNameFor(text)).set(QStringList{file, text});
}

QList<OpenRuns::Interrupted> OpenRuns::takeInterrupted() {
    QList<Interrupted> runs;
    for (const QString& key : setting::kRescuedRuns.members()) {
        const QStringList told = (setting::kRescuedRuns / key).value().toStringList();
        runs << Interrupted{told.value(0),
                            QObject::tr("When the program last ended, a run was not yet saved. %1").arg(told.value(1))};
        (setting::kRescuedRuns / key).remove();
    }
    for (const QString& key : setting::kOpenRuns.members()) {
        const QString file = (setting::kOpenRuns / key).text();
        QLockFile lock(lockOfRun(file));
        lock.setStaleLockTime(0); // Stale only if its process is gone, however long the run.
        if (!lock.tryLock())
            continue;
        (setting::kOpenRuns / key).remove();
        if (QFileInfo::exists(file))
            runs << Interrupted{
                file, QObject::tr("The program ended while it was recording %1. The run is kept, marked incomplete.")
                          .arg(QFileInfo(file).fileName())};
    }
    return runs;
}

} // namespace dynoaid
