// Breaks links and kills programs at random. `./run soak SEED` sets DYNOAID_FULL_SOAK for the long version.
#include "core/bench/load_bench.h"
#include "core/record/run_reader.h"
#include "hardware/simulator/simulator.h"
#include "hardware/worker/worker.h"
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
        double worstS = 0; ///< To resume, or lost.
    };

    const unsigned seed_ = qEnvironmentVariableIntValue("DYNOAID_FULL_SOAK");
    const bool full_ = seed_ != 0;

    static void pass(double seconds) { std::this_thread::sleep_for(std::chrono::duration<double>(seconds)); }

    static bool await(const std::function<bool()>& condition, double seconds = 10) {
        for (const double endS = monotonicS() + seconds; !condition(); pass(0.003))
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
        Worker worker(parseBench(test::couplerAt(simulator.address().port, seed % 2 ? "watchdog = \"200 ms\"" : "") +
                                     test::tachoChannels() + test::motorChannel(),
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
            simulator.setControls({.fault = SimFault(1 + (seed + tally.done) % 8)});
            pass(std::uniform_real_distribution(0.02, 0.7)(random));
            simulator.setControls({});
            const double mendedS = monotonicS();
            tally.neverResumed += !await([&] { return worker.get(0).good() && worker.get(0).timeS > mendedS; });
            tally.worstS = std::max(tally.worstS, monotonicS() - mendedS);
            if (device().errors > errors) {
                pass(0.05);
                tally.outputsLeftOn +=
                    worker.status().armed || !await([&] { return simulator.truth().motorCounts == 0; }, 1);
            }
            countSamples(feed->take().rows, tally);
        }
        return tally;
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
                   std::max(all.worstS, one.worstS)};
        }
        return all;
    }

private slots:
    void linkFaults() {
        std::vector<std::future<Tally>> rigs(full_ ? 10 : 4);
        for (unsigned rig = 0; rig < rigs.size(); ++rig)
            rigs[rig] = std::async(std::launch::async, breakLinks, 100 * seed_ + rig, full_ ? 100 : 8);
        const Tally tally = sum(rigs);
        qInfo("%d faults, %lld samples: %d wrong samples, %d outputs left on, %d bursts; polling resumed within %.2f s",
              tally.done, tally.samples, tally.wrongSamples, tally.outputsLeftOn, tally.bursts, tally.worstS);
        QVERIFY(tally.samples > tally.done);
        QCOMPARE(tally.wrongSamples + tally.outputsLeftOn + tally.neverResumed + tally.bursts, 0);
        // Times are held to their promise only in the full soak, which has the machine to itself.
        QVERIFY(!full_ || tally.worstS < 1);
    }

    void kills() {
        std::vector<std::future<Tally>> rigs(2);
        for (unsigned rig = 0; rig < rigs.size(); ++rig) {
            rigs[rig] = std::async(std::launch::async, [this, rig, folder = QFileInfo(test::scratchPath("x")).dir()] {
                std::mt19937 random(100 * seed_ + rig);
                Tally tally;
                while (tally.done < (full_ ? 50 : 3))
                    killOnce(random, tally.done % 4 == 2, folder, tally);
                return tally;
            });
        }
        const Tally tally = sum(rigs);
        qInfo("%d kills, %lld samples: %d lost runs, %d outputs left on; at most %.2f s lost", tally.done,
              tally.samples, tally.lostRuns, tally.outputsLeftOn, tally.worstS);
        QVERIFY(tally.samples > 0);
        QCOMPARE(tally.lostRuns + tally.outputsLeftOn, 0);
        QVERIFY(!full_ || tally.worstS <= 0.3);
    }
};

DYNOAID_TEST(SoakTest)

} // namespace dynoaid

#include "soak_test.moc"
