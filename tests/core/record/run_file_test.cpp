#include "core/record/run_reader.h"
#include "core/record/run_writer.h"
#include "tests/support/test.h"

#include <QDir>
#include <QSqlDatabase>
#include <QSqlQuery>

namespace dynoaid {

class RunFileTest : public QObject {
    Q_OBJECT

    static RunInfo info() {
        return {.startedAt = QDateTime::fromString("2026-03-01T09:30:00.250+05:30", Qt::ISODateWithMs),
                .profileText = "time_s,speed_kmh\n0,0\n9,9\n",
                .vehicle = {"Van", 1999.5, 100, -0.25, 0.031},
                .driver = "x'); DROP TABLE info; --",
                .training = true,
                .channels = {{"raw_speed", "mph"}, {"throttle", "%"}, {"profile_time", "s"}, {"running", ""}}};
    }

    static RunBatch batch(int first, int count) {
        RunBatch batch{Rows(4), {}, first};
        for (int i = first; i < first + count; ++i)
            batch.rows.append({i * 0.01, true, std::array{i == 3 ? kNoValue : 10.0 + i, 25.0, i * 0.01, 1.0}});
        return batch;
    }

    static QString recorded(int rows) {
        QString file = test::scratchPath("a.dynorun");
        RunWriter(file, info()).append(batch(0, rows));
        return file;
    }

    static QString refusalOf(const QString& file) {
        const QByteArray before = test::readFile(file);
        const QString message = test::errorOf([&] { RunReader(file).speedLog(); });
        return test::readFile(file) == before ? message : "the file was changed";
    }

private slots:
    void everythingComesBack() {
        const QString file = test::scratchPath("a.dynorun");
        {
            RunWriter writer(file, info());
            writer.append(batch(0, 10));
            RunBatch second = batch(10, 9990);
            second.events = {{1.5, 1.25, RunEvent::Kind::Fault, "coupler: no reply"}};
            writer.append(second);
            RunInfo finished = info();
            finished.ending = Ending::Finished;
            writer.finish(finished, {{"valid", true}});
        }
        QCOMPARE(QFileInfo(file).dir().entryList(QDir::Files | QDir::Hidden), QStringList{"a.dynorun"});
        amendRun(file, {"reason", "stall"});
        const RunReader run(file);
        QCOMPARE(run.info().startedAt.toString(Qt::ISODateWithMs), "2026-03-01T09:30:00.250+05:30");
        QCOMPARE(run.info().driver, info().driver);
        QCOMPARE(run.info().profileText, info().profileText);
        QCOMPARE(run.info().vehicle.f1NPerKmh, -0.25);
        QVERIFY(run.info().training && !run.info().simulated && run.info().ending == Ending::Finished);
        QCOMPARE(run.durationS(), 99.99);
        QCOMPARE(run.events().at(0).kind, RunEvent::Kind::Fault);
        QCOMPARE(run.amendments().at(0).value, "stall");
        const SpeedLog log = run.speedLog();
        QCOMPARE(log.rawKmh.size(), 10000U);
        QCOMPARE(log.rawKmh[9999], 10009 * kKmhPerMph);
        QVERIFY(std::isnan(log.rawKmh[3]) && log.brakePct.empty());
    }

    void aRunCanBeReadWhileItIsRecorded() {
        const QString file = test::scratchPath("a.dynorun");
        RunWriter writer(file, info());
        writer.append(batch(0, 10));
        QCOMPARE(RunReader(file).info().ending, Ending::Incomplete);
        writer.append(batch(10, 10));
        QCOMPARE(RunReader(file).speedLog().timeS.size(), 20U);
    }

    void aBatchWrittenAgainIsNotDoubled() {
        const QString file = test::scratchPath("a.dynorun");
        RunWriter writer(file, info());
        writer.append(batch(0, 10));
        writer.append(batch(0, 15));
        QCOMPARE(RunReader(file).speedLog().timeS.size(), 15U);
    }

    void aRunIsNeverOverwritten() {
        const QString file = test::writeFile("a.dynorun", "precious");
        VERIFY_CONTAINS(test::errorOf([&] { RunWriter(file, info()); }), "exists");
        QCOMPARE(test::readFile(file), "precious");
    }

    void whatIsNoRunIsNamed() {
        VERIFY_CONTAINS(refusalOf(test::writeFile("a.dynorun", "text")), "a.dynorun: it is not a dynoaid run");
        VERIFY_CONTAINS(refusalOf(test::writeFile("a.dynorun", "")), "empty");
        VERIFY_CONTAINS(refusalOf(test::scratchPath("a.dynorun")), "no such file");
    }

    void aNewerFormatIsRefusedUntouched() {
        const QString file = recorded(10);
        {
            QSqlDatabase database = QSqlDatabase::addDatabase("QSQLITE", "newer");
            database.setDatabaseName(file);
            QVERIFY(database.open() && QSqlQuery(database).exec("PRAGMA user_version = 3"));
        }
        QSqlDatabase::removeDatabase("newer");
        VERIFY_CONTAINS(refusalOf(file), "newer dynoaid");
    }

    void damageIsFoundAndLeftUntouched() {
        QByteArray bytes = test::readFile(recorded(10000));
        VERIFY_CONTAINS(refusalOf(test::writeFile("cut.dynorun", bytes.left(bytes.size() / 2))), "damaged");
        bytes[bytes.size() / 2 + 100] = static_cast<char>(bytes[bytes.size() / 2 + 100] ^ 1);
        VERIFY_CONTAINS(refusalOf(test::writeFile("flipped.dynorun", bytes)), "checksum");
    }
};

DYNOAID_TEST(RunFileTest)

} // namespace dynoaid

#include "run_file_test.moc"
