#include "app/engine/runner.h"
#include "core/record/run_reader.h"
#include "core/sim/car.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"

#include <QScopeGuard>
#include <QTcpSocket>

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

namespace dynoaid {

class EngineTest : public QObject {
    Q_OBJECT

private slots:
    void theSimulatorsBenchNamesThePortThatItIsServedOn() {
        Engine engine({});
        VERIFY_CONTAINS(engine.bench().text, QString("\nport = %1\n").arg(engine.simulator()->address().port));
        VERIFY_CONTAINS(test::errorOf([] { const Worker unstarted(simulatorBench(0)); }), "\"port\" must be");
    }

    void aTestReachesNoPortThatItHasNotListenedOn() {
        // The port is bound here, so that the try goes to nobody else even if it is let through.
        const int bound = socket(AF_INET, SOCK_STREAM, 0);
        QVERIFY(bound >= 0);
        const auto release = qScopeGuard([bound] { close(bound); });
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        QCOMPARE(bind(bound, reinterpret_cast<sockaddr*>(&address), size), 0);
        QCOMPARE(getsockname(bound, reinterpret_cast<sockaddr*>(&address), &size), 0);
        QTcpSocket client;
        client.connectToHost(QHostAddress::LocalHost, ntohs(address.sin_port));
        QVERIFY(!client.waitForConnected());
        QCOMPARE(client.error(), QAbstractSocket::SocketAccessError);
    }

    void whatThePlanLeavesOpenIsTheSameForTheVerdictAndTheFile() {
        const QString file = test::scratchPath("a.dynorun");
        Runner runner([&](const TestPlan&) { return QString(file); });
        FastRun run({test::plateau(), loadRules("epa")}, {.robot = true});
        runner.start(run);
        QVERIFY(!run.advance(100));
        QCOMPARE(runner.finish().at(0).file, file);
        const RunReader reader(file);
        QCOMPARE(reader.info().vehicle.name, carModels().front().vehicle.name);
        QCOMPARE(reader.info().driver, "Robot");
        QVERIFY(reader.storedVerdict().value("metrics")["eer"].isDouble());
    }
};

DYNOAID_TEST(EngineTest)

} // namespace dynoaid

#include "engine_test.moc"
