#include "core/record/run_reader.h"

#include "core/base/error.h"
#include "core/record/run_database.h"
#include "core/record/seal.h"

#include <QFileInfo>

#include <cmath>
#include <cstring>

namespace dynoaid {
namespace {

/// A recorder writes every second or so. The rest is for the clocks of two machines that share a folder.
constexpr int kRecorderWritesWithinS = 30;

/// A recording that died leaves its last seconds in a log beside the file. This makes it one file again.
void foldInLog(const QString& file) {
    try {
        const RunDatabase database(file, RunDatabase::Mode::Write);
        database.run("PRAGMA busy_timeout = 0");
        database.run("PRAGMA journal_mode = DELETE");
    } catch (const DeviceError&) {
        // It is still being recorded, or cannot be written. It can be read as it is.
    }
}

} // namespace

RunReader::RunReader(const QString& file) : database_(openRun(file)), info_(database_->readInfo()) {
    if (database_->value("PRAGMA journal_mode") == "wal" && QFileInfo(QFileInfo(file).absolutePath()).isWritable() &&
        database_->value("PRAGMA quick_check(1)") == "ok") {
        database_.reset();
        foldInLog(file);
        database_ = openRun(file);
    }
    const QFileInfo log(file + "-wal");
    beingRecorded_ = info_.ending == Ending::Incomplete && log.size() > 0 &&
                     log.lastModified().secsTo(QDateTime::currentDateTime()) < kRecorderWritesWithinS;
    corrections_ = applyCorrections(info_, amendments());
}

RunReader::~RunReader() = default;

std::optional<ChannelId> RunReader::find(const QString& channel) const {
    return findChannel(info_.channels, channel);
}

double RunReader::durationS() const {
    return database_->value("SELECT last_time_s FROM blocks ORDER BY first_row DESC LIMIT 1").toDouble();
}

qint64 RunReader::rowCount() const {
    const auto rowBytes = qint64(Rows(info_.channels.size()).width() * sizeof(double));
    return database_->value("SELECT sum(length(cells)) FROM blocks").toLongLong() / rowBytes;
}

std::vector<RunEvent> RunReader::events() const {
    std::vector<RunEvent> events;
    QSqlQuery query =
        database_->run(QString("SELECT time_s, profile_time_s, kind, text, %1 FROM events ORDER BY position")
                           .arg(database_->hasSealTable() ? "data" : "NULL"));
    while (database_->next(query))
        events.push_back({query.value(0).toDouble(), query.value(1).toDouble(),
                          eventKindNamed(query.value(2).toString()), query.value(3).toString(),
                          jsonIn(query.value(4))});
    return events;
}

std::vector<Amendment> RunReader::amendments() const {
    std::vector<Amendment> amendments;
    // First those of 1.0, each under its own key.
    for (QSqlQuery query = database_->run("SELECT key, value FROM annotations ORDER BY key LIKE 'amendment %', key");
         database_->next(query);) {
        const QString key = query.value(0).toString();
        const QJsonObject json = jsonIn(query.value(1));
        amendments.push_back(key.startsWith("amendment ")
                                 ? Amendment{json["key"].toString(), json["value"].toString(),
                                             json["reason"].toString(),
                                             QDateTime::fromString(json["time"].toString(), Qt::ISODate)}
                                 : Amendment{key, query.value(1).toString()});
    }
    return amendments;
}

QJsonObject RunReader::storedVerdict() const {
    return database_->hasSealTable() ? jsonIn(database_->value("SELECT json FROM verdict")) : QJsonObject();
}

void RunReader::forEachRow(const std::function<void(const Row&)>& visit) const {
    Rows rows(info_.channels.size());
    QSqlQuery query = database_->run("SELECT first_row, checksum, cells FROM blocks ORDER BY first_row");
    while (database_->next(query)) {
        const QByteArray bytes = query.value(2).toByteArray();
        const size_t count = bytes.size() / (rows.width() * sizeof(double));
        rows.cells().resize(count * rows.width());
        if (count > 0)
            std::memcpy(rows.cells().data(), bytes.constData(), rows.cells().size() * sizeof(double));
        if (blockChecksum(rows.cells()) != query.value(1).toLongLong())
            database_->fail(
                QObject::tr("the samples from row %1 on fail their checksum").arg(query.value(0).toLongLong() + 1));
        for (size_t i = 0; i < count; ++i)
            visit(rows[i]);
    }
}

void RunReader::forEachPoint(const std::function<void(const DrivePoint&)>& visit) const {
    PointMaker points(info_.channels);
    forEachRow([&](const Row& row) {
        if (const auto point = points.add(row))
            visit(*point);
    });
}

SpeedLog RunReader::speedLog() const {
    SpeedLog log;
    const bool hasThrottle = find("throttle").has_value();
    const bool hasBattery = hasBatteryChannels(info_.channels);
    const bool hasBrake = find("brake").has_value();
    forEachPoint([&](const DrivePoint& point) {
        log.timeS.push_back(point.timeS);
        log.rawKmh.push_back(point.rawKmh);
        if (hasThrottle)
            log.throttlePct.push_back(point.throttlePct);
        if (hasBrake)
            log.brakePct.push_back(point.brakePct);
        if (hasBattery)
            log.battery.push_back(point.battery);
    });
    return log;
}

bool looksLikeRun(const QString& file) {
    const QFileInfo found(file);
    return file.endsWith(".dynorun", Qt::CaseInsensitive) ||
           (found.isFile() && found.isReadable() && found.size() > 0 &&
            !RunDatabase(file, RunDatabase::Mode::Read).isForeign());
}

void amendRun(const QString& file, const Amendment& amendment) {
    amendRun(file, std::span(&amendment, 1));
}

void amendRun(const QString& file, std::span<const Amendment> amendments) {
    if (checkSeal(file).state == Seal::State::Broken)
        throw InputError(file, QObject::tr("its seal is broken, so nothing is added to it"));
    const QDateTime now = QDateTime::currentDateTime();
    const RunDatabase database(file, RunDatabase::Mode::Write);
    database.transact([&] {
        qint64 number = database.value("SELECT count(*) FROM annotations").toLongLong();
        for (const Amendment& amendment : amendments) {
            const QJsonObject json{{"key", amendment.key},
                                   {"value", amendment.value},
                                   {"reason", amendment.reason},
                                   {"time", now.toOffsetFromUtc(now.offsetFromUtc()).toString(Qt::ISODate)}};

            database.run("INSERT INTO annotations VALUES (?, ?)",
                         {QString("amendment %1").arg(++number, 6, 10, QChar('0')), jsonText(json)});
        }
        sealAmendments(database);
    });
}

} // namespace dynoaid
