// The real window when something goes wrong: it says what, and loses nothing.
#include "core/record/run_reader.h"
#include "tests/app/window/window_fixture.h"
#include "tests/support/benches.h"

#include <QDeadlineTimer>
#include <QDir>
#include <QProcess>

namespace dynoaid {

class WindowMishapsTest : public WindowFixture {
    Q_OBJECT

private slots:
    void aBlockedWindowLosesNoSample() {
        open({.profile = "us06", .robot = true, .start = true});
        EVENTUALLY_EQUAL(status().progress.state, RunState::Running);
        const auto polls = [this] { return window_->cell().engine()->worker().status().devices.at(0).polls; };
        constexpr int kPolls = 200;
        const qint64 before = polls();
        // No event is handled meanwhile.
        for (const QDeadlineTimer patience(kPatienceMs); polls() <= before + kPolls && !patience.hasExpired();)
            QTest::qSleep(10);
        QVERIFY(polls() > before + kPolls);
        window_->cell().abort();
        QVERIFY(std::ssize(RunReader(awaitSummary()).speedLog().timeS) >= kPolls);
    }

    void closingDuringARunAsksFirst() {
        open({.start = true});
        EVENTUALLY_EQUAL(status().progress.state, RunState::Running);
        QTimer::singleShot(0, this, [this] { find<QMessageBox>()->reject(); });
        QVERIFY(!window_->close());
        QTimer::singleShot(0, this, [this] { click("confirmClose"); });
        QVERIFY(window_->close());
        const QDir folder(setting::kRunsFolder.text());
        open({});
        QCOMPARE(RunReader(folder.filePath(folder.entryList({"*.dynorun"}).at(0))).info().ending, Ending::Stopped);
        EVENTUALLY(hasSignal());
        QCOMPARE(alarm(), QString());
    }

    void aKilledRunIsOfferedAtTheNextStartButALiveOneIsNot() {
        const QDir folder(setting::kRunsFolder.text());
        QProcess program;
        program.start(test::builtPath("dynoaid"), {"--robot", "--start"});
        const auto recorded = [&] {
            const QStringList runs = QDir(folder.path()).entryList({"*.dynorun"});
            double seconds = 0;
            test::errorOf([&] { seconds = RunReader(folder.filePath(runs.value(0))).durationS(); });
            return seconds > 0.2;
        };
        EVENTUALLY(recorded());
        open({});
        EVENTUALLY(hasSignal());
        QCOMPARE(alarm(), QString());

        program.kill();
        QVERIFY(program.waitForFinished());
        open({});
        EVENTUALLY(alarm().contains("incomplete"));
        click("alarmAction");
        QCOMPARE(RunReader(awaitSummary()).info().ending, Ending::Incomplete);
        EVENTUALLY_EQUAL(alarm(), QString());
    }

    void aFolderThatCannotBeWrittenRaisesAnAlarmAndStopsNoCursor() {
        setting::kRunsFolder.set(test::writeFile("file", "") + "/runs");
        open({.robot = true, .start = true});
        EVENTUALLY(alarm().contains("not being saved"));
        const double thenS = find<DriveView>()->frame().profileTimeS;
        EVENTUALLY(find<DriveView>()->frame().profileTimeS > thenS + 0.2 && hasSignal());
        QCOMPARE(find<QPushButton>("alarmAction")->text(), "Save elsewhere…");
    }

    void aBrokenFileIsNamedAndWhatWasLoadedStays() {
        open({.profile = "us06"});
        drop(test::writeFile("b.toml", test::couplerAt(1, "hots = 1") + test::tachoChannels()));
        VERIFY_CONTAINS(takeMessage(), "b.toml, line 5");
        drop(test::writeFile("p.csv", "time_s,speed_kmh\n0,0\n1,fast\n2,0\n"));
        VERIFY_CONTAINS(takeMessage(), "p.csv, line 3");
        QCOMPARE(window_->cell().plan().profile.name, "us06");
        EVENTUALLY(hasSignal() && window_->cell().simulated());
    }

    void whatIsGoneAtTheNextStartIsSaidAndTheSimulatorDoesNotStandIn() {
        const Simulator coupler;
        const QString bench =
            test::writeFile("b.toml", test::couplerAt(coupler.address().port) + test::tachoChannels());
        const QString profile = shortProfile(5);
        open({.benchFile = bench, .profile = profile});
        QVERIFY(QFile::remove(bench) && QFile::remove(profile));
        open({});
        EVENTUALLY(alarm().contains("b.toml") && alarm().contains("short.csv"));
        QVERIFY(!window_->cell().engine());
    }

    void noValueIsTooWildForAnyScreen_data() {
        QTest::addColumn<QByteArray>("scale");
        for (const char* scale : {"1e12", "-1e90", "1e300", "1e-300"})
            QTest::newRow(scale) << QByteArray(scale);
    }

    void noValueIsTooWildForAnyScreen() {
        QFETCH(QByteArray, scale);
        const Simulator coupler;
        const QByteArray keys = "type = 'int16'\nscale = " + scale + "\nunit = ";
        open({.benchFile = test::writeFile("b.toml", test::couplerAt(coupler.address().port) +
                                                         test::inputChannel("raw_speed", 0, keys + "'km/h'") +
                                                         test::inputChannel("throttle", 7, keys + "'%'")),
              // Longer than the general rules allow an excursion to be.
              .profile = test::writeFile("fast.csv", "time_s,speed_kmh\n0,20\n2.5,20\n"),
              .start = true});
        showTab("Runs");
        QSignalSpy shown(find<RunsScreen>(), &RunsScreen::runShown);
        auto* tabs = find<QTabBar>("screenTabs");
        for (int turn = 0; shown.isEmpty() && turn < kPatienceMs / 200; ++turn) {
            tabs->setCurrentIndex(turn % tabs->count());
            shown.wait(200);
        }
        QVERIFY(!window_->grab().isNull());
        VERIFY_CONTAINS(find<QLabel>("verdictLabel")->text().toLower(), "not valid");
    }
};

DYNOAID_TEST(WindowMishapsTest)

} // namespace dynoaid

#include "mishaps_test.moc"
