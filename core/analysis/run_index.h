// What the table of runs says of each. It reads the verdict that a run stored and none of its samples, so it is quick,
// and knows nothing of the seal until the run has been judged.
#pragma once

#include "core/analysis/judge_file.h"

#include <QDateTime>
#include <QJsonObject>
#include <QMap>
#include <QSettings>
#include <QStringList>

#include <optional>

namespace dynoaid {

struct RunEntry {
    /// `Unjudged` stored no verdict, being of format 1 or cut off. `Free` was driven to no profile.
    enum class State { Unjudged, Running, Valid, NotValid, Free, Unreadable };

    QString file;  ///< Absolute.
    QString stamp; ///< It changes with the file.
    State state = State::Unjudged;
    std::optional<Seal::State> seal; ///< None unless it has been checked.
    QDateTime startedAt;             ///< The file's own time if it is unreadable.
    bool finished = false;
    QString profile;
    QString title;
    QMap<QString, QString> details;
    std::vector<Correction> corrections;
    QStringList marks;
    QStringList reasons; ///< Why it is not valid, or unreadable.
    QJsonObject verdict; ///< As `summaryJsonOf` gives it, without the cycles.

    /// Of the metrics or of the verdict. NaN if it has none.
    double figure(const QString& key) const;
};

/// Of a run.
RunEntry entryOf(const Judgement& judgement);

/// "Valid", "Running" and so on.
QString wordFor(RunEntry::State state);
/// In the time zone in which the run was driven.
QString dateText(const QDateTime& startedAt);

/// Absolute. None if there is no such folder.
QStringList runFilesIn(const QString& folder);
QString stampOf(const QString& runFile);

struct JudgedRun {
    RunEntry entry;
    std::optional<Judgement> judgement; ///< None if it is unreadable.
};

/// It remembers between starts what judging found where a run stores no verdict, or another. One for each thread.
class RunIndex {
public:
    RunIndex();

    /// Neither throws an Error: the entry says why the run is unreadable.
    RunEntry read(const QString& file) const;
    JudgedRun judge(const QString& file, const JudgeOptions& options = {});

private:
    QSettings found_;
};

} // namespace dynoaid
