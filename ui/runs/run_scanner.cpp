#include "ui/runs/run_scanner.h"

#include <QFileInfo>
#include <QHash>

#include <functional>

namespace dynoaid {

void RunScanner::scan(const QString& folder, const QStringList& others, const QList<RunEntry>& known) {
    cancel_();
    cancel_ = runUnseen(&scans_, std::bind_front(&RunScanner::work, this, folder, others, known, ++latestScan_));
}

void RunScanner::work(const QString& folder, const QStringList& others, const QList<RunEntry>& known, int scan,
                      const ReportProgress& progress) {
    const auto tell = [&](auto signal, const auto& news) {
        progress(0);
        mailbox_.post([this, scan, signal, news] {
            if (scan == latestScan_)
                (this->*signal)(news);
        });
    };
    QStringList files = runFilesIn(folder);
    for (const QString& other : others)
        if (QFileInfo(other).isFile() && !files.contains(other))
            files.prepend(other);
    QHash<QString, const RunEntry*> settled;
    for (const RunEntry& entry : known)
        if (entry.state != RunEntry::State::Running)
            settled[entry.file] = &entry;

    RunIndex index;
    QList<RunEntry> entries;
    for (const QString& file : std::as_const(files)) {
        progress(0);
        const RunEntry* entry = settled.value(file);
        entries << (entry && entry->stamp == stampOf(file) ? *entry : index.read(file));
    }
    tell(&RunScanner::listed, entries);
    for (const RunEntry& entry : std::as_const(entries))
        if (entry.state == RunEntry::State::Unjudged)
            tell(&RunScanner::judged, index.judge(entry.file, {.progress = progress}).entry);
}

} // namespace dynoaid
