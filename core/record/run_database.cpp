#include "core/record/run_database.h"

#include "core/base/error.h"

#include <QFileInfo>
#include <QSqlError>

#include <atomic>
#include <bit>

namespace dynoaid {
namespace {

static_assert(std::endian::native == std::endian::little, "a run file holds little-endian doubles");

constexpr std::array kEndingNames{"incomplete", "finished", "aborted"};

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
    field("tuning", info.tuning);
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

} // namespace

RunDatabase::RunDatabase(const QString& file, Mode mode)
    : file_(file), mode_(mode), connection_(newConnectionName()),
      database_(QSqlDatabase::addDatabase("QSQLITE", connection_)) {
    // An absolute path, so that no name is taken for ":memory:" or a URI.
    database_.setDatabaseName(QFileInfo(file).absoluteFilePath());
    database_.setConnectOptions(mode == Mode::Read ? "QSQLITE_OPEN_READONLY;QSQLITE_BUSY_TIMEOUT=2000"
                                                   : "QSQLITE_BUSY_TIMEOUT=500");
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
    const auto put = [this](const char* key, const QVariant& value) {
        run("INSERT OR REPLACE INTO info VALUES (?, ?)", {key, value});
    };
    forEachInfoField(info, put);
    put("started_at", info.startedAt.toOffsetFromUtc(info.startedAt.offsetFromUtc()).toString(Qt::ISODateWithMs));
    put("ending", kEndingNames.at(static_cast<size_t>(info.ending)));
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
    info.startedAt = QDateTime::fromString(get("started_at").toString(), Qt::ISODateWithMs);
    for (size_t i = 0; i < kEndingNames.size(); ++i)
        if (get("ending").toString() == kEndingNames.at(i))
            info.ending = static_cast<Ending>(i);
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
