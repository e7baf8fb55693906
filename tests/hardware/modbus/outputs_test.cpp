#include "core/bench/load_bench.h"
#include "hardware/worker/worker.h"
#include "tests/hardware/modbus/mocks.h"
#include "tests/support/benches.h"
#include "tests/support/test.h"

namespace dynoaid {

class OutputsTest : public QObject {
    Q_OBJECT

    using Reply = std::optional<QByteArray>;
    /// So long that no busy machine lets it expire.
    static constexpr auto kWatchdog = "watchdog = \"30 s\"\n";

    static std::unique_ptr<Worker> drive(const test::MockCoupler& coupler, const QByteArray& keys) {
        auto worker = std::make_unique<Worker>(
            parseBench(test::couplerAt(coupler.port(), keys + (keys.contains("timeout") ? "" : "timeout = \"5 s\"")) +
                           test::tachoChannels() + test::motorChannel(),
                       "bench.toml"));
        worker->start();
        return worker;
    }
    static bool arm(Worker& worker, test::MockCoupler& coupler) {
        return QTest::qWaitFor(
            [&] {
                worker.command([](Station& station, double) { station.armWhenReady(); });
                return coupler.output(0) == test::kMotorOnCounts;
            },
            15'000);
    }
    static QString whyNotArm(Worker& worker) {
        return test::errorOf([&] { worker.command([](Station& station, double nowS) { station.arm(nowS); }); });
    }
    static QString warningsOf(const Worker& worker) { return worker.status().warnings.join('\n'); }

private slots:
    void aSecondProgramReadsButLeavesOutputsAndWatchdogAlone() {
        test::MockCoupler coupler;
        auto first = drive(coupler, kWatchdog);
        QVERIFY(arm(*first, coupler));
        std::atomic<int> foreignWrites = 0;
        coupler.setQuirk([&](const QByteArray& request, Coupler&) {
            foreignWrites += request[0] == 6 || (request[0] == 16 && modbus::wordAt(request, 6) == 0);
            return Reply();
        });
        {
            const auto second = drive(coupler, kWatchdog + QByteArray("unit_id = 255\n"));
            QTRY_VERIFY(second->status().devices[0].polls > 10);
            QTRY_VERIFY(whyNotArm(*second).contains(QString("process %1").arg(QCoreApplication::applicationPid())));
        }
        QCOMPARE(foreignWrites, 0);
        QCOMPARE(coupler.read(wago::kWatchdogState), wago::Running);
        QVERIFY(first->status().armed);
        coupler.setQuirk({});

        const auto heir = drive(coupler, kWatchdog);
        QTRY_VERIFY(warningsOf(*heir).contains("held by"));
        first.reset();
        QTRY_COMPARE(warningsOf(*heir), "");
        QVERIFY(!heir->status().armed && arm(*heir, coupler));
    }

    void aWatchdogThatIsStoppedFromElsewhereDisarmsAndIsStartedAgain() {
        test::MockCoupler coupler;
        const auto worker = drive(coupler, kWatchdog);
        QVERIFY(arm(*worker, coupler));
        coupler.write(wago::kWatchdogStop, wago::kStopWord);
        QTRY_COMPARE(coupler.output(0), 0);
        QTRY_COMPARE(coupler.read(wago::kWatchdogState), wago::Running);
        VERIFY_CONTAINS(warningsOf(*worker), "disarmed: coupler: its watchdog was stopped");
        QVERIFY(!worker->status().armed && arm(*worker, coupler));
    }

    void whatOutlastsAPowerCutIsPutBack_data() {
        QTest::addColumn<int>("found");
        QTest::addColumn<bool>("killed");
        QTest::newRow("standard") << int(wago::Standard) << false;
        QTest::newRow("alternative") << int(wago::Alternative) << false;
        QTest::newRow("after a kill") << int(wago::Alternative) << true;
    }

    void whatOutlastsAPowerCutIsPutBack() {
        QFETCH(int, found);
        QFETCH(bool, killed);
        test::MockCoupler coupler;
        coupler.write(wago::kWatchdogTime, 77);
        coupler.write(wago::kWatchdogKind, found);
        const QByteArray keys =
            kWatchdog + QByteArray(found == wago::Standard ? "watchdog_kind = \"alternative\"\n" : "");
        auto worker = drive(coupler, keys);
        QVERIFY(arm(*worker, coupler));
        QCOMPARE(coupler.read(wago::kWatchdogTime), 300);
        QCOMPARE(coupler.read(wago::kWatchdogKind), 1 - found);
        if (killed) {
            coupler.setQuirk([](const QByteArray&, Coupler&) { return Reply(QByteArray()); });
            worker.reset();
            coupler.setQuirk({});
            worker = drive(coupler, keys);
            QTRY_VERIFY(worker->get(0).good());
        }
        worker.reset();
        QCOMPARE(QList<int>({coupler.read(wago::kWatchdogTime), coupler.read(wago::kWatchdogKind),
                             coupler.read(wago::kWatchdogState), coupler.output(0)}),
                 QList<int>({77, found, wago::Off, 0}));
    }

    void theMotorDoesNotResumeAfterTheProgramHung() {
        test::MockCoupler coupler;
        const auto worker = drive(coupler, "watchdog = \"500 ms\"\nwatchdog_kind = \"alternative\"\n");
        QVERIFY(arm(*worker, coupler));
        std::atomic<int> onAfterExpiry = 0;
        worker->command([&](Station&, double) {
            while (coupler.output(0) != 0)
                std::this_thread::sleep_for(std::chrono::milliseconds(10));
            coupler.setQuirk([&](const QByteArray& request, Coupler&) {
                onAfterExpiry += request[0] == 16 && modbus::wordAt(request, 6) != 0;
                return Reply();
            });
        });
        QTRY_VERIFY(!worker->status().armed);
        QVERIFY(worker->request(0).get().timeS > 0);
        coupler.setQuirk({});
        QCOMPARE(onAfterExpiry, 0);
    }

    void anExpiryThatHidesTheStateIsClearedOrExplained() {
        test::MockCoupler coupler([expired = true](const QByteArray& request, Coupler&) mutable {
            expired = expired && modbus::wordAt(request, 1) != wago::kWatchdogStop;
            return expired ? Reply(modbus::refusalOf(request, modbus::DeviceFailure)) : Reply();
        });
        auto worker = drive(coupler, {});
        QTRY_VERIFY(worker->status().devices[0].fault.contains("watchdog = \"200 ms\""));
        worker.reset();
        worker = drive(coupler, kWatchdog);
        QVERIFY(arm(*worker, coupler));
    }

    void aDeviceThatKnowsOnlyFunctionSixIsDrivenAndFeedsItsWatchdog() {
        std::atomic<int> feeding = 0;
        test::MockCoupler coupler([&](const QByteArray& request, Coupler&) {
            if (modbus::wordAt(request, 1) == wago::kWatchdogFunctions)
                feeding = modbus::wordAt(request, 3);
            return request[0] == 16 ? Reply(modbus::refusalOf(request, modbus::IllegalFunction)) : Reply();
        });
        const auto worker = drive(coupler, kWatchdog);
        QVERIFY(arm(*worker, coupler));
        QCOMPARE(feeding, 1 << 5);
        VERIFY_CONTAINS(worker->status().devices[0].remarks.join(' '), "function 6");
    }

    void outputsThatCannotBeDrivenForbidArmingButNotReading_data() {
        QTest::addColumn<QString>("said");
        for (const char* said : {"motor cannot be written", "answers reads but not writes", "is it a WAGO"})
            QTest::newRow(said) << said;
    }

    void outputsThatCannotBeDrivenForbidArmingButNotReading() {
        QFETCH(QString, said);
        const bool noWago = said.contains("WAGO");
        test::MockCoupler coupler([=](const QByteArray& request, Coupler&) {
            if (noWago ? modbus::wordAt(request, 1) < wago::kWatchdogTime : request[0] != 16)
                return Reply();
            return Reply(said.contains("answers") ? QByteArray() : modbus::refusalOf(request, modbus::IllegalAddress));
        });
        const auto worker = drive(coupler, noWago ? kWatchdog : "timeout = \"400 ms\"");
        QTRY_VERIFY_WITH_TIMEOUT(worker->status().devices[0].polls > 20, 15'000);
        VERIFY_CONTAINS(whyNotArm(*worker), said);
        coupler.setQuirk({});
        QVERIFY(arm(*worker, coupler));
    }
};

DYNOAID_TEST(OutputsTest)

} // namespace dynoaid

#include "outputs_test.moc"
