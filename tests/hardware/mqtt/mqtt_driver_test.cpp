#include "tests/support/network_rig.h"

namespace dynoaid {

using namespace test;

class MqttDriverTest : public QObject {
    Q_OBJECT

    std::unique_ptr<MosquittoProcess> broker_;
    std::unique_ptr<Peer> peer_;
    std::unique_ptr<Engine> office_;

    /// A slow `poll` keeps samples from going stale while a loaded machine makes the test wait.
    QByteArray officeBench(const QByteArray& topic, const QByteArray& poll) const {
        return "[device.far]\ndriver = 'mqtt'\npoll = '" + poll + "'\n" + brokerKeysFor(broker_->port()) +
               "[channel.raw_speed]\ndevice = 'far'\nunit = 'mph'\ntopic = '" + topic + "'\n";
    }
    void open(const QByteArray& topic, const QByteArray& poll = "10 s", const QByteArray& more = {}) {
        office_ = std::make_unique<Engine>(writeFile("office.toml", officeBench(topic, poll) + more));
        office_->start();
    }
    Sample sample(const QString& name = "raw_speed") const {
        return office_->worker().get(office_->bench().find(name).value());
    }
    QString warnings() const { return office_->worker().status().warnings.join('\n'); }

    /// Sends it until the office has subscribed and shows it.
    void establish(double value) { AWAIT((peer_->send("v", QByteArray::number(value)), sample().value == value)); }

private slots:
    void init() {
        broker_ = std::make_unique<MosquittoProcess>();
        peer_ = std::make_unique<Peer>(*broker_, "nothing");
    }
    void cleanup() {
        office_.reset();
        peer_.reset();
    }

    void itTakesBareNumbersAndConvertsUnits() {
        open("v");
        establish(12.5);
        peer_->send("v", R"({"value": 160.9344, "unit": "km/h"})");
        AWAIT(std::abs(sample().value - 100) < 1e-9);
        peer_->send("v", R"({"value": 7, "from": "a later version"})");
        AWAIT(sample().value == 7);
        peer_->send("v", R"({"value": 0, "quality": "failed"})");
        AWAIT(sample().quality == Quality::Failed);
        QVERIFY(std::isnan(sample().value));
    }

    void aRetainedValueIsOfUnknownAgeAndIsNotTaken() {
        peer_->send("v", "99", true);
        office_ = std::make_unique<Engine>(writeFile("office.toml", officeBench("v", "10 ms")));
        office_->start();
        AWAIT_TEXT(office_->worker().status().devices.front().fault, "nothing arrives on v");
        QCOMPARE(office_->worker().status().devices.front().polls, 0);
    }

    void malformedAndOversizedMessagesAreCountedAndDropped() {
        open("v");
        establish(1);
        const QByteArrayList wrong{"fast",
                                   "nan",
                                   "1,5",
                                   "{\"value\": 2",
                                   "{}",
                                   R"({"value": 2, "unit": "V"})",
                                   QByteArray(2'000'000, '2'),
                                   R"({"value": 2, "unit": "\u001bc"})"};
        for (const QByteArray& payload : wrong)
            peer_->send("v", payload);
        AWAIT_TEXT((office_->worker().command([](Station&, double) {}), warnings()), "far: 8 messages dropped");
        QVERIFY(!warnings().contains('\x1b'));
        QCOMPARE(sample().value, 1);
        establish(3);
    }

    void itGoesStaleWhenItsSourceFallsSilent() {
        open("v", "100 ms");
        establish(5);
        AWAIT(sample().quality == Quality::Stale && sample("speed").quality == Quality::Stale);
        AWAIT_TEXT(warnings(), "nothing arrives on v");
        establish(6);
    }

    void itFailsWithoutABrokerAndComesBackWithIt() {
        open("v", "100 ms");
        establish(5);
        peer_.reset();
        broker_->kill();
        AWAIT(sample().quality == Quality::Failed);
        broker_->start();
        peer_ = std::make_unique<Peer>(*broker_, "nothing");
        establish(6);
    }

    void theSourcesSpacingIsKeptWhateverItsClockSays_data() {
        QTest::addColumn<double>("clockS");
        QTest::newRow("since its start") << 3.0;
        QTest::newRow("years behind") << 1e9;
        QTest::newRow("years ahead") << 4e9;
    }
    void theSourcesSpacingIsKeptWhateverItsClockSays() {
        QFETCH(double, clockS);
        open("v");
        establish(-1);
        const auto feed = office_->worker().subscribe();
        const double beganS = monotonicS();
        // Measured a millisecond apart, and delayed more and more on the way.
        for (int i = 0; i < 10; ++i) {
            peer_->send("v",
                        QString(R"({"value": %1, "time": %2})").arg(i).arg(clockS + i * 0.001, 0, 'f', 6).toUtf8());
            AWAIT(sample().value == i);
            const double nextS = monotonicS() + 0.01;
            AWAIT(monotonicS() > nextS);
        }
        const double tookS = monotonicS() - beganS;
        const Rows rows = feed->take().rows;
        QVERIFY(rows.size() >= 10);
        const double firstS = rows[rows.size() - 10].timeS;
        QVERIFY(firstS >= beganS && firstS < beganS + tookS);
        VERIFY_NEAR(rows[rows.size() - 1].timeS - firstS, 0.009, 0.001 * tookS);
    }

    void aFilterRunsOnAnotherMachineThanItsTacho() {
        CellRig cell(publishingTo(*broker_));
        cell.startRun(rampPlan(60, 400));
        open("cell1/raw_speed", "1 s", "[channel.throttle]\ndevice = 'far'\nunit = '%'\ntopic = 'cell1/throttle'\n");
        AWAIT(cell.value("speed") > 8 && std::abs(office_->worker().status().cursor.value - cell.value("speed")) < 1);
        AWAIT(sample("throttle").value > 0 && sample("throttle").timeS == sample().timeS);
        cell.simulator.setControls({.fault = SimFault::Cut});
        AWAIT(sample().quality == Quality::Failed && !sample("speed").good());
    }

    void aWrongBenchIsRefused() {
        VERIFY_CONTAINS(refusalOfBench(officeBench("cell1/+", "1 s")), "wildcard");
        VERIFY_CONTAINS(refusalOfBench(officeBench("v", "1 s") + "address = 1"), "line 10");
        VERIFY_CONTAINS(refusalOfBench(officeBench("v", "1 s") + "[channel.out]\ndevice = 'far'\nsend = '1'\nsafe = 0"),
                        "only reads");
    }
};

DYNOAID_TEST(MqttDriverTest)

} // namespace dynoaid

#include "mqtt_driver_test.moc"
