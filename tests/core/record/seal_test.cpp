#include "core/analysis/verdict_text.h"
#include "core/record/run_database.h"
#include "core/record/run_reader.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"

#include <QDir>
#include <QScopeGuard>

#include <rapidcheck.h>
#include <sys/prctl.h>
#include <unistd.h>

namespace dynoaid {

class SealTest : public QObject {
    Q_OBJECT

    static QString amendedRun() {
        QString file = test::MadeRun{.driver = "Driver 7"}.writeTo(test::scratchPath("a.dynorun"));
        amendRun(file, {"driver", "Driver 1", "mistyped"});
        amendRun(file, {"driver", "Driver 2", "again"});
        return file;
    }

    static void edit(const QString& file, const QString& sql) { RunDatabase(file, RunDatabase::Mode::Write).run(sql); }

    /// Nothing can be written in the file's folder while the result is kept.
    static auto lockFolderOf(const QString& file) {
        constexpr uid_t kNobody = 65534;
        const QString folder = QFileInfo(file).path();
        const auto open = QFile::ReadOwner | QFile::ExeOwner | QFile::ReadGroup | QFile::ExeGroup | QFile::ReadOther |
                          QFile::ExeOther;
        QFile::setPermissions(QFileInfo(folder).path(), open | QFile::WriteOwner);
        QFile::setPermissions(folder, open);
        // No permission stops root.
        const bool wasRoot = geteuid() == 0 && setresuid(kNobody, kNobody, 0) == 0;
        return qScopeGuard([=] {
            QVERIFY(!wasRoot || (setresuid(0, 0, 0) == 0 && prctl(PR_SET_DUMPABLE, 1) == 0));
            QFile::setPermissions(folder, open | QFile::WriteOwner);
        });
    }

private slots:
    void amendmentsKeepTheSealAndItsDigestAndReplaceNothing() {
        const QString file = test::MadeRun{.driver = "Driver 7"}.writeTo(test::scratchPath("a.dynorun"));
        const Seal before = checkSeal(file);
        amendRun(file, {"driver", "Driver 1", "mistyped"});
        QVERIFY(before.digest.size() == 64 && checkSeal(file).digest == before.digest);
        QCOMPARE(checkSeal(file).state, Seal::State::Intact);
        const Amendment amendment = RunReader(file).amendments().at(0);
        QVERIFY(amendment.value == "Driver 1" && amendment.reason == "mistyped" && amendment.madeAt.isValid());
    }

    void anyEditBreaksTheSealAndVoidsTheRun_data() {
        QTest::addColumn<QString>("sql");
        for (const char* table : {"verdict", "seal", "annotations", "blocks"})
            QTest::newRow(table) << QString("DELETE FROM %1 WHERE rowid = (SELECT max(rowid) FROM %1)").arg(table);
        for (const char* sql :
             {"DELETE FROM seal", "DROP TABLE seal", "UPDATE info SET value = 'incomplete' WHERE key = 'ending'",
              "UPDATE info SET value = replace(value, '= 2', '= 9') WHERE key = 'rules'",
              "UPDATE channels SET unit = 'mph' WHERE name = 'speed'",
              "UPDATE annotations SET value = replace(value, 'mistyped', 'fine')",
              "INSERT INTO events (kind) VALUES ('warning')"})
            QTest::newRow(sql) << sql;
    }

    void anyEditBreaksTheSealAndVoidsTheRun() {
        QFETCH(QString, sql);
        const QString file = amendedRun();
        QVERIFY(judgeRun(file).verdict.valid());
        edit(file, sql);
        QCOMPARE(checkSeal(file).state, Seal::State::Broken);
        VERIFY_CONTAINS(reasonsOf(judgeRun(file).verdict).value(0), "seal is broken");
        VERIFY_CONTAINS(test::errorOf([&] { amendRun(file, {"notes", "x"}); }), "seal is broken");
    }

    void aFlippedBitChangesNothingOrIsNoticed() {
        const QByteArray sound = test::readFile(amendedRun());
        const QJsonObject verdict = jsonOf(judgeRun(test::writeFile("a.dynorun", sound)));
        QVERIFY(rc::check([&] {
            QByteArray bytes = sound;
            char& byte = bytes[*rc::gen::resize(100, rc::gen::inRange<qsizetype>(0, bytes.size()))];
            byte = char(byte ^ (1 << *rc::gen::inRange(0, 8)));
            QJsonObject again;
            test::errorOf([&] { again = jsonOf(judgeRun(test::writeFile("a.dynorun", bytes))); });
            RC_ASSERT(again == verdict || !again["valid"].toBool());
        }));
    }

    void aKilledRunHasNoSealAndStillOpens() {
        const Judgement judgement = judgeRun(test::MadeRun{.untilS = 30}.writeTo(test::scratchPath("a.dynorun")));
        QVERIFY(judgement.seal.state == Seal::State::None && judgement.verdict.judgedS == 30);
    }

    void aVerdictThatHasChangedSinceTheFinishShowsBoth() {
        const QString file = test::MadeRun{}.writeTo(test::scratchPath("a.dynorun"));
        {
            const RunDatabase database(file, RunDatabase::Mode::Write);
            database.run(R"(UPDATE verdict SET json = '{"valid":false,"excursion_count":3,"reasons":["Too slow."]}')");
            sealRecording(database, {});
        }
        const QString summary = summaryOf(judgeRun(file));
        QVERIFY(summary.startsWith("Valid"));
        VERIFY_CONTAINS(summary, "judged the run not valid, with 3 excursions");
        VERIFY_CONTAINS(summary, "Not valid. Too slow.");
    }

    void aRunOpensInAFolderThatCannotBeWritten_data() {
        QTest::addColumn<bool>("withLog");
        QTest::newRow("left in the mode of a log") << false;
        QTest::newRow("with its end in a log") << true;
    }

    void aRunOpensInAFolderThatCannotBeWritten() {
        QFETCH(bool, withLog);
        const QString source = test::MadeRun{}.writeTo(test::scratchPath("a.dynorun")),
                      file = test::scratchPath("50 % #1?.dynorun");
        {
            const RunDatabase database(source, RunDatabase::Mode::Write);
            database.run("PRAGMA journal_mode = WAL");
            if (withLog)
                amendRun(source, {"notes", "late"});
            database.run("SELECT * FROM info");
            if (withLog)
                amendRun(source, {"notes", "later"});
            QVERIFY(QFile::copy(source, file) && (!withLog || QFile::copy(source + "-wal", file + "-wal")));
        }
        const auto locked = lockFolderOf(file);
        const Judgement judgement = judgeRun(file);
        QVERIFY(judgement.verdict.valid() && judgement.seal.state == Seal::State::Intact);
        QCOMPARE(judgement.amendments.size(), withLog ? 2U : 0U);
    }
};

DYNOAID_TEST(SealTest)

} // namespace dynoaid

#include "seal_test.moc"
