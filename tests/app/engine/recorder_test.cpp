#include "app/engine/runner.h"
#include "core/record/run_reader.h"
#include "core/record/seal.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"

#include <QDir>
#include <QScopeGuard>

#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

namespace {

constexpr int kNeverStalls = 1'000'000;
std::atomic<int> syncsUntilStall = kNeverStalls;
std::atomic<int> stalledSyncs = 0;

/// The disk of any file called "stalling" hangs, once it has been asked to sync so often.
int stallingSync(int file) {
    if (QFile::symLinkTarget(QString("/proc/self/fd/%1").arg(file)).contains("stalling") && --syncsUntilStall < 0) {
        ++stalledSyncs;
        while (syncsUntilStall < 0)
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        --stalledSyncs;
    }
    return int(syscall(SYS_fsync, file));
}

} // namespace

// These take the place of the C library's, for SQLite too.
extern "C" int fsync(int fd) {
    return stallingSync(fd);
}
extern "C" int fdatasync(int fildes) {
    return stallingSync(fildes);
}

namespace dynoaid {

class RecorderTest : public QObject {
    Q_OBJECT

    static RunInfo info() { return {.channels = {{"raw_speed", "km/h"}}}; }

    static void add(Recorder& recorder, int first, int end) {
        for (int i = first; i < end; ++i)
            recorder.sink()->add(Row{i * 0.01, true, std::array{double(i)}});
        recorder.sink()->add(RunEvent{first * 0.01, 0, RunEvent::Kind::Tuning, QString::number(first)});
    }

    static void verifyWhole(const QString& file, int rows, size_t events) {
        const RunReader run(file);
        std::vector<double> wanted(rows);
        std::iota(wanted.begin(), wanted.end(), 0);
        QVERIFY(run.speedLog().rawKmh == wanted);
        QCOMPARE(run.events().size(), events);
        QCOMPARE(run.info().ending, Ending::Finished);
        QCOMPARE(checkSeal(file).state, Seal::State::Intact);
    }

