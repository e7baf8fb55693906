// Breaks links and kills programs at random. `./run soak` sets the counts for the long version.
#include "core/bench/load_bench.h"
#include "core/record/run_reader.h"
#include "hardware/simulator/simulator.h"
#include "hardware/worker/worker.h"
#include "tests/hardware/modbus/mocks.h"
#include "tests/support/benches.h"
#include "tests/support/child_process.h"
#include "tests/support/test.h"

#include <QDir>

#include <random>

namespace dynoaid {

class SoakTest : public QObject {
    Q_OBJECT

    struct Tally {
        int done = 0;
        qint64 samples = 0;
        int wrongSamples = 0;
        int lostRuns = 0;
        int outputsLeftOn = 0;
        int neverResumed = 0;
        int bursts = 0;
        int disturbed = 0; ///< A device by its neighbour, or a motor by a second program.
        double worstS = 0; ///< To resume, or lost.
    };

    static inline const bool kFull = qEnvironmentVariableIsSet("DYNOAID_SOAK_FAULTS");
    static constexpr std::array kFaults{SimFault::Cut,
                                        SimFault::Silent,
                                        SimFault::Busy,
                                        SimFault::Split,
                                        SimFault::Short,
                                        SimFault::Stalled,
                                        SimFault::Late,
                                        SimFault::Garbled,
                                        SimFault::TachoAtRail,
                                        SimFault::Deaf,
                                        SimFault::WrongTransaction,
                                        SimFault::WritesRefused,
                                        SimFault::WatchdogStopped,
                                        SimFault::FewRegisters,
                                        SimFault::SingleWrites};
    static inline QtMessageHandler testLog = nullptr;

    static int countOf(const char* variable, int fallback) {
        return qEnvironmentVariableIsSet(variable) ? qEnvironmentVariableIntValue(variable) : fallback;
    }
    static int shareOf(int count, size_t rig, size_t rigs) { return int((size_t(count) + rig) / rigs); }

    static void pass(double seconds) { std::this_thread::sleep_for(std::chrono::duration<double>(seconds)); }

    /// Only the full soak, which has the machine to itself, is held to `seconds`.
    static bool await(const std::function<bool()>& condition, double seconds = 10) {
        for (const double endS = monotonicS() + (kFull ? seconds : test::kLongestWaitMs / 1000.0); !condition();
             pass(0.003))
            if (monotonicS() > endS)
                return false;
        return true;
    }

    static void countSamples(const Rows& rows, Tally& tally) {
        std::vector<double> times;
        for (size_t i = 0; i < rows.size(); ++i) {
            const Row row = rows[i];
            if (std::isnan(row.values[0]))
                continue;
            // A zero, a shifted byte or an old reply would disagree with the simulator's clock. A good sample's stamp
            // is off by half the reply's timeout at most.
            tally.wrongSamples += !(std::abs(test::ageOfClockS(row.values[1], row.timeS)) < 0.105);
            times.push_back(row.timeS);
        }
        tally.samples += std::ssize(times);
        // A late tick, and the extra poll on disarming, each add one. Making up for a gap would add dozens.
        for (size_t i = 6; i < times.size(); ++i)
            tally.bursts += times[i] - times[i - 6] < 0.02;
    }

    static Tally breakLinks(unsigned seed, int faults) {
        std::mt19937 random(seed);
        Simulator simulator;
        const QByteArray watchdog =
            std::array{"", "watchdog = \"200 ms\"", "watchdog = \"200 ms\"\nwatchdog_kind = \"alternative\""}.at(seed %
                                                                                                                 3);
        Worker worker(parseBench(test::couplerAt(simulator.address().port, watchdog) + test::tachoChannels() +
                                     test::inputChannel("pedal", 1, "type = \"int16\"") + test::motorChannel(),
                                 "soak.toml"));
        const auto feed = worker.subscribe();
        const auto device = [&] { return worker.status().devices.front(); };
        worker.start();
        Tally tally;
        for (; tally.done < faults; ++tally.done) {
            tally.neverResumed += !await([&] {
                worker.command([](Station& station, double) { station.armWhenReady(); });
                return simulator.truth().motorCounts == test::kMotorOnCounts;
            });
            const qint64 errors = device().errors;
            const SimFault fault = kFaults.at((5 * seed + tally.done) % kFaults.size());
            if (fault == SimFault::Deaf) {
                simulator.setControls({.fault = SimFault::Cut});
                await([&] { return device().errors > errors; });
            }
            simulator.setControls({.fault = fault});
            pass(std::uniform_real_distribution(0.02, 0.7)(random));
            // These leave the link up, so that nothing but the program's own checks can notice them.
            const bool mustDisarm = fault == SimFault::TachoAtRail || fault == SimFault::WritesRefused ||
                                    (fault == SimFault::WatchdogStopped && !watchdog.isEmpty());
            tally.outputsLeftOn += mustDisarm && !await([&] { return !worker.status().armed; }, 2);
            simulator.setControls({});
            const double mendedS = monotonicS();
            tally.neverResumed += !await([&] { return worker.get(0).good() && worker.get(0).timeS > mendedS; });
            tally.worstS = std::max(tally.worstS, monotonicS() - mendedS);
            if (mustDisarm || device().errors > errors) {
                tally.outputsLeftOn += !await([&] { return !worker.status().armed; }, 0.05) ||
                                       !await([&] { return simulator.truth().motorCounts == 0; }, 1);
            }
            countSamples(feed->take().rows, tally);
        }
        return tally;
    }

