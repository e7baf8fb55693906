// run, watch and simulate, as the built program against a coupler on a real socket.
#include "core/record/run_reader.h"
#include "hardware/simulator/simulator.h"
#include "tests/support/benches.h"
#include "tests/support/child_process.h"
#include "tests/support/test.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTcpServer>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

namespace dynoaid {

class LiveCommandsTest : public QObject {
    Q_OBJECT

    static QString shortProfile() { return test::writeFile("short.csv", "time_s,speed_kmh\n0,0\n0.5,0\n1.5,4\n"); }

    static QByteArray patientCoupler(int port) { return test::couplerAt(port, "timeout = '10 s'"); }
    static QString exported(const QString& run) { return test::runDynoaid({"export", run, "--csv", "-"}).out; }

private slots:
    void aRunInRealTimeRecordsEveryChannelFromTimeZero() {
        const Simulator simulator;
        const QString bench =
            test::writeFile("b.toml", patientCoupler(simulator.address().port) + test::tachoChannels());
        const QString file = test::scratchPath("a.dynorun");
        const auto outcome =
            test::runDynoaid({"run", "--bench", bench, "--profile", shortProfile(), "--out", file, "--json"});
        QCOMPARE(outcome.exitCode, 0);
        const QJsonObject result = QJsonDocument::fromJson(outcome.out.toUtf8()).object();
        QVERIFY(result["finished"].toBool() && !result["simulated"].toBool());
        QVERIFY(result["duration_s"].toDouble() >= 1.5);
        const QStringList lines = exported(file).split('\n');
        QVERIFY(lines[0].startsWith("time_s,target_kmh,raw_speed_kmh,speed_kmh,throttle_pct,brake_pct,"));
        VERIFY_CONTAINS(lines[0], "clock");
        QVERIFY(lines[1].startsWith("0,0,"));
    }

    void aVehiclesNameMayBeThatOfSomeOtherFile() {
        const auto record = [](const QString& vehicle, const QString& file) {
            return test::runDynoaid(
                {"run", "--profile", shortProfile(), "--fast", "--vehicle", vehicle, "--out", file});
        };
        const QString notes = test::writeFile("Van 3", "to be washed"), file = test::scratchPath("a.dynorun");
        VERIFY_CONTAINS(record(notes, file).err, "only noted");
        QCOMPARE(RunReader(file).info().vehicle.name, notes);
        QCOMPARE(record(test::writeFile("van.toml", "to be washed"), test::scratchPath("b.dynorun")).exitCode, 2);
    }

    void aRunThatExistsIsLeftAlone() {
        const QString file = test::writeFile("a.dynorun", "mine");
        const auto outcome = test::runDynoaid({"run", "--profile", "us06", "--robot", "--fast", "--out", file});
        QCOMPARE(outcome.exitCode, 2);
        VERIFY_CONTAINS(outcome.err, "exists");
        QCOMPARE(test::readFile(file), "mine");
    }

    void anAbsentCouplerIsAFailedDeviceAndNeverTheSimulator() {
        QTcpServer closed;
        QVERIFY(closed.listen(QHostAddress::LocalHost));
        const QString bench = test::writeFile("b.toml", test::couplerAt(closed.serverPort()) + test::tachoChannels());
        const QString file = test::scratchPath("a.dynorun");
        const auto outcome = test::runDynoaid({"run", "--bench", bench, "--profile", "us06", "--out", file});
        QCOMPARE(outcome.exitCode, 3);
        VERIFY_CONTAINS(outcome.err, QString("127.0.0.1:%1").arg(closed.serverPort()));
        QVERIFY(!QFile::exists(file));
    }

    void aSignalMakesTheOutputsSafeAndKeepsTheRun_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("SIGINT") << SIGINT;
        QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("SIGHUP") << SIGHUP;
    }

    void aSignalMakesTheOutputsSafeAndKeepsTheRun() {
        QFETCH(int, number);
        Simulator simulator;
        const QString bench = test::writeFile("b.toml", patientCoupler(simulator.address().port) +
                                                            test::tachoChannels() + test::motorChannel());
        const QString file = test::scratchPath("a.dynorun");
        QProcess program;
        program.start(test::builtPath("dynoaid"),
                      {"run", "--bench", bench, "--profile", "us06", "--arm", "--out", file});
        QTRY_COMPARE(simulator.truth().motorCounts, test::kMotorOnCounts);
        ::kill(static_cast<pid_t>(program.processId()), number);
        QVERIFY(program.waitForFinished());
        QCOMPARE(program.exitStatus(), QProcess::NormalExit);
        QCOMPARE(simulator.truth().motorCounts, 0);
        QCOMPARE(RunReader(file).info().ending, Ending::Stopped);
        VERIFY_CONTAINS(program.readAllStandardError(), "watchdog");
    }

