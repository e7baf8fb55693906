#include "app/window/replay_bar.h"
#include "tests/support/made_run.h"
#include "tests/support/robot_drive.h"
#include "tests/support/test.h"
#include "ui/drive/hill_ahead.h"
#include "ui/runs/standing_panel.h"

#include <QComboBox>
#include <QElapsedTimer>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QSignalSpy>
#include <QSlider>

#include <numeric>

namespace dynoaid {

class ReplayTest : public QObject {
    Q_OBJECT

    /// Too slow for 1.5 s from 20 s, and no signal for 2 s from 40 s.
    bool openPaused(ReplayCell& cell) {
        const auto errorKmh = [](double timeS) {
            return test::offBy(-3, 20, 1.5)(timeS) + test::offBy(kNoValue, 40, 2)(timeS);
        };
        QSignalSpy opened(&cell, &ReplayCell::opened);
        cell.open(test::MadeRun{.errorKmh = errorKmh}.writeTo(test::scratchPath("a.dynorun")), &window_);
        const bool came = opened.wait(60'000);
        cell.startOrPause();
        return came;
    }

    static double cursorAt(ReplayCell& cell, double timeS) {
        cell.seek(timeS);
        cell.refresh();
        return cell.status().cursor.at(cell.nowS());
    }

    QWidget window_;

private slots:
    void seekingShowsTheRunAsItWasThen() {
        ReplayCell cell;
        QVERIFY(openPaused(cell));
        QVERIFY(!cell.plan().rules.hideBand && !cell.plan().training);
        QCOMPARE(cursorAt(cell, 21), 47.0);
        QCOMPARE(cell.status().progress.state, RunState::Paused);
        QCOMPARE(cell.recent().back().profileTimeS, 21.0);
        QVERIFY(std::isnan(cursorAt(cell, 41)));
        VERIFY_NEAR(cursorAt(cell, 10.05), 25.25, 1e-5);
        QVERIFY(std::ranges::is_sorted(cell.recent(), {}, &DriveSample::profileTimeS));
        QCOMPARE(cursorAt(cell, 999), 0.0);
        QCOMPARE(cell.status().progress.state, RunState::Finished);
        VERIFY_CONTAINS(test::errorOf([&] { cell.setTuning({}); }), "cannot be tuned");
    }

    void theBarSeeksAndLeavesAndPlayingMovesOn() {
        ReplayCell cell;
        const ReplayBar bar(cell);
        QVERIFY(openPaused(cell));
        cell.refresh();
        bar.findChild<QSlider*>()->setValue(30);
        QCOMPARE(cell.positionS(), 30.0);
        cell.startOrPause();
        QTRY_VERIFY_WITH_TIMEOUT((cell.refresh(), cell.recent().back().profileTimeS > 30), 60'000);
        const QSignalSpy left(&cell, &ReplayCell::left);
        bar.findChild<QPushButton*>()->click();
        QCOMPARE(left.size(), 1);
        cell.close();
        cell.refresh();
        QVERIFY(cell.recent().empty());
    }

    void aReplayHasSpeedsAndShowsTheChannels() {
        ReplayCell cell;
        const ReplayBar bar(cell);
        QVERIFY(openPaused(cell));
        cursorAt(cell, 10);
        QCOMPARE(cell.status().samples.at(1).value, 25.0);
        for (const double speed : {8.0, 0.25}) {
            bar.findChild<QComboBox*>()->setCurrentText(QString("%1 ×").arg(speed));
            // However slow the machine is, the replay's time lies between that of these two.
            QElapsedTimer outer, inner;
            outer.start();
            const double fromS = cell.nowS();
            inner.start();
            QTest::qWait(20);
            const double leastS = double(inner.nsecsElapsed()) / 1e9;
            const double passedS = (cell.nowS() - fromS) / speed;
            QVERIFY(passedS >= leastS && passedS <= double(outer.nsecsElapsed()) / 1e9);
            QCOMPARE(cell.positionS(), 10.0);
        }
    }

    void theStandingSaysWhatIsUsedAndWhenTheRunIsLost() {
        ReplayCell cell;
        StandingPanel panel(cell);
        panel.resize(2000, 30);
        panel.show();
        QVERIFY(openPaused(cell));
        const auto text = [&](const char* name) { return panel.findChild<QLabel*>(name)->text(); };
        cursorAt(cell, 19);
        QCOMPARE(text("standingExcursions"), "Excursions 0 of 10");
        QCOMPARE(text("standingOutlook"), "Can still be valid");
        cursorAt(cell, 22);
        QCOMPARE(text("standingExcursions"), "Excursions 1 of 10");
        VERIFY_CONTAINS(text("standingOutlook"), "Can no longer be valid. An excursion was too long");
        cursorAt(cell, 60);
        QCOMPARE(text("standingRmsse"), "RMSSE 0.45 km/h (limit 1.3)");
        VERIFY_CONTAINS(text("standingIwr"), "% (limits -2 to 4)");
        QVERIFY(text("standingOutlook").startsWith("Not valid"));
    }

    void theHillOfARouteIsWhereTheVehicleWas() {
        const QString route =
            test::writeFile("hill.csv", "distance_m,speed_kmh,grade_pct\n0,90,0\n500,90,4\n900,90,4\n");
        test::RobotDrive weak{
            .plan = {loadProfile(route, {}, {.accelMps2 = 2}), loadRules("general"), {.ratedPowerKw = 12}},
            .pollS = 0.1};
        weak.drive();
        ReplayCell cell;
        QSignalSpy opened(&cell, &ReplayCell::opened);
        cell.open(weak.writeTo(test::scratchPath("hill.dynorun")), &window_);
        QVERIFY(opened.wait(60'000));
        cell.startOrPause();
        cursorAt(cell, 30.3);
        HillAhead hill;
        hill.follow(cell, 30.3);
        VERIFY_NEAR(hill.placeM(), std::reduce(weak.truth.rawKmh.begin(), weak.truth.rawKmh.begin() + 303) / 36, 3);
        QCOMPARE(cell.plan().profile.gradeAt(30.3), 4);
        QCOMPARE(hill.hereText(), "0 %");
    }

    void aBrokenRunGetsAMessage() {
        ReplayCell cell;
        cell.open(test::writeFile("a.dynorun", "no run"), &window_);
        QTRY_VERIFY_WITH_TIMEOUT(window_.findChild<QMessageBox*>(), 60'000);
        VERIFY_CONTAINS(window_.findChild<QMessageBox*>()->text(), "not a dynoaid run");
        window_.findChild<QMessageBox*>()->close();
    }
};

DYNOAID_TEST(ReplayTest)

} // namespace dynoaid

#include "replay_test.moc"