    /// A thermometer fails in turn in each way, on the serial line of a tacho.
    static Tally troubleNeighbour(int faults) {
        enum Trouble { None, Busy, Silent, Late, Garbled };
        std::atomic<int> trouble = None;
        const test::MockLine line([&trouble, owed = QByteArray()](const QByteArray& frame) mutable -> QByteArray {
            const int now = trouble;
            QByteArray sound = test::MockLine::soundReply(frame[0]);
            if (frame[0] == 1)
                return std::exchange(owed, {}) + sound;
            owed = now == Late ? sound : QByteArray();
            if (now == Busy)
                return modbus::rtuFrame(2, modbus::refusalOf(frame.mid(1), modbus::Busy));
            if (now == Garbled)
                sound[3] = '\x40';
            return now == None || now == Garbled ? sound : QByteArray();
        });
        Worker worker(parseBench(line.device("tacho", 1, "timeout = \"5 s\"") +
                                     line.device("air", 2, "poll = \"50 ms\"\ntimeout = \"80 ms\""),
                                 "soak.toml"));
        const auto feed = worker.subscribe();
        const auto airAnswers = [&] { return worker.status().devices[1].online; };
        worker.start();
        Tally tally;
        tally.neverResumed += !await(airAnswers);
        for (; tally.done < faults; ++tally.done) {
            trouble = Busy + tally.done % Garbled;
            await([&] { return !airAnswers(); });
            trouble = None;
            tally.neverResumed += !await(airAnswers);
            const Rows rows = feed->take().rows;
            for (size_t i = 0; i < rows.size(); ++i) {
                for (const int unit : {1, 2}) {
                    const double value = rows[i].values[unit - 1];
                    tally.samples += !std::isnan(value);
                    tally.wrongSamples += !std::isnan(value) && value != unit;
                }
            }
        }
        tally.disturbed = int(worker.status().devices[0].errors);
        return tally;
    }

    /// A second program opens the same bench, and closes it again. Returns whether the motor noticed.
    static bool disturbs(const QString& bench, Simulator& simulator) {
        bool motorStopped = false;
        {
            Worker second(loadBench(bench));
            second.start();
            await([&] {
                motorStopped = motorStopped || simulator.truth().motorCounts == 0;
                return second.status().devices.front().polls >= 10;
            });
        }
        return motorStopped || simulator.truth().motorCounts == 0;
    }

