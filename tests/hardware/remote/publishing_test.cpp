#include "core/record/run_reader.h"
#include "tests/support/network_rig.h"

#include <QDir>
#include <QJsonArray>
#include <QTcpSocket>

namespace dynoaid {

using namespace test;

class PublishingTest : public QObject {
    Q_OBJECT

    static qsizetype openSockets() {
        return std::ranges::count_if(QDir("/proc/self/fd").entryInfoList(QDir::System | QDir::Files),
                                     [](const QFileInfo& fd) { return fd.symLinkTarget().contains("socket:"); });
    }

private slots:
    void nothingIsOpenedUnlessTheBenchSaysSoAndIsStarted() {
        const MosquittoProcess broker;
        const qsizetype before = openSockets();
        const QByteArray gain = "[channel.gain]\nvalue = 1\nremote_set = true\n";
        Engine closed(writeFile("closed.toml", gain));
        Engine open(writeFile("open.toml", gain + publishingTo(broker)));
        closed.start();
        const auto feed = closed.worker().subscribe();
        AWAIT(!feed->take().rows.empty());
        QCOMPARE(openSockets(), before);
        open.start();
        AWAIT(openSockets() > before);
    }

    void everyChannelGoesOutWithValueUnitTimeAndQuality() {
        const MosquittoProcess broker;
        Peer peer(broker);
        const double beganS = double(QDateTime::currentMSecsSinceEpoch()) / 1000;
        const CellRig cell("[channel.gain]\nvalue = 0.1\nunit = 'N*m'\n" + publishingTo(broker));
        for (const Channel& channel : cell.engine->bench().channels) {
            const QString topic = "cell1/" + channel.name;
            AWAIT(peer.last(topic, "quality") == "good");
            QCOMPARE(peer.heard[topic].last().json.keys(), QStringList({"quality", "time", "unit", "value"}));
            QCOMPARE(peer.last(topic, "unit").toString(), channel.unit);
            VERIFY_NEAR(peer.last(topic, "time").toDouble(), beganS, 200);
        }
        QCOMPARE(peer.last("cell1/gain", "value").toDouble(), 0.1);
    }

    void eachPollIsPublishedOnceWithItsOwnTime() {
        const MosquittoProcess broker;
        Peer peer(broker, "cell1/count");
        const CellRig cell("[channel.count]\nformula = 'delay(count) + 1'\non = 'tacho'\ninitial = 0\n" +
                           publishingTo(broker));
        AWAIT(peer.heard["cell1/count"].size() > 60);
        QJsonObject before;
        for (const auto& [json, retained] : peer.heard["cell1/count"]) {
            if (json["quality"] != "good")
                continue;
            if (const QJsonObject last = std::exchange(before, json); !last.isEmpty()) {
                QCOMPARE(json["value"].toDouble(), last["value"].toDouble() + 1);
                QVERIFY(json["time"].toDouble() > last["time"].toDouble());
            }
        }
        QVERIFY(before["value"].toDouble() > 30);
    }

    void aFailedReadIsNullAndNeverZero() {
        const MosquittoProcess broker;
        Peer peer(broker);
        CellRig cell(publishingTo(broker));
        AWAIT(peer.last("cell1/speed", "quality") == "good");
        cell.simulator.setControls({.fault = SimFault::Cut});
        AWAIT(peer.last("cell1/speed", "quality") == "failed");
        QVERIFY(peer.last("cell1/speed", "value").isNull());
        AWAIT_TEXT(peer.last("cell1/cell/health", "warnings")[0].toString(), "No signal from dyno");
        cell.simulator.setControls({});
        AWAIT(peer.last("cell1/speed", "value").isDouble());
    }

