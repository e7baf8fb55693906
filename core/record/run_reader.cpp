#include "core/record/run_reader.h"

#include "core/base/error.h"
#include "core/base/unit.h"
#include "core/record/run_database.h"

#include <QFileInfo>

#include <cmath>
#include <cstring>

namespace dynoaid {
namespace {

std::unique_ptr<RunDatabase> openRun(const QString& file) {
    const QFileInfo found(file);
    if (!found.isFile() || !found.isReadable())
        throw InputError(file,
                         found.exists() ? QObject::tr("it cannot be read") : QObject::tr("there is no such file"));
    if (found.size() == 0)
        throw InputError(file, QObject::tr("it is empty"));
    auto database = std::make_unique<RunDatabase>(file, RunDatabase::Mode::Read);
    if (database->isForeign())
        throw InputError(file, QObject::tr("it is not a dynoaid run"));
    if (const int version = database->value("PRAGMA user_version").toInt(); version > kRunFormatVersion)
        throw InputError(file, QObject::tr("it is from a newer dynoaid (format %1; this one reads up to %2) and was "
                                           "left as it is; update dynoaid to open it")
                                   .arg(version)
                                   .arg(kRunFormatVersion));
    return database;
}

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

/// One of the channels that the screens use, in their unit.
class DriveColumn {
public:
    DriveColumn(const RunReader& run, const QString& name, const QString& unit) : channel_(run.find(name)) {
        if (channel_)
            factor_ = conversionFactor(run.info().channels[*channel_].unit, unit);
    }
    double of(const Row& row) const { return channel_ ? row.values[*channel_] * factor_ : kNoValue; }

    /// For a pedal, which may be on another device than the tacho: its latest value while that is recent.
    double latest(const Row& row) {
        constexpr double kPedalKeepsS = 0.5;
        if (const double value = of(row); std::isfinite(value))
            held_ = {value, row.timeS};
        return row.timeS - held_.timeS <= kPedalKeepsS ? held_.value : kNoValue;
    }

private:
    std::optional<ChannelId> channel_;
    double factor_ = 1;
    Sample held_;
};

} // namespace

RunReader::RunReader(const QString& file) : database_(openRun(file)), info_(database_->readInfo()) {
    if (database_->value("PRAGMA journal_mode") == "wal" && database_->value("PRAGMA quick_check(1)") == "ok") {
        database_.reset();
        foldInLog(file);
        database_ = openRun(file);
    }
}

RunReader::~RunReader() = default;

std::optional<ChannelId> RunReader::find(const QString& channel) const {
    return findChannel(info_.channels, channel);
}

double RunReader::durationS() const {
    return database_->value("SELECT last_time_s FROM blocks ORDER BY first_row DESC LIMIT 1").toDouble();
}

std::vector<RunEvent> RunReader::events() const {
    std::vector<RunEvent> events;
    QSqlQuery query = database_->run("SELECT time_s, profile_time_s, kind, text FROM events ORDER BY position");
    while (database_->next(query))
        events.push_back({query.value(0).toDouble(), query.value(1).toDouble(),
                          eventKindNamed(query.value(2).toString()), query.value(3).toString()});
    return events;
}

QMap<QString, QString> RunReader::annotations() const {
    QMap<QString, QString> annotations;
    for (QSqlQuery query = database_->run("SELECT key, value FROM annotations"); database_->next(query);)
        annotations[query.value(0).toString()] = query.value(1).toString();
    return annotations;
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

void RunReader::forEachPoint(const std::function<void(const DrivenPoint&)>& visit) const {
    const DriveColumn profileTime(*this, "profile_time", "s");
    const DriveColumn running(*this, "running", "");
    const DriveColumn raw(*this, "raw_speed", "km/h");
    const DriveColumn speed(*this, "speed", "km/h");
    DriveColumn throttle(*this, "throttle", "%");
    DriveColumn brake(*this, "brake", "%");
    forEachRow([&](const Row& row) {
        const DrivenPoint point{row.timeS,     profileTime.of(row),  running.of(row) == 1, raw.of(row),
                                speed.of(row), throttle.latest(row), brake.latest(row)};
        if (row.tachoPolled)
            visit(point);
    });
}

SpeedLog RunReader::speedLog() const {
    SpeedLog log;
    const bool hasThrottle = find("throttle").has_value();
    const bool hasBrake = find("brake").has_value();
    forEachPoint([&](const DrivenPoint& point) {
        log.timeS.push_back(point.timeS);
        log.rawKmh.push_back(point.rawKmh);
        if (hasThrottle)
            log.throttlePct.push_back(point.throttlePct);
        if (hasBrake)
            log.brakePct.push_back(point.brakePct);
    });
    return log;
}

bool looksLikeRun(const QString& file) {
    const QFileInfo found(file);
    return file.endsWith(".dynorun", Qt::CaseInsensitive) ||
           (found.isFile() && found.isReadable() && found.size() > 0 &&
            !RunDatabase(file, RunDatabase::Mode::Read).isForeign());
}

void annotateRun(const QString& file, const QString& key, const QString& value) {
    openRun(file);
    RunDatabase(file, RunDatabase::Mode::Write).run("INSERT OR REPLACE INTO annotations VALUES (?, ?)", {key, value});
}

} // namespace dynoaid
