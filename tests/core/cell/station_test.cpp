#include "core/bench/load_bench.h"
#include "core/cell/station.h"
#include "core/procedure/rules_library.h"
#include "tests/support/benches.h"
#include "tests/support/test.h"

namespace dynoaid {

class StationTest : public QObject {
    Q_OBJECT

    struct Record final : RunSink {
        void add(const Row& row) override { rows.emplace_back(row.timeS, row.values[0]); }
        void add(const RunEvent& event) override { events << nameOf(event.kind); }
        void end(Ending how, const QJsonObject& /*verdict*/) override { ending = how; }

        std::vector<std::pair<double, double>> rows;
        QStringList events;
        Ending ending = Ending::Incomplete;
    };

    struct Rig {
        Station station{parseBench(test::couplerAt(1) + test::inputChannel("raw_speed", 0, "unit = \"km/h\"") +
                                       test::inputChannel("throttle", 1, "unit = \"%\"") + test::motorChannel(),
                                   "bench.toml")};
        std::shared_ptr<Record> record = std::make_shared<Record>();
        int polls = 0;

        double nowS() const { return polls / 100.0; }
        void poll(double seconds, Reading tacho = {30, Quality::Good}, double throttlePct = 0) {
            for (const int end = polls + qRound(seconds * 100); polls < end;) {
                ++polls;
                station.deliver(0, nowS(), std::array{tacho, Reading{throttlePct, Quality::Good}});
            }
        }
        static TestPlan plan() {
            return {profileOf({{.phases = {{"all", 0, 2}}}, {0, 2}, {30, 30}}), loadRules("wltp")};
        }
        void start(Start how = Start::WithSignal) { station.start(plan(), record, nowS(), how); }
        double motor() const {
            double counts = kNoValue;
            station.bus().outputs(0, {&counts, 1});
            return counts;
        }
        CellStatus status() const {
            CellStatus status;
            station.report(status);
            return status;
        }
    };

private slots:
    void aRunIsRecordedFromTheEndOfTheCountdownAndThroughAPause() {
        Rig rig;
        rig.start(Start::AfterCountdown);
        rig.poll(4);
        rig.station.pauseOrResume(rig.nowS());
        rig.poll(3);
        rig.station.pauseOrResume(rig.nowS());
        rig.poll(2);
        QCOMPARE(rig.record->ending, Ending::Finished);
        QCOMPARE(rig.record->events, QStringList({"pause", "resume"}));
        QCOMPARE(rig.record->rows.size(), 501U);
        QCOMPARE(rig.record->rows.front().first, 0);
    }

    void aRunThatWaitsForTheSignalCanBeAborted() {
        Rig rig;
        rig.start();
        rig.station.abort(rig.nowS());
        rig.poll(1);
        QCOMPARE(rig.record->ending, Ending::Aborted);
        QVERIFY(rig.record->rows.empty() && !rig.status().progress.underWay());
    }

    void aFailedReadIsAMarkedGapAndNeverAZero() {
        Rig rig;
        rig.start();
        rig.poll(0.1);
        rig.station.fail(0, 0.105, "cut");
        rig.station.fail(0, 0.106, "cut");
        rig.poll(0.1);
        for (const size_t row : {10, 11})
            QCOMPARE((Row{.values = {&rig.record->rows[row].second, 1}}.quality(0)), Quality::Failed);
        QCOMPARE(rig.record->events, QStringList({"fault", "recovery"}));
    }

    void theSignalEndsWithinThreeTenthsOfASecond() {
        Rig rig;
        QVERIFY(rig.status().signalUntilS < 0);
        rig.poll(1);
        rig.station.fail(0, 1.2, "cut");
        QVERIFY(rig.status().signalUntilS > 1.1 && rig.status().signalUntilS < 1.3 - 1.0 / 60);
    }

    void outputsAreSafeUntilArmedAndCannotBeArmedBlind() {
        Rig rig;
        VERIFY_CONTAINS(test::errorOf([&] { rig.station.arm(0); }), "coupler does not answer");
        rig.poll(0.1);
        QCOMPARE(rig.motor(), 0);
        rig.station.arm(rig.nowS());
        rig.poll(0.01);
        QCOMPARE(rig.motor(), test::kMotorOnCounts);
    }

    void outputsGoSafeAndStayDisarmed_data() {
        QTest::addColumn<QString>("cause");
        for (const char* cause : {"disarm", "end", "abort", "link", "stale", "rail", "ban"})
            QTest::newRow(cause) << cause;
    }

    void outputsGoSafeAndStayDisarmed() {
        QFETCH(QString, cause);
        Rig rig;
        rig.station.armWhenReady();
        rig.start();
        rig.poll(0.1);
        QCOMPARE(rig.motor(), test::kMotorOnCounts);
        const std::map<QString, std::function<void()>> causes{
            {"disarm", [&] { rig.station.disarm(rig.nowS(), {}); }},
            {"end", [&] { rig.poll(2); }},
            {"abort", [&] { rig.station.abort(rig.nowS()); }},
            {"link", [&] { rig.station.fail(0, rig.nowS(), "cut"); }},
            {"stale", [&] { rig.station.tick((rig.polls += 30) / 100.0); }},
            {"ban",
             [&] {
                 rig.station.forbidArming(0, "held");
                 rig.station.forbidArming(0, {});
             }},
            {"rail",
             [&] {
                 rig.poll(0.01, {32767, Quality::OutOfRange});
             }},
        };
        causes.at(cause)();
        QCOMPARE(rig.motor(), 0);
        rig.poll(0.5);
        QVERIFY(!rig.station.armed());
        QCOMPARE(rig.motor(), 0);
    }

    void aWishToArmDoesNotOutliveABan() {
        Rig rig;
        rig.station.armWhenReady();
        rig.station.forbidArming(0, "another program holds them");
        rig.poll(0.1);
        VERIFY_CONTAINS(test::errorOf([&] { rig.station.arm(rig.nowS()); }), "another program");
        VERIFY_CONTAINS(rig.status().warnings.join(' '), "another program");
        rig.station.forbidArming(0, {});
        rig.poll(0.1);
        QVERIFY(!rig.station.armed() && rig.status().warnings.isEmpty());
    }

    void aTachoAtItsRailGetsAWarning() {
        Rig rig;
        rig.poll(0.1, {32767, Quality::OutOfRange});
        VERIFY_CONTAINS(rig.status().warnings.join(' '), "raw_speed is at the rail");
    }

    void aTachoIsFrozenOnlyIfThePedalsDisagree() {
        Rig rig;
        rig.poll(10, {30, Quality::Good}, 15);
        QVERIFY(rig.status().warnings.isEmpty());
        rig.poll(2.5, {30, Quality::Good}, 60);
        VERIFY_CONTAINS(rig.status().warnings.join(' '), "frozen");
        rig.poll(0.01, {30.1, Quality::Good}, 60);
        QVERIFY(rig.status().warnings.isEmpty());
    }

    void tuningChangesAreRecorded() {
        Rig rig;
        rig.start();
        rig.poll(0.1);
        rig.station.setTuning({FilterKind::Classic, 1e-4, 1e-3}, 0.5);
        QCOMPARE(rig.record->events, QStringList{"tuning"});
        QCOMPARE(rig.status().tuning->q, 1e-4);
    }
};

DYNOAID_TEST(StationTest)

} // namespace dynoaid

#include "station_test.moc"
