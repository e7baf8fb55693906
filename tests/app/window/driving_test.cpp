// A run in the real window, from its start to its summary.
#include "core/profile/free_drive.h"
#include "core/record/run_reader.h"
#include "tests/app/window/window_fixture.h"
#include "tests/support/benches.h"

#include <QLineEdit>
#include <QMenu>
#include <QSlider>

namespace dynoaid {

class WindowDrivingTest : public WindowFixture {
    Q_OBJECT

private slots:
    void aRunIsStartedTunedFinishedExportedAndReplayed() {
        open({.profile = shortProfile(4)});
        QVERIFY(window_->cell().plan().training);
        EVENTUALLY(hasSignal());
        click("robotButton");
        press(Qt::Key_Space);
        EVENTUALLY(!find<QPushButton>("profileButton")->isEnabled());
        EVENTUALLY_EQUAL(status().progress.state, RunState::Running);

        showTab("Tuning");
        QVERIFY(status().tuning && !status().tuning.value_or(Tuning()).r);
        QTest::keyClick(find<QSlider>("rSlider"), Qt::Key_End);
        EVENTUALLY(status().tuning.value_or(Tuning()).r > 1.0);

        const QString file = awaitSummary();
        const RunReader run(file);
        QVERIFY(run.info().ending == Ending::Finished && run.info().simulated && run.info().training);
        QCOMPARE(std::ranges::count(run.events(), RunEvent::Kind::Tuning, &RunEvent::kind), 1);

        const QString csv = test::scratchPath("run.csv");
        QSignalSpy exported(find<RunsScreen>(), &RunsScreen::exported);
        click("exportButton");
        find<QLineEdit>("exportTarget")->setText(csv);
        click("exportConfirm");
        QVERIFY(exported.wait(kPatienceMs));
        const QByteArrayList lines = test::readFile(csv).trimmed().split('\n');
        QVERIFY(lines.front().startsWith("time_s,target_kmh,raw_speed_kmh,speed_kmh,"));
        VERIFY_NEAR(lines.back().split(',').at(1).toDouble(), 8, 0.01);
        VERIFY_NEAR(lines.back().split(',').at(2).toDouble(), 8, 3);

        click("replayButton");
        EVENTUALLY(find<QPushButton>("closeReplayButton") && find<QPushButton>("closeReplayButton")->isVisible());
        click("closeReplayButton");
        EVENTUALLY(find<RunsScreen>()->isVisible());
    }

    void theKeysMoveTheCar() {
        open({});
        EVENTUALLY(hasSignal());
        QTest::keyPress(find<DriveView>(), Qt::Key_Up);
        EVENTUALLY(find<DriveView>()->frame().cursorKmh > 5 && find<DriveView>()->frame().throttlePct > 20);
        QTest::keyRelease(find<DriveView>(), Qt::Key_Up);
        QTest::keyPress(find<DriveView>(), Qt::Key_Down);
        EVENTUALLY(find<DriveView>()->frame().brakePct > 20);
    }

    void keysInAMenuDoNotMoveTheCar() {
        open({.robot = true});
        QMenu* menu = find<QPushButton>("viewButton")->menu();
        find<DriveView>()->setFocus();
        menu->popup({});
        QTest::keyClick(menu, Qt::Key_Down);
        QVERIFY(awaitFrame());
        QVERIFY(menu->activeAction() && find<QPushButton>("robotButton")->isChecked());
        menu->close();
    }

    void aChangeOfDriverIsRecorded() {
        open({.profile = "us06", .start = true});
        EVENTUALLY_EQUAL(status().progress.state, RunState::Running);
        click("robotButton");
        press(Qt::Key_Up);
        EVENTUALLY(status().progress.profileTimeAt(window_->cell().nowS()) > 0.5);
        window_->cell().abort();
        QStringList texts;
        for (const RunEvent& event : RunReader(awaitSummary()).events())
            texts << event.text;
        QCOMPARE(texts.filter("took over"), QStringList({"The robot took over", "A person took over"}));
    }

    void aFreeRecordingIsFinishedByTheOperatorAndTheTestNumberCountsOn() {
        (setting::kLastDetails / "test_number").set("T-09");
        open({.profile = kFreeDriveName.toString(), .start = true});
        EVENTUALLY(status().progress.profileTimeAt(window_->cell().nowS()) > 0.5);
        EVENTUALLY_EQUAL(find<QPushButton>("abortButton")->text(), "Finish");
        QVERIFY(!find<DriveView>()->frame().showsBand && std::isnan(find<DriveView>()->frame().targetDigitsKmh));
        window_->cell().abort();
        const RunReader run(awaitSummary());
        QVERIFY(run.info().ending == Ending::Finished);
        QCOMPARE(find<QLabel>("verdictLabel")->text(), "No profile");
        QCOMPARE(run.info().details["test_number"], "T-09");
        QCOMPARE(window_->cell().plan().details["test_number"], "T-10");
    }

    void aStartThatWaitsForTheBenchRecordsWhatIsOnScreenByThen() {
        Simulator coupler;
        coupler.setControls({.fault = SimFault::Cut});
        open({.benchFile = test::writeFile("b.toml", test::couplerAt(coupler.address().port) + test::tachoChannels()),
              .profile = shortProfile(1),
              .start = true});
        EVENTUALLY(alarm().contains("No signal"));
        click("trainingButton");
        QVERIFY(window_->cell().plan().training);
        coupler.setControls({});
        QVERIFY(RunReader(awaitSummary()).info().training);
    }

    void theStandingIsHiddenWhereItWouldGiveTheBandAway() {
        open({.profile = "wltc-3b"});
        EVENTUALLY(hasSignal());
        QVERIFY(find<QWidget>("standingPanel")->isVisible());
        click("trainingButton");
        EVENTUALLY(!find<QWidget>("standingPanel")->isVisible() && !find<DriveView>()->frame().showsBand);
    }

    void outputsNeedTwoClicksToArmAndOneKeyToDisarm() {
        Simulator coupler;
        const QString bench = test::writeFile("b.toml", test::couplerAt(coupler.address().port) +
                                                            test::tachoChannels() + test::motorChannel());
        open({.benchFile = bench});
        EVENTUALLY(hasSignal());
        QVERIFY(!window_->cell().plan().training);
        VERIFY_CONTAINS(alarm(), "watchdog");
        for (const bool byReload : {false, true}) {
            EVENTUALLY(!status().armed && !find<QMessageBox>());
            byReload ? click("armButton") : QTest::keyClick(find<QPushButton>("armButton"), Qt::Key_Return);
            QCOMPARE(coupler.truth().motorCounts, 0);
            click("confirmArm");
            EVENTUALLY_EQUAL(coupler.truth().motorCounts, test::kMotorOnCounts);
            EVENTUALLY(find<DriveView>()->frame().armed);
            byReload ? drop(bench) : press(Qt::Key_Escape);
            EVENTUALLY_EQUAL(coupler.truth().motorCounts, 0);
        }
    }
};

DYNOAID_TEST(WindowDrivingTest)

} // namespace dynoaid

#include "driving_test.moc"
