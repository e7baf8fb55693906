#include "core/analysis/run_index.h"

#include "core/analysis/verdict_text.h"
#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/profile/free_drive.h"
#include "core/record/run_database.h"
#include "core/record/run_reader.h"
#include "core/verdict/free_verdict.h"
#include "core/verdict/verdict_json.h"

#include <QCoreApplication>
#include <QDir>
#include <QStandardPaths>

#include <array>

namespace dynoaid {
namespace {

constexpr auto kUnreadableKey = "unreadable";

RunEntry entryOfFile(const QString& file) {
    const QFileInfo found(file);
    return {.file = found.absoluteFilePath(), .stamp = stampOf(file), .startedAt = found.lastModified()};
}

void takeInfo(RunEntry& entry, const RunInfo& run, const std::vector<Correction>& corrections) {
    entry.startedAt = run.startedAt;
    entry.finished = run.ending == Ending::Finished;
    entry.profile = run.profileName;
    entry.title = run.profileTitle.isEmpty() ? run.profileName : run.profileTitle;
    entry.details = detailsOf(run);
    entry.corrections = corrections;
    entry.marks = marksOf(run);
}

void takeVerdict(RunEntry& entry, QJsonObject verdict) {
    using enum RunEntry::State;
    verdict.remove("cycles");
    entry.state = verdict.contains(kUnreadableKey)                               ? Unreadable
                  : entry.profile == kFreeDriveName && verdict.contains("valid") ? Free
                  : !verdict.contains("valid")                                   ? Unjudged
                  : verdict.value("valid").toBool()                              ? Valid
                                                                                 : NotValid;
    entry.reasons = verdict.value(entry.state == Unreadable ? kUnreadableKey : "reasons").toVariant().toStringList();
    if (entry.state == Free) {
        verdict.remove("excursion_count");
        entry.reasons.removeOne(sentenceOf(noProfileFinding()));
    }
    entry.verdict = std::move(verdict);
}

void markRunning(RunEntry& entry) {
    RunInfo ended;
    ended.ending = Ending::Incomplete;
    entry.marks.removeOne(marksOf(ended).front());
    entry.state = RunEntry::State::Running;
    entry.seal.reset();
    entry.reasons.clear();
    entry.verdict = {};
}

QJsonObject unreadable(const QString& file, const Error& error) {
    return {{kUnreadableKey, error.message().remove(file + ": ")}};
}

} // namespace

double RunEntry::figure(const QString& key) const {
    return verdict.value(key).toDouble(verdict.value("metrics")[key].toDouble(kNoValue));
}

RunEntry entryOf(const Judgement& judgement) {
    RunEntry entry = entryOfFile(judgement.file);
    takeInfo(entry, judgement.run.value_or(RunInfo()), judgement.corrections);
    takeVerdict(entry, summaryJsonOf(judgement.verdict));
    entry.seal = judgement.seal.state;
    if (judgement.beingRecorded)
        markRunning(entry);
    return entry;
}

QString wordFor(RunEntry::State state) {
    return std::array{QObject::tr("Judging…"), QObject::tr("Running"),    verdictWord(true),
                      verdictWord(false),      QObject::tr("No profile"), QObject::tr("Unreadable")}
        .at(size_t(state));
}

QString dateText(const QDateTime& startedAt) {
    return startedAt.toString("yyyy-MM-dd HH:mm");
}

QStringList runFilesIn(const QString& folder) {
    const QDir dir(QDir(folder).absolutePath());
    QStringList files = dir.entryList({"*.dynorun"}, QDir::Files, QDir::Name | QDir::Reversed);
    for (QString& file : files)
        file = dir.filePath(file);
    return files;
}

QString stampOf(const QString& runFile) {
    const QFileInfo found(runFile);
    return QString("%1 %2 %3")
        .arg(found.size())
        .arg(found.fileTime(QFile::FileModificationTime).toMSecsSinceEpoch())
        .arg(QCoreApplication::applicationVersion());
}

RunIndex::RunIndex()
    : found_(QStandardPaths::writableLocation(QStandardPaths::CacheLocation) + "/verdicts.ini", QSettings::IniFormat) {}

RunEntry RunIndex::read(const QString& file) const {
    RunEntry entry = entryOfFile(file);
    try {
        const RunReader run(entry.file);
        takeInfo(entry, run.info(), run.corrections());
        const QStringList found = found_.value(settingNameFor(entry.file)).toStringList();
        takeVerdict(entry, found.value(0) == entry.stamp ? jsonIn(found.value(1)) : run.storedVerdict());
        if (run.isBeingRecorded())
            markRunning(entry);
    } catch (const Error& error) {
        takeVerdict(entry, unreadable(entry.file, error));
    }
    return entry;
}

JudgedRun RunIndex::judge(const QString& file, const JudgeOptions& options) {
    JudgedRun judged{entryOfFile(file)};
    RunEntry& entry = judged.entry;
    bool asStored = false;
    try {
        const Judgement& judgement = judged.judgement.emplace(judgeRun(entry.file, options));
        const QString stamp = entry.stamp;
        entry = entryOf(judgement);
        entry.stamp = stamp; // It may have changed since, and is then read again.
        asStored =
            judgement.storedVerdict.value("valid") == entry.verdict.value("valid") && entry.seal == Seal::State::Intact;
    } catch (const Error& error) {
        entry = read(file);
        takeVerdict(entry, unreadable(entry.file, error));
    }
    // A run with a log beside it can change while its own file stays the same.
    if (asStored || QFileInfo::exists(entry.file + "-wal") || !QFileInfo::exists(entry.file))
        found_.remove(settingNameFor(entry.file));
    else
        found_.setValue(settingNameFor(entry.file), QStringList{entry.stamp, jsonText(entry.verdict)});
    return judged;
}

} // namespace dynoaid
