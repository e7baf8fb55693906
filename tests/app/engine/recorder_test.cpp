#include "app/engine/recorder.h"
#include "core/record/run_reader.h"
#include "tests/support/test.h"

#include <QDir>
#include <QScopeGuard>

#include <sys/resource.h>

#include <csignal>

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

    void aRunWithoutASampleLeavesNoFile() {
        const QString file = test::scratchPath("a.dynorun");
        Recorder(file, info()).sink()->end(Ending::Aborted);
        QVERIFY(QFileInfo(file).dir().isEmpty(QDir::Files | QDir::Hidden));
    }
};

DYNOAID_TEST(RecorderTest)

} // namespace dynoaid

#include "recorder_test.moc"
