#include "ui/runs/run_scanner.h"

#include "core/analysis/verdict_text.h"
#include "core/base/error.h"
#include "core/base/settings.h"

#include <QCoreApplication>
#include <QDir>
#include <QSettings>
#include <QStandardPaths>

namespace dynoaid {
namespace {

/// What was found in a run holds while the file and the program stay the same.
class EntryCache {
public:
    static QString stampOf(const QString& file) {
        const QFileInfo found(file);
        return QString("%1 %2 %3")
            .arg(found.size())
            .arg(found.lastModified().toMSecsSinceEpoch())
            .arg(QCoreApplication::applicationVersion());
    }

    RunEntry find(const QFileInfo& found) const {
        const QString file = found.absoluteFilePath();
        const QStringList kept = store_.value(settingNameFor(file)).toStringList();
        if (kept.size() != 7 || kept[0] != stampOf(file))
            return {.file = file, .startedAt = found.lastModified(), .profile = found.fileName()};
        return {.file = file,
                .state = kept[1] == "valid" ? RunEntry::State::Valid : RunEntry::State::NotValid,
                .startedAt = QDateTime::fromString(kept[2], Qt::ISODateWithMs),
                .profile = kept[3],
                .vehicle = kept[4],
                .driver = kept[5],
                .remark = kept[6]};
    }

    void keep(const RunEntry& entry, const QString& stamp) {
        store_.setValue(settingNameFor(entry.file),
                        QStringList{stamp, entry.state == RunEntry::State::Valid ? "valid" : "not",
                                    entry.startedAt.toString(Qt::ISODateWithMs), entry.profile, entry.vehicle,
                                    entry.driver, entry.remark});
    }

private:
    QSettings store_{QStandardPaths::writableLocation(QStandardPaths::CacheLocation) + "/runs.ini",
                     QSettings::IniFormat};
};

RunEntry readEntry(RunEntry entry, EntryCache& cache, const JudgeOptions& options) {
    try {
        const QString stamp = EntryCache::stampOf(entry.file);
        const Judgement judgement = judgeRun(entry.file, options);
        const RunInfo& run = *judgement.run;
        entry = {.file = entry.file,
                 .state = judgement.verdict.valid() ? RunEntry::State::Valid : RunEntry::State::NotValid,
                 .startedAt = run.startedAt,
                 .profile = run.profileTitle.isEmpty() ? run.profileName : run.profileTitle,
                 .vehicle = run.vehicle.name,
                 .driver = run.driver,
                 .remark = marksOf(run).join(", ")};
        // A run that is being recorded grows in a log beside its file.
        if (!QFileInfo::exists(entry.file + "-wal"))
            cache.keep(entry, stamp);
    } catch (const std::exception& error) {
        entry.state = RunEntry::State::Unreadable;
        entry.remark = QString::fromUtf8(error.what()).remove(entry.file + ": ");
    }
    return entry;
}

} // namespace

void RunScanner::scan(const QString& folder, const QStringList& others) {
    cancel_();
    cancel_ = runUnseen(&scans_, std::bind_front(&RunScanner::work, this, folder, others, ++latestScan_));
}

void RunScanner::work(const QString& folder, const QStringList& others, int scan, const ReportProgress& progress) {
    const auto tell = [&](auto signal, auto news) {
        progress(0);
        mailbox_.post([this, scan, signal, news] {
            if (scan == latestScan_)
                (this->*signal)(news);
        });
    };
    QFileInfoList files = QDir(folder).entryInfoList({"*.dynorun"}, QDir::Files, QDir::Time);
    for (const QString& other : others)
        if (const QFileInfo found(other); found.isFile() && !files.contains(found))
            files.prepend(found);
    EntryCache cache;
    QList<RunEntry> entries;
    for (const QFileInfo& file : files)
        entries << cache.find(file);
    tell(&RunScanner::listed, entries);
    for (const RunEntry& entry : std::as_const(entries))
        if (entry.state == RunEntry::State::Unread)
            tell(&RunScanner::read, readEntry(entry, cache, {.progress = progress}));
}

} // namespace dynoaid
