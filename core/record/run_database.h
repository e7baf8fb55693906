// The SQLite file behind a run, and what its writer and reader must agree on.
#pragma once

#include "core/record/run_info.h"

#include <QSqlDatabase>
#include <QSqlQuery>

#include <span>

namespace dynoaid {

inline constexpr int kRunApplicationId = 0x44796E6F; ///< "Dyno"
inline constexpr int kRunFormatVersion = 1;

class RunDatabase {
public:
    /// Decides what a failure is: a reader has a damaged input, a writer a failing disk.
    enum class Mode { Read, Write };

    RunDatabase(const QString& file, Mode mode);
    ~RunDatabase();
    RunDatabase(const RunDatabase&) = delete;
    RunDatabase& operator=(const RunDatabase&) = delete;

    /// Whether it is some other kind of file. Only SQLite may look: closing any other handle of a file drops this
    /// process's locks on it, and a reader would then take a run that is being recorded for a dead one.
    bool isForeign() const;
    QSqlQuery run(const QString& sql, const QVariantList& values = {}) const;
    /// Like `query.next()`, but tells the end from a failure.
    bool next(QSqlQuery& query) const;
    QVariant value(const QString& sql) const;
    /// All or nothing.
    void transact(const std::function<void()>& work) const;
    [[noreturn]] void fail(const QString& cause) const;

    void writeInfo(const RunInfo& info) const;
    RunInfo readInfo() const;

private:
    QString file_;
    Mode mode_;
    QString connection_;
    QSqlDatabase database_;
};

/// SQLite does not notice a changed byte inside a value. This does.
qint64 blockChecksum(std::span<const double> cells);

} // namespace dynoaid