    static void killOnce(std::mt19937& random, bool early, const QDir& folder, Tally& tally) {
        Simulator simulator;
        const QString run = folder.filePath(QString("%1.dynorun").arg(tally.done++));
        QFile bench(folder.filePath("bench.toml"));
        bench.open(QIODevice::WriteOnly);
        bench.write(test::couplerAt(simulator.address().port, "watchdog = \"200 ms\"") + test::tachoChannels() +
                    test::motorChannel());
        bench.close();
        test::ChildProcess program({test::builtPath("dynoaid"), "run", "--bench", bench.fileName(), "--profile",
                                    "ece15", "--arm", "--out", run});
        // Some die while they start up and create their file, the others with the motor driven.
        const bool driven = early || await([&] { return simulator.truth().motorCounts != 0; }, 30);
        if (!early && tally.done % 2 == 0)
            tally.disturbed += disturbs(bench.fileName(), simulator);
        pass(std::uniform_real_distribution(0.0, early ? 0.15 : 1.2)(random));
        program.signal(SIGKILL);
        const double killedS = monotonicS();
        program.kill();
        tally.outputsLeftOn += !await([&] { return simulator.truth().motorCounts == 0; }, 1);
        const qint64 reads = simulator.truth().reads;
        if (reads == 0 && !QFileInfo::exists(run) && early)
            return;
        double lostS = static_cast<double>(reads) * 0.01;
        const QString error = test::errorOf([&] {
            const RunReader reader(run);
            tally.lostRuns += reader.info().ending != Ending::Incomplete;
            reader.forEachRow([&](const Row& row) {
                if (std::isfinite(row.values[1]))
                    lostS = test::ageOfClockS(row.values[1], killedS);
                ++tally.samples;
            });
        });
        tally.lostRuns += !driven || !error.isEmpty();
        tally.worstS = std::max(tally.worstS, lostS);
    }

    static Tally sum(std::vector<std::future<Tally>>& rigs) {
        Tally all;
        for (auto& rig : rigs) {
            const Tally one = rig.get();
            all = {all.done + one.done,
                   all.samples + one.samples,
                   all.wrongSamples + one.wrongSamples,
                   all.lostRuns + one.lostRuns,
                   all.outputsLeftOn + one.outputsLeftOn,
                   all.neverResumed + one.neverResumed,
                   all.bursts + one.bursts,
                   all.disturbed + one.disturbed,
                   std::max(all.worstS, one.worstS)};
        }
        return all;
    }

private slots:
    void initTestCase() {
        // The program logs each fault, and QtTest would stop printing long before the counts.
        testLog = qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& text) {
            if (!QByteArray(context.category).startsWith("dynoaid."))
                testLog(type, context, text);
        });
    }

    void cleanupTestCase() { qInstallMessageHandler(testLog); }

    void linkFaults() {
        const int faults = countOf("DYNOAID_SOAK_FAULTS", 40);
        std::vector<std::future<Tally>> rigs(std::clamp(faults / 100, 5, 20));
        for (unsigned rig = 0; rig < rigs.size(); ++rig) {
            const int share = shareOf(faults, rig, rigs.size());
            rigs[rig] = rig % 10 == 4 ? std::async(std::launch::async, troubleNeighbour, share)
                                      : std::async(std::launch::async, breakLinks, test::seed(rig), share);
        }
        const Tally tally = sum(rigs);
        qInfo("%d faults, %lld samples: %d wrong samples, %d outputs left on, %d bursts, %d neighbours disturbed, %d "
              "never resumed; polling resumed within %.2f s",
              tally.done, tally.samples, tally.wrongSamples, tally.outputsLeftOn, tally.bursts, tally.disturbed,
              tally.neverResumed, tally.worstS);
        QVERIFY(tally.samples > tally.done);
        QCOMPARE(tally.wrongSamples + tally.outputsLeftOn + tally.neverResumed + tally.bursts + tally.disturbed, 0);
        // Times are held to their promise only in the full soak, which has the machine to itself.
        QVERIFY(!kFull || tally.worstS < 1);
    }

    void kills() {
        std::vector<std::future<Tally>> rigs(2);
        for (unsigned rig = 0; rig < rigs.size(); ++rig) {
            rigs[rig] = std::async(std::launch::async, [rig, folder = QFileInfo(test::scratchPath("x")).dir()] {
                std::mt19937 random(test::seed(rig));
                Tally tally;
                while (tally.done < shareOf(countOf("DYNOAID_SOAK_KILLS", 6), rig, 2))
                    killOnce(random, tally.done % 4 == 2, folder, tally);
                return tally;
            });
        }
        const Tally tally = sum(rigs);
        qInfo("%d kills, %lld samples: %d lost runs, %d outputs left on, %d motors disturbed; at most %.2f s lost",
              tally.done, tally.samples, tally.lostRuns, tally.outputsLeftOn, tally.disturbed, tally.worstS);
        QVERIFY(tally.samples > 0);
        QCOMPARE(tally.lostRuns + tally.outputsLeftOn, 0);
        // On a busy machine, the first program may miss its watchdog by itself.
        QVERIFY(!kFull || (tally.worstS <= 0.3 && tally.disturbed == 0));
    }
};

DYNOAID_TEST(SoakTest)

} // namespace dynoaid

#include "soak_test.moc"
