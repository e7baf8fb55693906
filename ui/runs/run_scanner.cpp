#include "ui/runs/run_scanner.h"

#include <QDeadlineTimer>
#include <QFileInfo>
#include <QHash>

namespace dynoaid {
namespace {

/// The verdicts that were found are stored and shown this often.
constexpr int kJudgeStepMs = 500;

QList<RunEntry> entriesIn(const QString& folder, const QStringList& others, const QList<RunEntry>& known,
                          const ReportProgress& progress) {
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
    return entries;
}

/// The first, and as many more as fit into a step.
QList<RunEntry> judgeSome(const QList<RunEntry>& entries, const ReportProgress& progress) {
    RunIndex index;
    QList<RunEntry> judged;
    const QDeadlineTimer step(kJudgeStepMs);
    do
        judged << index.judge(entries[judged.size()].file, {.progress = progress}).entry;
    while (judged.size() < entries.size() && !step.hasExpired());
    return judged;
}

} // namespace

void RunScanner::scan(const QString& folder, const QStringList& others, const QList<RunEntry>& known) {
    step(std::bind_front(entriesIn, folder, others, known), [this](const Entries& entries) {
        judge(entries);
        emit listed(entries);
    });
}

void RunScanner::judge(Entries entries) {
    entries.removeIf([](const RunEntry& entry) { return entry.state != RunEntry::State::Unjudged; });
    if (entries.isEmpty())
        return;
    step(std::bind_front(judgeSome, entries), [this, entries](const Entries& some) {
        judge(entries.mid(some.size()));
        for (const RunEntry& entry : some)
            emit judged(entry);
    });
}

void RunScanner::step(std::function<Entries(const ReportProgress&)> work, std::function<void(const Entries&)> done) {
    const auto found = std::make_shared<Entries>();
    cancel_();
    cancel_ = runUnseen(
        &scans_, [found, work = std::move(work)](const ReportProgress& progress) { *found = work(progress); },
        [this, found, done = std::move(done), number = ++latestStep_] {
            if (number == latestStep_)
                done(*found);
        });
}

} // namespace dynoaid