    void stateProfileAndVerdictAreRetainedButSamplesAreNot_data() {
        QTest::addColumn<double>("toKmh");
        QTest::addColumn<bool>("valid");
        QTest::newRow("followed") << 0.0 << true;
        QTest::newRow("too steep for any car") << 900.0 << false;
    }
    void stateProfileAndVerdictAreRetainedButSamplesAreNot() {
        QFETCH(double, toKmh);
        QFETCH(bool, valid);
        const MosquittoProcess broker;
        CellRig cell(publishingTo(broker));
        TestPlan plan = rampPlan(2, toKmh);
        plan.rules.maxGapS = 60;
        plan.rules.excuseFullThrottle = false;
        plan.rules.excursionLimitS = 0.2;
        {
            const Peer early(broker, "cell1/run/state");
            cell.startRun(plan);
            AWAIT(early.last("cell1/run/state", "state") == "finished");
        }
        cell.engine.reset();

        const Peer late(broker);
        AWAIT(late.heard.size() >= 7);
        QCOMPARE(late.heard.keys().join(' '), "cell1/cell/health cell1/cell/info cell1/cell/online cell1/cell/tuning "
                                              "cell1/run/profile cell1/run/state cell1/run/verdict");
        QCOMPARE(late.last("cell1/run/state", "state"), "finished");
        QCOMPARE(late.last("cell1/run/profile", "name"), "ramp");
        QCOMPARE(late.last("cell1/run/verdict", "final"), true);
        QCOMPARE(late.last("cell1/run/verdict", "valid"), valid);
        QCOMPARE(late.last("cell1/run/verdict", "simulated"), true);
        QCOMPARE(late.last("cell1/run/verdict", "reason").toString().isEmpty(), valid);
    }

    void aCellThatIsStoppedInARunSaysSo() {
        const MosquittoProcess broker;
        const Peer peer(broker);
        CellRig cell(publishingTo(broker));
        cell.startRun(rampPlan(600, 0));
        AWAIT(peer.last("cell1/run/state", "state") == "running");
        QCOMPARE(peer.last("cell1/run/verdict", "final"), false);
        cell.engine.reset();
        AWAIT(peer.last("cell1/cell/online", "online") == false);
        QCOMPARE(peer.last("cell1/cell/online", "reason"), "stopped");
        QCOMPARE(peer.last("cell1/run/state", "state"), "aborted");
        QCOMPARE(peer.last("cell1/run/verdict", "valid"), false);
    }

    void aKilledCellShowsAsDead() {
        const MosquittoProcess broker;
        const Peer peer(broker);
        ChildProcess program({builtPath("dynoaid"), "watch", "--bench",
                              writeFile("cell.toml", "[channel.a]\nvalue = 1\n" + publishingTo(broker))});
        AWAIT(peer.last("cell1/cell/online", "online") == true);
        program.kill();
        AWAIT(peer.last("cell1/cell/online", "reason") == "lost");
        const Peer late(broker);
        AWAIT(late.last("cell1/cell/online", "online") == false);
    }

    void pollingAndTheRecordGoOnWithoutABrokerAndTheLinkComesBack() {
        MosquittoProcess broker;
        broker.kill();
        CellRig cell(publishingTo(broker));
        cell.startRun(rampPlan(0.5, 0));
        AWAIT(cell.recorder->complete());
        QCOMPARE(RunReader(cell.recorder->file()).info().ending, Ending::Finished);
        for (int time = 0; time < 2; ++time) {
            AWAIT_TEXT(cell.warnings(), QString("Nothing reaches the broker at 127.0.0.1:%1").arg(broker.port()));
            broker.start();
            {
                const Peer peer(broker);
                AWAIT(peer.last("cell1/speed", "quality") == "good" && peer.last("cell1/run/verdict", "final") == true);
                AWAIT(peer.last("cell1/run/profile", "name") == "ramp");
                QVERIFY(!cell.warnings().contains("Nothing reaches"));
            }
            broker.kill();
        }
    }

