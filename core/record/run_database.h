// The SQLite file behind a run, and what its writer and reader must agree on.
#pragma once

#include "core/record/run_info.h"

#include <QSqlDatabase>
#include <QSqlQuery>

#include <memory>
#include <span>

namespace dynoaid {

inline constexpr int kRunApplicationId = 0x44796E6F; ///< "Dyno"
inline constexpr int kRunFormatVersion = 2;

class RunDatabase {
public:
    /// Decides what a failure is: a reader has a damaged input, a writer a failing disk.
    /// `ReadAsIs` takes no lock and makes no file beside it, so it is only for a file that nobody writes and that has
    /// no log.
    enum class Mode { Read, ReadAsIs, Write };

    RunDatabase(const QString& file, Mode mode);
    ~RunDatabase();
    RunDatabase(const RunDatabase&) = delete;
    RunDatabase& operator=(const RunDatabase&) = delete;

    /// Whether it is some other kind of file. Only SQLite may look: closing any other handle of a file drops this
    /// process's locks on it, and a reader would then take a run that is being recorded for a dead one.
    bool isForeign() const;
    /// For reading from end to end, where no page is wanted twice.
    void keepFewPages() const;
    /// Whether it has the tables that format 2 added.
    bool hasSealTable() const;
    QSqlQuery run(const QString& sql, const QVariantList& values = {}) const;
    /// Like `query.next()`, but tells the end from a failure.
    bool next(QSqlQuery& query) const;
    QVariant value(const QString& sql) const;
    /// All or nothing.
    void transact(const std::function<void()>& work) const;
    [[noreturn]] void fail(const QString& cause) const;

    void writeInfo(const RunInfo& info) const;
    RunInfo readInfo() const;

    /// Keeps this for as long as the database is open.
    void keep(std::shared_ptr<void> copy) { copy_ = std::move(copy); }

private:
    std::shared_ptr<void> copy_;
    QString file_;
    Mode mode_;
    QString connection_;
    QSqlDatabase database_;
};

/// SQLite does not notice a changed byte inside a value. This does.
qint64 blockChecksum(std::span<const double> cells);

/// For reading, also in a folder that cannot be written. An InputError if it is no run, or one from a newer version.
std::unique_ptr<RunDatabase> openRun(const QString& file);

QString jsonText(const QJsonObject& json);
/// Empty for anything but the text of a JSON object.
QJsonObject jsonIn(const QVariant& stored);

} // namespace dynoaid
