#include "core/record/run_reader.h"
#include "tests/support/network_rig.h"

namespace dynoaid {

using namespace test;

class RemoteControlTest : public QObject {
    Q_OBJECT

    const QByteArray settings_ = "[channel.limit]\nvalue = 1\nrange = [0, 100]\nunit = 'km/h'\nremote_set = true\n"
                                 "[channel.free]\nvalue = 1\nremote_set = true\n[channel.locked]\nvalue = 1\n";
    const QByteArray motor_ = "[channel.motor]\ndevice = 'dyno'\ntable = 'holding'\naddress = 0\ntype = 'int16'\n"
                              "safe = 0\n";
    const QByteArray classic_ = "[channel.speed]\nfilter = 'classic'\ninput = 'raw_speed'\nr = 1e-3\n";
    std::unique_ptr<MosquittoProcess> broker_;
    std::unique_ptr<Peer> peer_;
    std::unique_ptr<CellRig> cell_;

    void open(const QByteArray& channels, const QByteArray& allowed = {}) {
        cell_ = std::make_unique<CellRig>(channels + publishingTo(*broker_) + allowed);
        AWAIT(peer_->last("cell1/cell/online", "online") == true && cell_->status().signalUntilS > 0);
    }

    QString refusalOf(const char* topic, const QByteArray& payload, bool retain = false) {
        peer_->heard.remove("cell1/cell/refused");
        peer_->send(topic, payload, retain);
        return QTest::qWaitFor([&] { return peer_->heard.contains("cell1/cell/refused"); }, kLongestWaitMs)
                   ? peer_->last("cell1/cell/refused", "reason").toString()
                   : QString();
    }

private slots:
    void init() {
        broker_ = std::make_unique<MosquittoProcess>();
        peer_ = std::make_unique<Peer>(*broker_, "cell1/cell/+");
    }
    void cleanup() {
        cell_.reset();
        peer_.reset();
    }

    void aSettingTakesANumberInItsOwnUnitOrAnother() {
        open(settings_);
        peer_->send("cell1/limit/set", " 2.5e1\r\n");
        AWAIT(cell_->value("limit") == 25);
        peer_->send("cell1/limit/set", R"({"value": 10, "unit": "m/s"})");
        AWAIT(std::abs(cell_->value("limit") - 36) < 1e-9);
    }

    void whatIsNoFiniteNumberInRangeIsCountedAndChangesNothing() {
        open(settings_);
        const QByteArrayList wrong{"nonsense",
                                   "",
                                   "nan",
                                   "inf",
                                   "-inf",
                                   "1e999",
                                   "2,5",
                                   "2 3",
                                   "[2]",
                                   "{",
                                   {"2\0003", 3},
                                   "{\"value\":null}",
                                   "{\"value\":\"2\"}"};
        for (const QByteArray& payload : wrong)
            QVERIFY2(!refusalOf("cell1/free/set", payload).isEmpty(), payload);
        QVERIFY(refusalOf("cell1/free/set", QByteArray(1'000'000, ' ') + '2').contains("more than 4096 bytes"));
        for (const char* beyond : {"100.001", "-1e-9", R"({"value": 30, "unit": "m/s"})"})
            QVERIFY2(refusalOf("cell1/limit/set", beyond).contains("Its range is 0 to 100"), beyond);
        QVERIFY(refusalOf("cell1/limit/set", R"({"value": 2, "unit": "V"})").contains("cannot be converted"));
        QCOMPARE(cell_->value("free"), 1);
        QCOMPARE(cell_->value("limit"), 1);
        AWAIT_TEXT(cell_->warnings(), QString("%1 messages dropped").arg(wrong.size() + 5));
    }

    void onlyRemoteSetChannelsCanBeSet() {
        open(settings_);
        for (const QByteArray name : {"locked", "raw_speed", "target", "nowhere"})
            VERIFY_CONTAINS(refusalOf("cell1/" + name + "/set", "2"), "no channel with remote_set = true");
        QCOMPARE(cell_->value("locked"), 1);
    }

    void aRetainedCommandIsNotObeyed() {
        peer_->send("cell1/free/set", "7", true);
        peer_->send("cell1/run/command", "start", true);
        peer_->send("cell1/cell/tuning/set", R"({"filter": "classic"})", true);
        open(settings_, "remote_start = true\nremote_tuning = true\n");
        AWAIT_TEXT(cell_->warnings(), "3 messages dropped");
        VERIFY_CONTAINS(refusalOf("cell1/limit/set", "8", true), "a retained command is not obeyed");
        QCOMPARE(cell_->value("free"), 1);
        QCOMPARE(cell_->value("limit"), 1);
        QCOMPARE(cell_->status().tuning.value_or(Tuning{FilterKind::Classic}).kind, FilterKind::Predictive);
        QVERIFY(!cell_->engine->takeStartRequest());
    }

    void theRunRecordsEachChangeAndWhoMadeIt() {
        open(settings_ + classic_, "remote_tuning = true\n");
        cell_->startRun(rampPlan(600, 0));
        AWAIT(cell_->status().progress.underWay());
        peer_->send("cell1/limit/set", "20");
        peer_->send("cell1/limit/set", "30");
        peer_->send("cell1/cell/tuning/set", R"({"q": 0.5})");
        AWAIT(peer_->last("cell1/cell/tuning", "q") == 0.5);
        cell_->engine.reset();
        QVERIFY(cell_->recorder->flush());
        QStringList changes;
        for (const RunEvent& event : RunReader(cell_->recorder->file()).events())
            if (event.kind == RunEvent::Kind::Setting || event.kind == RunEvent::Kind::Tuning)
                changes << event.text;
        QCOMPARE(changes, QStringList({"limit = 20 km/h, by the network", "limit = 30 km/h, by the network",
                                       "classic, Q 0.5, R 0.001, by the network"}));
    }

