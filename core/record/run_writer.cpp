#include "core/record/run_writer.h"

#include "core/base/error.h"
#include "core/record/run_database.h"
#include "core/record/seal.h"

#include <QDir>
#include <QTemporaryFile>

namespace dynoaid {
namespace {

/// Bounds the memory that a reader needs.
constexpr size_t kMostCellsPerBlock = 1 << 14;

constexpr std::array kRunSchema{
    "CREATE TABLE info (key TEXT PRIMARY KEY, value)",
    "CREATE TABLE channels (position INTEGER PRIMARY KEY, name TEXT, unit TEXT)",
    "CREATE TABLE blocks (first_row INTEGER PRIMARY KEY, last_time_s REAL, checksum INTEGER, cells BLOB)",
    "CREATE TABLE events (position INTEGER PRIMARY KEY, time_s REAL, profile_time_s REAL, kind TEXT, text TEXT, "
    "data TEXT)",
    "CREATE TABLE annotations (key TEXT PRIMARY KEY, value TEXT)",
    "CREATE TABLE verdict (json TEXT)",
    "CREATE TABLE seal (position INTEGER PRIMARY KEY, digest TEXT)",
};

void createEmptyRun(const QString& file, const RunInfo& info) {
    const RunDatabase database(file, RunDatabase::Mode::Write);
    database.run("PRAGMA journal_mode = MEMORY");
    database.transact([&] {
        database.run(QString("PRAGMA application_id = %1").arg(kRunApplicationId));
        database.run(QString("PRAGMA user_version = %1").arg(kRunFormatVersion));
        for (const char* table : kRunSchema)
            database.run(table);
        database.writeInfo(info);
    });
    // Now, since the change would later wait for every reader.
    database.run("PRAGMA journal_mode = WAL");
}

/// The draft keeps a handle until it is destroyed, which must be before SQLite takes its locks.
void placeEmptyRun(const QString& file, const RunInfo& info) {
    // It is built under another name, so that the run's name never stands for half a file.
    QTemporaryFile draft(QFileInfo(file).absoluteDir().filePath(".dynoaid-XXXXXX"));
    if (!draft.open())
        throw DeviceError(QObject::tr("%1 cannot be written: %2").arg(file, draft.errorString()));
    const QString draftName = draft.fileName();
    draft.setPermissions(QFile::ReadOwner | QFile::WriteOwner | QFile::ReadGroup | QFile::ReadOther);
    draft.close();
    try {
        createEmptyRun(draftName, info);
    } catch (const DeviceError& error) {
        throw DeviceError(error.message().replace(draftName, file));
    }
    // SQLite would apply the log of a deleted run of this name to the new one.
    QFile::remove(file + "-wal");
    QFile::remove(file + "-shm");
    if (!QFile::rename(draftName, file)) {
        refuseExisting(file);
        throw DeviceError(QObject::tr("%1 cannot be written").arg(file));
    }
}

} // namespace

void refuseExisting(const QString& file) {
    if (QFileInfo::exists(file))
        throw InputError(file, QObject::tr("it exists, and a run is never overwritten; choose another name"));
}

RunWriter::RunWriter(const QString& file, const RunInfo& info) {
    refuseExisting(file);
    placeEmptyRun(file, info);
    try {
        database_ = std::make_unique<RunDatabase>(file, RunDatabase::Mode::Write);
        // A write-ahead log commits without waiting for the disk, survives a power cut, and lets others read meanwhile.
        database_->run("PRAGMA journal_mode = WAL");
        database_->run("PRAGMA synchronous = NORMAL");
    } catch (const DeviceError&) {
        // It is ours and empty, and would stand in the way of another try.
        QFile::remove(file);
        throw;
    }
}

RunWriter::~RunWriter() {
    try {
        database_->run("PRAGMA journal_mode = DELETE");
    } catch (const Error&) {
        // The log stays beside the file, and the next reader folds it in.
    }
}

void RunWriter::append(const RunBatch& batch) {
    const Rows& rows = batch.rows;
    const size_t rowsPerBlock = std::max<size_t>(kMostCellsPerBlock / rows.width(), 1);
    database_->transact([&] {
        database_->run("DELETE FROM blocks WHERE first_row >= ?", {batch.firstRow});
        for (size_t first = 0; first < rows.size(); first += rowsPerBlock) {
            const size_t count = std::min(rowsPerBlock, rows.size() - first);
            const auto cells = std::span(rows.cells()).subspan(first * rows.width(), count * rows.width());
            database_->run("INSERT INTO blocks VALUES (?, ?, ?, ?)",
                           {batch.firstRow + qint64(first), rows[first + count - 1].timeS, blockChecksum(cells),
                            QByteArray::fromRawData(reinterpret_cast<const char*>(cells.data()), cells.size_bytes())});
        }
        qint64 position = batch.firstEvent;
        for (const RunEvent& event : batch.events)
            database_->run("INSERT OR REPLACE INTO events VALUES (?, ?, ?, ?, ?, ?)",
                           {position++, event.timeS, event.profileTimeS, nameOf(event.kind), event.text,
                            event.data.isEmpty() ? QVariant() : jsonText(event.data)});
    });
}

void RunWriter::update(const RunInfo& info) {
    database_->transact([&] { database_->writeInfo(info); });
}

void RunWriter::finish(const RunInfo& info, const QJsonObject& verdict, const std::function<void()>& beat) {
    database_->transact([&] {
        database_->writeInfo(info);
        if (info.ending == Ending::Incomplete)
            return;
        database_->run("DELETE FROM verdict");
        database_->run("INSERT INTO verdict VALUES (?)", {jsonText(verdict)});
        sealRecording(*database_, beat);
    });
}

void RunWriter::sync() {
    database_->run("PRAGMA wal_checkpoint(PASSIVE)");
}

void RunWriter::copyEarlier(const QString& otherFile, RunPlace before) {
    try {
        copy(RunDatabase(otherFile, RunDatabase::Mode::Read), before);
    } catch (const InputError&) {
        // A writer that hangs while it closes the file keeps it locked, but has emptied its log into it by then.
        const RunDatabase asIs(otherFile, RunDatabase::Mode::ReadAsIs);
        if (asIs.value(QString("SELECT sum(length(cells)) / 8 / (2 + (SELECT count(*) FROM channels)) FROM blocks "
                               "WHERE first_row < %1")
                           .arg(before.row))
                .toLongLong() < before.row)
            throw;
        copy(asIs, before);
    }
}

void RunWriter::copyEarlier(const RunWriter& other, RunPlace before) {
    copy(*other.database_, before);
}

void RunWriter::copy(const RunDatabase& other, RunPlace before) {
    const auto copyRows = [&](const QString& select, qint64 end, const QString& insert) {
        for (QSqlQuery query = other.run(select, {end}); other.next(query);) {
            QVariantList values;
            for (int column = 0; column < insert.count('?'); ++column)
                values << query.value(column);
            database_->run(insert, values);
        }
    };
    database_->transact([&] {
        copyRows("SELECT * FROM blocks WHERE first_row < ?", before.row,
                 "INSERT OR REPLACE INTO blocks VALUES (?, ?, ?, ?)");
        copyRows("SELECT * FROM events WHERE position < ?", before.event,
                 "INSERT OR REPLACE INTO events VALUES (?, ?, ?, ?, ?, ?)");
    });
}

} // namespace dynoaid
