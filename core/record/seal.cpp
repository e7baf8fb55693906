#include "core/record/seal.h"

#include "core/base/error.h"
#include "core/record/run_database.h"

#include <QSqlRecord>

#include <openssl/evp.h>

#include <array>
#include <bit>
#include <memory>

namespace dynoaid {
namespace {

/// OpenSSL's is ten times as quick as that of Qt 6.4, and every judgement of a run waits for it.
class Sha256 {
public:
    Sha256() { EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr); }

    /// Its kind and its length come first, so that no two lists of values give the same bytes.
    void add(char kind, QByteArrayView bytes) {
        const qint64 size = bytes.size();
        EVP_DigestUpdate(context_.get(), &kind, 1);
        EVP_DigestUpdate(context_.get(), &size, sizeof size);
        EVP_DigestUpdate(context_.get(), bytes.data(), size_t(size));
    }

    void addRow(const QSqlQuery& query, int columns) {
        for (int column = 0; column < columns; ++column) {
            const QVariant value = query.value(column);
            if (value.isNull())
                add('n', {});
            else if (value.typeId() == QMetaType::Double)
                add('r', std::bit_cast<std::array<char, 8>>(value.toDouble()));
            else
                add(value.typeId() == QMetaType::QByteArray ? 'b'
                    : value.typeId() == QMetaType::QString  ? 't'
                                                            : 'i',
                    value.toByteArray());
        }
    }

    QString hex() {
        QByteArray digest(EVP_MD_get_size(EVP_sha256()), 0);
        EVP_DigestFinal_ex(context_.get(), reinterpret_cast<unsigned char*>(digest.data()), nullptr);
        return QString::fromLatin1(digest.toHex());
    }

private:
    std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
};

QString digestOfRecording(const RunDatabase& database, const std::function<void()>& beat) {
    Sha256 sha;
    for (const char* table : {"info", "channels", "blocks", "events", "verdict"}) {
        sha.add('T', table);
        QSqlQuery query = database.run(QString("SELECT * FROM %1 ORDER BY 1").arg(table));
        for (const int columns = query.record().count(); database.next(query);) {
            sha.addRow(query, columns);
            if (beat)
                beat();
        }
    }
    return sha.hex();
}

/// `first`, and then a digest for each amendment, of it and the digest before.
QStringList chainFrom(const RunDatabase& database, const QString& first) {
    QStringList chain{first};
    for (QSqlQuery query = database.run("SELECT key, value FROM annotations ORDER BY key"); database.next(query);) {
        Sha256 sha;
        sha.add('t', chain.back().toLatin1());
        sha.addRow(query, 2);
        chain << sha.hex();
    }
    return chain;
}

QStringList storedChain(const RunDatabase& database) {
    QStringList chain;
    for (QSqlQuery query = database.run("SELECT digest FROM seal ORDER BY position"); database.next(query);)
        chain << query.value(0).toString();
    return chain;
}

} // namespace

QString nameOf(Seal::State state) {
    return state == Seal::State::Intact ? "intact" : state == Seal::State::Broken ? "broken" : "none";
}

Seal checkSeal(const QString& file, const std::function<void()>& beat) {
    const auto database = openRun(file);
    Seal seal{Seal::State::Broken};
    try {
        // One view of the file, in case it is being finished or amended just now.
        database->run("BEGIN");
        if (!database->hasSealTable() && database->value("PRAGMA user_version").toInt() < 2)
            return {};
        const QStringList stored = storedChain(*database);
        seal.digest = stored.value(0);
        if (stored.isEmpty() && database->readInfo().ending == Ending::Incomplete &&
            !database->value("SELECT count(*) FROM verdict").toBool())
            return {};
        if (stored == chainFrom(*database, digestOfRecording(*database, beat)))
            seal.state = Seal::State::Intact;
    } catch (const InputError&) {
        // What cannot be read any more is not as it was sealed.
    }
    return seal;
}

void sealRecording(const RunDatabase& database, const std::function<void()>& beat) {
    database.run("DELETE FROM seal");
    database.run("INSERT INTO seal VALUES (0, ?)", {digestOfRecording(database, beat)});
    sealAmendments(database);
}

void sealAmendments(const RunDatabase& database) {
    const QStringList stored = database.hasSealTable() ? storedChain(database) : QStringList();
    if (stored.isEmpty())
        return;
    const QStringList chain = chainFrom(database, stored.front());
    for (qsizetype position = stored.size(); position < chain.size(); ++position)
        database.run("INSERT INTO seal VALUES (?, ?)", {position, chain[position]});
}

} // namespace dynoaid