    void startAndTuningAreClosedByDefault() {
        open({});
        for (const char* word : {"start", "pause", "resume"})
            VERIFY_CONTAINS(refusalOf("cell1/run/command", word), "remote_start = true");
        for (const char* change : {R"({"q": 1})", R"({"r": 1})", R"({"filter": "classic"})"})
            VERIFY_CONTAINS(refusalOf("cell1/cell/tuning/set", change), "remote_tuning = true");
        QVERIFY(!cell_->engine->takeStartRequest());
        QVERIFY(cell_->status().tuning == Tuning());
    }

    void aQThatAChannelFeedsFollowsThatChannelsPermission() {
        const QByteArray fed = classic_ + "q = 'noise'\n[channel.noise]\nvalue = 1e-6\nrange = [1e-9, 1]\n";
        open(fed, "remote_tuning = true\n");
        VERIFY_CONTAINS(refusalOf("cell1/cell/tuning/set", R"({"q": 0.5})"), "without remote_set = true");
        QCOMPARE(cell_->value("noise"), 1e-6);
        cell_.reset();
        AWAIT(peer_->last("cell1/cell/online", "online") == false);

        open(fed + "remote_set = true\n");
        peer_->send("cell1/cell/tuning/set", R"({"q": 0.5})");
        AWAIT(cell_->value("noise") == 0.5);
        peer_->send("cell1/cell/tuning/set", R"({"q": 5})");
        AWAIT(cell_->value("noise") == 1);
        VERIFY_CONTAINS(refusalOf("cell1/cell/tuning/set", R"({"r": 0.5})"), "remote_tuning = true");
    }

    void aWrongTuningChangesNothing() {
        open({}, "remote_tuning = true\n");
        for (const char* change : {R"({"q": -1})", R"({"r": 0})", R"({"q": "1"})", R"({"Q": 1})", R"({"order": 99})",
                                   R"({"order": 1.5})", R"({"filter": "best"})", "1"})
            QVERIFY2(!refusalOf("cell1/cell/tuning/set", change).isEmpty(), change);
        QVERIFY(cell_->status().tuning == Tuning());
    }

    void aWordThatComesTwiceDoesNotUndoItself() {
        open(settings_, "remote_start = true\n");
        cell_->startRun(rampPlan(600, 0));
        AWAIT(cell_->status().progress.underWay());
        double mark = 1;
        for (const auto& [word, state] : {std::pair("pause", RunState::Paused), {"resume", RunState::Running}}) {
            peer_->send("cell1/run/command", word);
            peer_->send("cell1/run/command", word);
            peer_->send("cell1/free/set", QByteArray::number(++mark));
            AWAIT(cell_->value("free") == mark);
            QCOMPARE(cell_->status().progress.state, state);
        }
    }

    void aStartWithoutASignalIsRefused() {
        open({}, "remote_start = true\n");
        cell_->simulator.setControls({.fault = SimFault::Cut});
        AWAIT(!cell_->status().devices.front().online && monotonicS() > cell_->status().signalUntilS);
        VERIFY_CONTAINS(refusalOf("cell1/run/command", "start"), "without a signal");
    }

    void nothingFromTheNetworkArms() {
        open(settings_ + motor_ + "send = 'free'\nallow_remote = true\n", "remote_start = true\n");
        for (const char* word : {"arm", "abort"})
            VERIFY_CONTAINS(refusalOf("cell1/run/command", word), "not start, pause or resume");
        for (const char* topic : {"cell1/armed/set", "cell1/motor/set"})
            VERIFY_CONTAINS(refusalOf(topic, "1"), "no channel with remote_set");
        peer_->send("cell1/free/set", "500");
        AWAIT(cell_->value("free") == 500);
        const qint64 polls = cell_->polls();
        AWAIT(cell_->polls() > polls + 5);
        QVERIFY(!cell_->status().armed);
        QCOMPARE(cell_->simulator.truth().motorCounts, 0);
        cell_->engine->worker().command([](Station& station, double) { station.armWhenReady(); });
        AWAIT(cell_->simulator.truth().motorCounts == 500);
    }

    void aWayFromTheNetworkToAnOutputNeedsItsConsent_data() {
        QTest::addColumn<QString>("send");
        QTest::addColumn<QString>("allowed");
        QTest::newRow("a setting") << "free"
                                   << "";
        QTest::newRow("the filter") << "speed / 1[km/h]"
                                    << "remote_tuning = true";
        QTest::newRow("the filter, delayed") << "(delay(speed) - raw_speed) / 1[km/h]"
                                             << "remote_tuning = true";
        QTest::newRow("the run") << "running"
                                 << "remote_start = true";
    }
    void aWayFromTheNetworkToAnOutputNeedsItsConsent() {
        QFETCH(QString, send);
        QFETCH(QString, allowed);
        const QByteArray bench = simulatorBench(reservePort()).text.toUtf8() + settings_ + publishingTo(*broker_) +
                                 allowed.toUtf8() + '\n' + motor_ + "send = '" + send.toUtf8() + "'\n";
        VERIFY_CONTAINS(refusalOfBench(bench), "allow_remote = true");
        QCOMPARE(refusalOfBench(bench + "allow_remote = true"), "");
    }
};

DYNOAID_TEST(RemoteControlTest)

} // namespace dynoaid

#include "remote_control_test.moc"