    void aFrozenBrokerCostsMessagesButHoldsUpNothing() {
        MosquittoProcess broker;
        const QByteArray prefix(200, 'p'); // With many channels, it fills the sockets' buffers in a second or two.
        QByteArray many;
        for (int i = 0; i < 100; ++i)
            many += "[channel.c" + QByteArray::number(i) + "]\nformula = 'tacho'\nunit = 'V'\n";
        CellRig cell(many + publishingTo(broker, prefix));
        const QByteArray topic = prefix + "/run/state";
        const Peer peer(broker, topic);
        AWAIT(peer.last(topic, "state") == "ready");

        broker.setFrozen(true);
        AWAIT_TEXT(cell.warnings(), "the broker is too slow, or has gone");
        cell.startRun(rampPlan(0.5, 0));
        AWAIT(cell.recorder->complete());
        const double cursorS = cell.status().cursor.timeS;
        AWAIT(cell.status().cursor.timeS > cursorS);

        broker.setFrozen(false);
        AWAIT(peer.last(topic, "state") == "finished");
        broker.setFrozen(true);
        cell.engine.reset();
    }

    void aHostThatNeverAnswersIsNamedAndHoldsUpNothing() {
        // Once its queue of connections is full, a listener drops packets as a firewall does.
        QTcpServer deaf;
        deaf.setListenBacklogSize(0);
        QVERIFY(deaf.listen(QHostAddress::LocalHost));
        deaf.pauseAccepting();
        QTcpSocket filler;
        filler.connectToHost(QHostAddress::LocalHost, deaf.serverPort());
        QVERIFY(filler.waitForConnected());
        const CellRig cell("[publish.mqtt]\nprefix = 'cell1'\n" + brokerKeysFor(deaf.serverPort()));
        AWAIT(cell.polls() > 20);
        AWAIT_TEXT(cell.warnings(), "it does not answer");
    }

    void aFeedThatNobodyEmptiesIsBounded() {
        Feed feed(1);
        const std::array values{1.0};
        for (int i = 0; i < 100'000; ++i)
            feed.add({double(i), false, values}, nullptr);
        const Rows rows = feed.take().rows;
        QVERIFY(rows.size() <= 12'000);
        QCOMPARE(rows[rows.size() - 1].timeS, 99'999);
        QCOMPARE(feed.dropped() + qint64(rows.size()), 100'000);
    }

    void twoCellsUnderOnePrefixAreToldSo() {
        const MosquittoProcess broker;
        const Peer peer(broker, "cell1/cell/health");
        const CellRig first(publishingTo(broker)), second(publishingTo(broker));
        AWAIT_TEXT(first.warnings(), "Another cell publishes under cell1");
        AWAIT_TEXT(peer.last("cell1/cell/health", "warnings")[0].toString(), "Another cell");
    }

    void aWrongKeyIsRefusedWithItsLine_data() {
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* keys, const char* message) {
            QTest::newRow(message) << QByteArray(keys) << message;
        };
        row("prefx = 'a'", "\"prefix\"");
        row("prefix = 'a/#'", "wildcard");
        row("prefix = ''", "1 to 200 characters");
        row("prefix = '$SYS'", "begins with $");
        row("port = 70000\nprefix = 'a'", "65535");
        row("ca_file = 'nowhere.crt'\nprefix = 'a'", "no file that can be read");
        row("tls = false\nca_file = 'a.crt'\nprefix = 'a'", "certificates are for TLS");
        row("remote_tuning = true\nprefix = 'a'", "no filter named");
    }
    void aWrongKeyIsRefusedWithItsLine() {
        QFETCH(QByteArray, keys);
        QFETCH(QString, message);
        const QString refusal = refusalOfBench("[channel.a]\nvalue = 1\n[publish.mqtt]\nhost = '127.0.0.1'\n" + keys);
        VERIFY_CONTAINS(refusal, "line 5");
        VERIFY_CONTAINS(refusal, message);
    }
};

DYNOAID_TEST(PublishingTest)

} // namespace dynoaid

#include "publishing_test.moc"