    void aSignalMakesTheOutputsSafeWhileNobodyReadsTheProgram() {
        Simulator simulator;
        const QString bench = test::writeFile("b.toml", patientCoupler(simulator.address().port) +
                                                            test::tachoChannels() + test::motorChannel());
        const QString pipe = test::scratchPath("pipe");
        QCOMPARE(::mkfifo(qPrintable(pipe), 0600), 0);
        const int filler = ::open(qPrintable(pipe), O_RDWR | O_NONBLOCK | O_CLOEXEC);
        const auto closeFiller = qScopeGuard([&] { ::close(filler); });
        QVERIFY(::write(filler, QByteArray(1 << 20, 'x').constData(), 1 << 20) > 0);
        QProcess program;
        program.setStandardOutputFile(pipe);
        program.start(test::builtPath("dynoaid"), {"watch", "--bench", bench, "--arm", "--csv", "-"});
        QTRY_COMPARE(simulator.truth().motorCounts, test::kMotorOnCounts);
        QTRY_VERIFY(simulator.truth().reads > 20);
        program.terminate();
        QTRY_COMPARE(simulator.truth().motorCounts, 0);
        program.kill();
        QVERIFY(program.waitForFinished());
    }

    void exportingARunWhileItIsRecordedCostsItNothingInAKill() {
        const QString file = test::scratchPath("a.dynorun");
        QProcess program;
        program.start(test::builtPath("dynoaid"), {"run", "--profile", "us06", "--out", file});
        QTRY_VERIFY(exported(file).count('\n') > 10);
        const qsizetype rows = exported(file).count('\n');
        QTRY_VERIFY(exported(file).count('\n') > rows + 50);
        program.kill();
        QVERIFY(program.waitForFinished());
        QVERIFY(exported(file).count('\n') > rows + 50);
    }

    void timeZoneAndLocaleChangeNothingInTheData() {
        const QString profile = shortProfile();
        const auto record = [&] {
            const QString file = test::scratchPath("a.dynorun");
            test::runDynoaid({"run", "--profile", profile, "--robot", "--fast", "--out", file});
            return std::pair(exported(file), RunReader(file).info().startedAt);
        };
        const auto [plain, plainStart] = record();
        qputenv("TZ", "XYZ-5:45");
        qputenv("LC_ALL", "de_DE.UTF-8");
        const auto [abroad, abroadStart] = record();
        qunsetenv("TZ");
        qunsetenv("LC_ALL");
        QVERIFY(plain.count('\n') > 150);
        QCOMPARE(abroad, plain);
        QCOMPARE(abroadStart.offsetFromUtc(), (5 * 60 + 45) * 60);
        VERIFY_NEAR(plainStart.secsTo(abroadStart), 0, 120);
    }

    void watchReadsWhatSimulateServes() {
        QProcess dyno;
        dyno.start(test::builtPath("dynoaid"),
                   {"simulate", "--listen", "127.0.0.1:0", "--noise", "0", "--robot", "--profile",
                    test::writeFile("up.csv", "time_s,speed_kmh\n0,0\n60,200\n")});
        QVERIFY(dyno.waitForReadyRead());
        const int port = dyno.readLine().trimmed().split(':').back().toInt();
        const QString bench = test::writeFile("b.toml", patientCoupler(port) + test::tachoChannels());
        test::ChildProcess watch({test::builtPath("dynoaid"), "watch", "--bench", bench, "--csv", "-"});
        const auto latestKmh = [&] {
            const QByteArrayList lines = watch.output().split('\n');
            return lines.value(lines.size() - 2).split(',').value(1).toDouble();
        };
        QTRY_VERIFY(latestKmh() > 5);
        QVERIFY(watch.output().contains("time_s,raw_speed_kmh,"));
        watch.signal(SIGINT);
        QCOMPARE(watch.exitCode(), 0);
        dyno.terminate();
        QVERIFY(dyno.waitForFinished());
        QCOMPARE(dyno.exitCode(), 0);
    }
};

DYNOAID_TEST(LiveCommandsTest)

} // namespace dynoaid

#include "live_commands_test.moc"
