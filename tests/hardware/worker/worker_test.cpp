#include "core/bench/load_bench.h"
#include "hardware/simulator/simulator.h"
#include "hardware/worker/worker.h"
#include "tests/support/benches.h"
#include "tests/support/test.h"

namespace dynoaid {

class WorkerTest : public QObject {
    Q_OBJECT

    static Bench benchOf(const Simulator& simulator, const QByteArray& deviceKeys) {
        return parseBench(test::couplerAt(simulator.address().port, deviceKeys) + test::tachoChannels() +
                              test::motorChannel() + "[channel.knob]\nvalue = 1\nrange = [0, 1000]\n",
                          "bench.toml");
    }

    static bool arm(Worker& worker, Simulator& simulator) {
        return QTest::qWaitFor([&] {
            worker.command([](Station& station, double) { station.armWhenReady(); });
            return simulator.truth().motorCounts == test::kMotorOnCounts;
        });
    }

private slots:
    void requestAndSendDoNotWaitForASlowPoll() {
        Simulator simulator;
        Worker worker(benchOf(simulator, "poll = \"10 s\"\ntimeout = \"5 s\""));
        const ChannelId motor = worker.bench().find("motor").value();
        worker.start();
        const double askedS = monotonicS();
        const Sample sample = worker.request(1).get();
        QVERIFY(sample.good() && sample.timeS >= askedS);
        QCOMPARE(worker.send(motor).get().value, 0);
        worker.command([](Station& station, double nowS) { station.arm(nowS); });
        QCOMPARE(worker.send(motor).get().value, test::kMotorOnCounts);
        QCOMPARE(simulator.truth().motorCounts, test::kMotorOnCounts);
        worker.command([](Station& station, double nowS) { station.disarm(nowS, {}); });
        QTRY_COMPARE(simulator.truth().motorCounts, 0);
        simulator.setControls({.fault = SimFault::Cut});
        simulator.truth();
        QCOMPARE(worker.send(motor).get().quality, Quality::Failed);
        VERIFY_CONTAINS(test::errorOf([&] { worker.send(0); }), "no output");
    }

    void aSendThatFailsWhileArmedSaysSo() {
        Simulator simulator;
        Worker worker(benchOf(simulator, "poll = \"10 s\"\ntimeout = \"5 s\""));
        const ChannelId motor = worker.bench().find("motor").value();
        worker.start();
        QVERIFY(worker.request(1).get().good());
        worker.command([](Station& station, double nowS) { station.arm(nowS); });
        simulator.setControls({.fault = SimFault::Cut});
        simulator.truth();
        QCOMPARE(worker.send(motor).get().quality, Quality::Failed);
        QVERIFY(!worker.status().armed);
    }

    void getSetAndRequestWorkFromManyThreadsAtOnce() {
        Simulator simulator;
        Worker worker(benchOf(simulator, "timeout = \"5 s\""));
        const ChannelId knob = worker.bench().find("knob").value();
        worker.start();
        std::atomic<int> good = 0;
        {
            std::vector<std::jthread> threads(4);
            for (auto& thread : threads) {
                thread = std::jthread([&] {
                    for (int i = 1; i <= 25; ++i) {
                        worker.set(knob, i);
                        good += worker.get(knob).good() && worker.request(0).get().good();
                    }
                });
            }
        }
        QCOMPARE(good, 100);
        QCOMPARE(worker.get(knob).value, 25);
        QVERIFY(!test::errorOf([&] { worker.set(knob, 2000); }).isEmpty());
    }

    void theWatchdogStopsTheMotorBehindACutCable() {
        Simulator simulator;
        Worker worker(benchOf(simulator, "watchdog = \"200 ms\""));
        worker.start();
        QVERIFY(arm(worker, simulator));
        simulator.setControls({.fault = SimFault::Silent});
        QTRY_COMPARE(simulator.truth().motorCounts, 0);
        QTRY_VERIFY(!worker.status().armed);
        simulator.setControls({});
        QTRY_VERIFY(worker.get(0).good());
        QCOMPARE(simulator.truth().motorCounts, 0);
        QVERIFY(arm(worker, simulator));
    }

    void anOrderlyEndLeavesTheMotorOffAndTheCouplerUsable() {
        Simulator simulator;
        {
            Worker worker(benchOf(simulator, "watchdog = \"300 ms\""));
            worker.start();
            QVERIFY(arm(worker, simulator));
        }
        QCOMPARE(simulator.truth().motorCounts, 0);
        // A watchdog left running would expire meanwhile, and the coupler would refuse these reads.
        Worker reader(parseBench(test::couplerAt(simulator.address().port) + test::tachoChannels(), "bench.toml"));
        reader.start();
        QTRY_VERIFY(reader.status().devices[0].polls > 50);
    }

    void theEndWaitsForALinkThatIsJustComingBack() {
        Simulator simulator;
        auto worker = std::make_unique<Worker>(benchOf(simulator, {}));
        worker->start();
        QVERIFY(arm(*worker, simulator));
        simulator.setControls({.fault = SimFault::Cut});
        QTRY_VERIFY(worker->status().devices[0].errors > 30);
        QCOMPARE(simulator.truth().motorCounts, test::kMotorOnCounts);
        simulator.setControls({});
        worker.reset();
        QCOMPARE(simulator.truth().motorCounts, 0);
    }
};

DYNOAID_TEST(WorkerTest)

} // namespace dynoaid

#include "worker_test.moc"
