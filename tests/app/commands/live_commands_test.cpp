// run, watch and simulate, as the built program against a coupler on a real socket.
#include "core/record/run_reader.h"
#include "hardware/simulator/simulator.h"
#include "tests/support/benches.h"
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

    static QString exported(const QString& run) { return test::runDynoaid({"export", run, "--csv", "-"}).out; }

private slots:
    void aRunInRealTimeRecordsEveryChannelFromTimeZero() {
        const Simulator simulator;
        const QString bench =
            test::writeFile("b.toml", test::couplerAt(simulator.address().port) + test::tachoChannels());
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
        const QString bench = test::writeFile("b.toml", test::couplerAt(simulator.address().port) +
                                                            test::tachoChannels() + test::motorChannel());
        const QString file = test::scratchPath("a.dynorun");
        QProcess program;
        program.start(test::builtPath("dynoaid"),
                      {"run", "--bench", bench, "--profile", "us06", "--arm", "--out", file});
        QTRY_COMPARE_WITH_TIMEOUT(simulator.truth().motorCounts, test::kMotorOnCounts, 30'000);
        ::kill(static_cast<pid_t>(program.processId()), number);
        QVERIFY(program.waitForFinished());
        QCOMPARE(program.exitStatus(), QProcess::NormalExit);
        QCOMPARE(simulator.truth().motorCounts, 0);
        QCOMPARE(RunReader(file).info().ending, Ending::Stopped);
        VERIFY_CONTAINS(program.readAllStandardError(), "watchdog");
    }

    void aSignalMakesTheOutputsSafeWhileNobodyReadsTheProgram() {
        Simulator simulator;
        const QString bench = test::writeFile("b.toml", test::couplerAt(simulator.address().port) +
                                                            test::tachoChannels() + test::motorChannel());
        const QString pipe = test::scratchPath("pipe");
        QCOMPARE(::mkfifo(qPrintable(pipe), 0600), 0);
        const int filler = ::open(qPrintable(pipe), O_RDWR | O_NONBLOCK | O_CLOEXEC);
        const auto closeFiller = qScopeGuard([&] { ::close(filler); });
        QVERIFY(::write(filler, QByteArray(1 << 20, 'x').constData(), 1 << 20) > 0);
        QProcess program;
        program.setStandardOutputFile(pipe);
        program.start(test::builtPath("dynoaid"), {"watch", "--bench", bench, "--arm", "--csv", "-"});
        QTRY_COMPARE_WITH_TIMEOUT(simulator.truth().motorCounts, test::kMotorOnCounts, 30'000);
        QTRY_VERIFY_WITH_TIMEOUT(simulator.truth().reads > 20, 30'000);
        program.terminate();
        QTRY_COMPARE(simulator.truth().motorCounts, 0);
        program.kill();
        QVERIFY(program.waitForFinished());
    }

    void exportingARunWhileItIsRecordedCostsItNothingInAKill() {
        const QString file = test::scratchPath("a.dynorun");
        QProcess program;
        program.start(test::builtPath("dynoaid"), {"run", "--profile", "us06", "--out", file});
        QTRY_VERIFY_WITH_TIMEOUT(exported(file).count('\n') > 10, 30'000);
        const qsizetype rows = exported(file).count('\n');
        QTRY_VERIFY_WITH_TIMEOUT(exported(file).count('\n') > rows + 50, 10'000);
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
        const QString bench = test::writeFile("b.toml", test::couplerAt(port) + test::tachoChannels());
        const auto outcome = test::runDynoaid({"watch", "--bench", bench, "--seconds", "1.5", "--csv", "-"});
        dyno.terminate();
        QVERIFY(dyno.waitForFinished());
        QCOMPARE(dyno.exitCode(), 0);
        QCOMPARE(outcome.exitCode, 0);
        const QStringList lines = outcome.out.trimmed().split('\n');
        const QStringList last = lines.back().split(',');
        VERIFY_NEAR(last.value(lines[0].split(',').indexOf("raw_speed_kmh")).toDouble(), 5, 2);
    }

    void wrongUsageIsNamed_data() {
        QTest::addColumn<QString>("call");
        QTest::addColumn<QString>("named");
        QTest::newRow("command") << "jduge"
                                 << "\"jduge\"";
        QTest::newRow("option") << "run --quick"
                                << "--quick";
        QTest::newRow("missing") << "run --profile us06"
                                 << "--out";
        QTest::newRow("robot on a bench") << "run --profile us06 --out x --robot --bench b.toml"
                                          << "--robot";
        QTest::newRow("arm without outputs") << "run --profile us06 --out x --arm"
                                             << "--arm";
        QTest::newRow("address") << "simulate --listen 502"
                                 << "--listen";
        QTest::newRow("fault") << "simulate --fault fire"
                               << "garbled";
    }

    void wrongUsageIsNamed() {
        QFETCH(QString, call);
        QFETCH(QString, named);
        const auto outcome = test::runDynoaid(call.split(' '));
        QCOMPARE(outcome.exitCode, 2);
        VERIFY_CONTAINS(outcome.err, named);
    }

    void everyCommandHasHelpWithAnExample() {
        for (const char* command :
             {"run", "export", "profile", "filter", "tune", "judge", "watch", "slip", "simulate"}) {
            const auto outcome = test::runDynoaid({command, "--help"});
            QCOMPARE(outcome.exitCode, 0);
            VERIFY_CONTAINS(outcome.out, QString("Example:\n  dynoaid ") + command);
        }
    }
};

DYNOAID_TEST(LiveCommandsTest)

} // namespace dynoaid

#include "live_commands_test.moc"