    /// No file of this process can grow beyond 200 kB while the result is kept.
    static auto fillTheDisk() {
        std::signal(SIGXFSZ, SIG_IGN);
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit full{200'000, before.rlim_max};
        setrlimit(RLIMIT_FSIZE, &full);
        return qScopeGuard([before] { setrlimit(RLIMIT_FSIZE, &before); });
    }

private slots:
    void aFullDiskRaisesAnAlarmAndIsCaughtUpWith() {
        Recorder recorder(test::scratchPath("a.dynorun"), info());
        add(recorder, 0, 100);
        QVERIFY(recorder.flush());
        {
            const auto full = fillTheDisk();
            add(recorder, 100, 50000);
            QVERIFY(!recorder.flush());
            VERIFY_CONTAINS(recorder.fault(), "a.dynorun cannot be written");
            add(recorder, 50000, 50100);
            recorder.sink()->end(Ending::Finished);
        }
        QTRY_VERIFY(recorder.complete());
        verifyWhole(recorder.file(), 50100, 3);
    }

    void whatTheDiskRefusedIsSavedElsewhereWithWhatItTook() {
        Recorder recorder(test::scratchPath("a.dynorun"), info());
        add(recorder, 0, 100);
        QVERIFY(recorder.flush());
        const QString taken = test::writeFile("taken.dynorun", "x");
        {
            const auto full = fillTheDisk();
            add(recorder, 100, 50000);
            QVERIFY(!recorder.flush());
            VERIFY_CONTAINS(test::errorOf([&] { recorder.saveElsewhere(taken); }), "exists");
            recorder.saveElsewhere(test::scratchPath("missing/b.dynorun"));
            QVERIFY(!recorder.flush());
        }
        recorder.saveElsewhere(test::scratchPath("c.dynorun"));
        add(recorder, 50000, 50100);
        recorder.sink()->end(Ending::Finished);
        QVERIFY(recorder.flush() && recorder.complete());
        QCOMPARE(recorder.remark(), "");
        verifyWhole(recorder.file(), 50100, 3);
    }

    void aFolderThatIsNotThereLosesNothing() {
        const QString file = test::scratchPath("later/a.dynorun");
        Recorder recorder(file, info());
        add(recorder, 0, 100);
        recorder.sink()->end(Ending::Finished);
        QVERIFY(!recorder.flush());
        QDir().mkpath(QFileInfo(file).path());
        QTRY_VERIFY(recorder.complete());
        verifyWhole(file, 100, 1);
    }

    void aRunWhoseFolderGoesAwayGoesOnWholeElsewhere_data() {
        QTest::addColumn<bool>("renamed");
        QTest::addColumn<int>("rowsAfter");
        QTest::newRow("deleted") << false << 100;
        QTest::newRow("renamed") << true << 100;
        QTest::newRow("deleted at the very end") << false << 0;
    }

    void aRunWhoseFolderGoesAwayGoesOnWholeElsewhere() {
        QFETCH(bool, renamed);
        QFETCH(int, rowsAfter);
        Recorder recorder(test::scratchPath("a.dynorun"), info());
        add(recorder, 0, 100);
        QVERIFY(recorder.flush());
        QDir folder = QFileInfo(recorder.file()).dir();
        QVERIFY(renamed ? QDir().rename(folder.path(), folder.path() + "-moved") : folder.removeRecursively());
        add(recorder, 100, 100 + rowsAfter);
        recorder.sink()->end(Ending::Finished);
        QVERIFY(recorder.flush() && recorder.complete());
        QVERIFY(recorder.file().startsWith(QDir::homePath()));
        VERIFY_CONTAINS(recorder.remark(), "The whole run is in " + recorder.file());
        verifyWhole(recorder.file(), 100 + rowsAfter, 2);
    }

    void aDiskThatStallsWhileTheFileIsClosedRaisesAnAlarmAndTheRunIsRescued_data() {
        QTest::addColumn<int>("syncsBefore");
        QTest::newRow("emptying the log") << 0;
        QTest::newRow("with the file locked") << 3;
    }

    void aDiskThatStallsWhileTheFileIsClosedRaisesAnAlarmAndTheRunIsRescued() {
        QFETCH(int, syncsBefore);
        Recorder recorder(test::scratchPath("stalling.dynorun"), info());
        add(recorder, 0, 100);
        QVERIFY(recorder.flush());
        syncsUntilStall = syncsBefore;
        const auto release = qScopeGuard([] {
            syncsUntilStall = kNeverStalls;
            QTRY_COMPARE(stalledSyncs.load(), 0);
        });
        recorder.sink()->end(Ending::Finished);
        QVERIFY(!recorder.flush());
        VERIFY_CONTAINS(recorder.fault(), "the disk does not answer");
        recorder.saveElsewhere(test::scratchPath("b.dynorun"));
        QTRY_VERIFY(recorder.complete());
        QCOMPARE(recorder.remark(), "");
        verifyWhole(recorder.file(), 100, 1);
    }

    void aRunThatIsOnlyInMemoryWhenTheProgramEndsIsRescued() {
        Runner runner([](const TestPlan&) { return test::scratchPath("missing/a.dynorun"); });
        {
            Engine engine({});
            engine.setPlan({test::plateau(), loadRules("epa")});
            engine.start();
            runner.start(engine, Start::WithSignal);
            QTRY_VERIFY(runner.troubled() && engine.worker().status().progress.profileTimeAt(monotonicS()) > 0.2);
            VERIFY_CONTAINS(runner.alarms().join(' '), "kept in memory");
        }
        const Runner::Saved saved = runner.finish().at(0);
        VERIFY_CONTAINS(saved.remark, "The run is saved as " + saved.file);
        QVERIFY(RunReader(saved.file).info().ending == Ending::Stopped && RunReader(saved.file).durationS() > 0.1);
    }

    void aRunWithoutASampleLeavesNoFile() {
        const QString file = test::scratchPath("a.dynorun");
        Recorder(file, info()).sink()->end(Ending::Aborted);
        QVERIFY(QFileInfo(file).dir().isEmpty(QDir::Files | QDir::Hidden));
    }
};

DYNOAID_TEST(RecorderTest)

} // namespace dynoaid

#include "recorder_test.moc"
