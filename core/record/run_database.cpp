#include "core/record/run_database.h"

#include "core/base/error.h"
#include "core/tuning/tuning_json.h"
#include "core/vehicle/vehicle_file.h"

#include <QFile>
#include <QFileInfo>
#include <QJsonDocument>
#include <QSqlError>
#include <QTemporaryDir>
#include <QUrl>

#include <atomic>
#include <bit>

namespace dynoaid {
namespace {

static_assert(std::endian::native == std::endian::little, "a run file holds little-endian doubles");

constexpr auto kDetailPrefix = "detail.";

QString newConnectionName() {
    static std::atomic<int> count = 0;
    return "run-" + QString::number(++count);
}

/// Calls `field(key, member)` for each member that is kept as it is.
template <typename Info, typename Field>
void forEachInfoField(Info& info, Field field) {
    field("program_version", info.programVersion);
    field("profile_name", info.profileName);
    field("profile_title", info.profileTitle);
    field("profile", info.profileText);
    field("rules_name", info.rulesName);
    field("rules", info.rulesText);
    field("bench_name", info.benchName);
    field("bench", info.benchText);
    field("tuning", info.tuningText);
    field("vehicle", info.vehicle.name);
    field("mass_kg", info.vehicle.massKg);
    field("f0_n", info.vehicle.f0N);
    field("f1_n_per_kmh", info.vehicle.f1NPerKmh);
    field("f2_n_per_kmh2", info.vehicle.f2NPerKmh2);
    field("driver", info.driver);
    field("notes", info.notes);
    field("simulated", info.simulated);
    field("training", info.training);
}

/// SQLite reads a run that was left with a write-ahead log only where it can make files beside it.
std::unique_ptr<RunDatabase> openForReading(const QFileInfo& found) {
    const QString file = found.filePath();
    if (QFileInfo(found.absolutePath()).isWritable() || QFileInfo::exists(file + "-shm"))
        return std::make_unique<RunDatabase>(file, RunDatabase::Mode::Read);
    if (QFileInfo(file + "-wal").size() == 0)
        return std::make_unique<RunDatabase>(file, RunDatabase::Mode::ReadAsIs);
    const auto folder = std::make_shared<QTemporaryDir>();
    const QString copy = folder->filePath(found.fileName());
    if (!QFile::copy(file, copy) || !QFile::copy(file + "-wal", copy + "-wal"))
        throw InputError(file, QObject::tr("its last seconds are in a log beside it, which cannot be read in this "
                                           "folder; copy the run and its -wal file to another"));
    auto database = std::make_unique<RunDatabase>(copy, RunDatabase::Mode::Read);
    database->keep(folder);
    return database;
}

} // namespace

std::unique_ptr<RunDatabase> openRun(const QString& file) {
    const QFileInfo found(file);
    if (!found.isFile() || !found.isReadable())
        throw InputError(file,
                         found.exists() ? QObject::tr("it cannot be read") : QObject::tr("there is no such file"));
    if (found.size() == 0)
        throw InputError(file, QObject::tr("it is empty"));
    auto database = openForReading(found);
    if (database->isForeign())
        throw InputError(file, QObject::tr("it is not a dynoaid run"));
    if (const int version = database->value("PRAGMA user_version").toInt(); version > kRunFormatVersion)
        throw InputError(file, QObject::tr("it is from a newer dynoaid (format %1; this one reads up to %2) and was "
                                           "left as it is; update dynoaid to open it")
                                   .arg(version)
                                   .arg(kRunFormatVersion));
    database->keepFewPages();
    return database;
}

QString jsonText(const QJsonObject& json) {
    return QString::fromUtf8(QJsonDocument(json).toJson(QJsonDocument::Compact));
}

QJsonObject jsonIn(const QVariant& stored) {
    return QJsonDocument::fromJson(stored.toByteArray()).object();
}

RunDatabase::RunDatabase(const QString& file, Mode mode)
    : file_(file), mode_(mode), connection_(newConnectionName()),
      database_(QSqlDatabase::addDatabase("QSQLITE", connection_)) {
    // An absolute path, so that no name is taken for ":memory:" or a URI.
    const QString path = QFileInfo(file).absoluteFilePath();
    database_.setDatabaseName(
        mode == Mode::ReadAsIs ? QUrl::fromLocalFile(path).toString(QUrl::FullyEncoded) + "?immutable=1" : path);
    database_.setConnectOptions(mode == Mode::Write
                                    ? "QSQLITE_BUSY_TIMEOUT=500"
                                    : "QSQLITE_OPEN_READONLY;QSQLITE_OPEN_URI;QSQLITE_BUSY_TIMEOUT=2000");
    if (!database_.open()) {
        const QString cause = database_.lastError().text();
        database_ = {};
        QSqlDatabase::removeDatabase(connection_);
        fail(cause);
    }
}

RunDatabase::~RunDatabase() {
    database_ = {};
    QSqlDatabase::removeDatabase(connection_);
}

bool RunDatabase::isForeign() const {
    constexpr auto kNotADatabase = "26";
    QSqlQuery query(database_);
    if (query.exec("PRAGMA application_id") && query.next())
        return query.value(0).toInt() != kRunApplicationId;
    return query.lastError().nativeErrorCode() == kNotADatabase;
}

void RunDatabase::keepFewPages() const {
    // If it fails, so will the first read, whose caller knows what that means.
    QSqlQuery(database_).exec("PRAGMA cache_size = 16");
}

bool RunDatabase::hasSealTable() const {
    return value("SELECT count(*) FROM sqlite_master WHERE name = 'seal'").toBool();
}

QSqlQuery RunDatabase::run(const QString& sql, const QVariantList& values) const {
    QSqlQuery query(database_);
    query.setForwardOnly(true);
    if (!query.prepare(sql))
        fail(query.lastError().databaseText());
    for (const QVariant& value : values)
        query.addBindValue(value);
    if (!query.exec())
        fail(query.lastError().databaseText());
    return query;
}

bool RunDatabase::next(QSqlQuery& query) const {
    if (query.next())
        return true;
    if (query.lastError().isValid())
        fail(query.lastError().databaseText());
    return false;
}

QVariant RunDatabase::value(const QString& sql) const {
    QSqlQuery query = run(sql);
    return next(query) ? query.value(0) : QVariant();
}

void RunDatabase::transact(const std::function<void()>& work) const {
    run("BEGIN IMMEDIATE");
    try {
        work();
        run("COMMIT");
    } catch (...) {
        // SQLite may have rolled back already, so this can fail harmlessly.
        QSqlQuery(database_).exec("ROLLBACK");
        throw;
    }
}

void RunDatabase::fail(const QString& cause) const {
    if (mode_ == Mode::Write)
        throw DeviceError(QObject::tr("%1 cannot be written: %2").arg(file_, cause));
    throw InputError(file_, QObject::tr("the run is damaged (%1), and was left as it is").arg(cause));
}

void RunDatabase::writeInfo(const RunInfo& info) const {
    const auto put = [this](const QString& key, const QVariant& value) {
        run("INSERT OR REPLACE INTO info VALUES (?, ?)", {key, value});
    };
    forEachInfoField(info, put);
    put("vehicle_toml", QString::fromUtf8(vehicleToToml(info.vehicle)));
    put("step_rules", jsonText(info.stepRules));
    put("tuning_json", jsonText(info.tuning ? tuningToJson(*info.tuning) : QJsonObject()));
    put("robot", info.robot);
    for (const auto& [name, text] : info.details.asKeyValueRange())
        put(kDetailPrefix + name, text);
    put("started_at", info.startedAt.toOffsetFromUtc(info.startedAt.offsetFromUtc()).toString(Qt::ISODateWithMs));
    put("ending", nameOf(info.ending));
    for (size_t i = 0; i < info.channels.size(); ++i)
        run("INSERT OR REPLACE INTO channels VALUES (?, ?, ?)",
            {qint64(i), info.channels[i].name, info.channels[i].unit});
}

RunInfo RunDatabase::readInfo() const {
    QVariantMap stored;
    for (QSqlQuery query = run("SELECT key, value FROM info"); next(query);)
        stored[query.value(0).toString()] = query.value(1);
    const auto get = [&](const char* key) {
        if (!stored.contains(key))
            fail(QObject::tr("\"%1\" is missing").arg(key));
        return stored[key];
    };
    RunInfo info;
    forEachInfoField(info, [&]<typename T>(const char* key, T& member) { member = qvariant_cast<T>(get(key)); });
    // Every key that came after format 1 may be missing.
    try {
        if (stored.contains("vehicle_toml")) {
            const QString name = info.vehicle.name;
            info.vehicle = parseVehicle(stored["vehicle_toml"].toByteArray(), QObject::tr("its vehicle"));
            info.vehicle.name = name;
            info.vehicle.file.clear();
        }
        if (const QJsonObject tuning = jsonIn(stored.value("tuning_json")); !tuning.isEmpty())
            info.tuning = tuningFromJson(tuning);
    } catch (const InputError& error) {
        fail(error.message());
    }
    info.stepRules = jsonIn(stored.value("step_rules"));
    info.robot = stored.value("robot").toBool();
    for (const auto& [key, text] : stored.asKeyValueRange())
        if (key.startsWith(kDetailPrefix))
            info.details[key.section('.', 1)] = text.toString();
    info.startedAt = QDateTime::fromString(get("started_at").toString(), Qt::ISODateWithMs);
    for (const Ending ending : {Ending::Finished, Ending::Aborted, Ending::Stopped})
        if (get("ending").toString() == nameOf(ending))
            info.ending = ending;
    for (QSqlQuery query = run("SELECT name, unit FROM channels ORDER BY position"); next(query);)
        info.channels.push_back({query.value(0).toString(), query.value(1).toString()});
    return info;
}

qint64 blockChecksum(std::span<const double> cells) {
    // FNV-1a on whole words, with a rotation so that the high bits reach the low ones.
    quint64 sum = 0xcbf29ce484222325;
    for (const double cell : cells)
        sum = std::rotl((sum ^ std::bit_cast<quint64>(cell)) * 0x100000001b3, 29);
    return std::bit_cast<qint64>(sum);
}

} // namespace dynoaid
