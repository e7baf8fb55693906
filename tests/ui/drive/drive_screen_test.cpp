#include "tests/ui/drive/drive_rig.h"
#include "ui/window/shell.h"

#include <QAction>
#include <QApplication>
#include <QMenu>
#include <QPushButton>

namespace dynoaid {

class DriveScreenTest : public QObject, test::DriveRig {
    Q_OBJECT

private slots:
    void init() { setUp(); }

    void cleanup() { screen_.reset(); }

    void spaceAndAPendantStartAndPauseAtOnceWhereTheRulesAllowIt() {
        cell_->use(loadProfile("udds"), false);
        press(Qt::Key_Space);
        QCOMPARE(state(), RunState::Running);
        press(Qt::Key_PageDown);
        QCOMPARE(state(), RunState::Paused);
        press(Qt::Key_Space);
        QCOMPARE(state(), RunState::Running);
    }

    void aPauseThatWouldVoidTheTestTakesADeliberateSecondStep_data() {
        QTest::addColumn<QString>("profile");
        QTest::addColumn<double>("atS");
        QTest::newRow("on the move") << "udds" << 30.0;
        QTest::newRow("just before moving off") << "udds" << 19.8;
        QTest::newRow("at rest under WLTP") << "wltc-3b" << 1.0;
    }

    void aPauseThatWouldVoidTheTestTakesADeliberateSecondStep() {
        QFETCH(QString, profile);
        QFETCH(double, atS);
        cell_->use(loadProfile(profile), false);
        cell_->runFrom(atS);
        cell_->pass(0.01);
        for (int bounce = 0; bounce < 5; ++bounce) {
            press(Qt::Key_PageDown);
            cell_->pass(0.2);
        }
        VERIFY_CONTAINS(frame().banner.text, "A pause now would void the test");
        cell_->pass(4);
        cell_->pass(0.01);
        QVERIFY(frame().banner.text.isEmpty());
        screen_->findChild<QPushButton*>("startButton")->click();
        cell_->pass(1);
        QCOMPARE(state(), RunState::Running);
        press(Qt::Key_Space);
        QCOMPARE(state(), RunState::Paused);
    }

    void abortingTakesADeliberateSecondStep() {
        press(Qt::Key_Space);
        press(Qt::Key_X);
        press(Qt::Key_X);
        QCOMPARE(state(), RunState::Running);
        cell_->pass(0.5);
        press(Qt::Key_X);
        QCOMPARE(state(), RunState::Aborted);
    }

    void aMenuKeepsFullScreenAndItsKeysStartNothing() {
        press(Qt::Key_F11);
        auto* car = const_cast<DriveView*>(screen_->carView());
        QTest::keyClick(car, Qt::Key_V, Qt::AltModifier);
        QTRY_VERIFY(QApplication::activePopupWidget());
        QVERIFY(screen_->carView());
        QKeyEvent key(QEvent::KeyPress, Qt::Key_PageDown, {});
        QCoreApplication::sendEvent(car, &key);
        cell_->pass(0.01);
        QCOMPARE(state(), RunState::Ready);
        QApplication::activePopupWidget()->close();
    }

    void framesFollowTheMonitorUpTo144Hz() {
        for (const auto& [monitorHz, frameHz] :
             {std::pair{59.94, 59.94}, {75, 75}, {144, 144}, {240, 120}, {30, 30}, {0, 60}, {kNoValue, 60}})
            QCOMPARE(frameRateFor(monitorHz), frameHz);
    }

    void aLockedScreenObeysNoKeyAndSaysWhy() {
        screen_->setLocked("Only watching", "Only watching");
        press(Qt::Key_Space);
        QCOMPARE(state(), RunState::Ready);
        QCOMPARE(screen_->findChild<QPushButton*>("startButton")->toolTip(), "Only watching");
        screen_->setLocked("<b>cell</b> is dead", {});
        cell_->pass(0.01);
        VERIFY_CONTAINS(screen_->findChild<QPushButton*>("startButton")->toolTip(), "&lt;b&gt;cell");
        QVERIFY(!noticeOf(frame()).title.contains("Space"));
    }

    void theSoakCountsDownAndShowsItsWindow() {
        cell_->use(loadProfile("ftp75"), true);
        cell_->runFrom(0);
        // The soak counts from the end of sampling, 5 s after the trace stops.
        cell_->pass(1369 + 5 + 60.5);
        QCOMPARE(noticeOf(frame()).title, "8:00");
        press(Qt::Key_Space);
        QCOMPARE(state(), RunState::Holding);
        cell_->pass(510);
        QCOMPARE(noticeOf(frame()).title, "Go on within 1:29");
        cell_->pass(100);
        QCOMPARE(noticeOf(frame()).title, "Too late");
        press(Qt::Key_Space);
        QCOMPARE(state(), RunState::Running);
    }

    void eachCueIsAnnouncedOnceASecondAhead() {
        const Profile profile{{.cues = {{5, Cue::Kind::Gear, "2"}, {9, Cue::Kind::Text, "Bag"}}}};
        std::vector<int> announced;
        for (int frame = 0; frame < 600; ++frame)
            if (announcementDue(profile, frame / 60.0, (frame + 1) / 60.0))
                announced.push_back(frame + 1);
        QCOMPARE(announced, (std::vector{240, 480}));
    }

    void unitAndDirectionAreRemembered() {
        screen_->findChild<QAction*>("mph")->trigger();
        screen_->findChild<QAction*>("upwards")->trigger();
        screen_->findChild<QAction*>("ahead30")->trigger();
        screen_ = std::make_unique<DriveScreen>(*cell_);
        screen_->show();
        QCOMPARE(screen_->unit(), SpeedUnit::Mph);
        QVERIFY(frame().options.upwards && frame().options.aheadS == 30);
    }

    void fullScreenComesAndGoesByKey() {
        press(Qt::Key_F11);
        QVERIFY(screen_->carView() && screen_->carView()->isFullScreen());
        press(Qt::Key_F11);
        QVERIFY(!screen_->carView() && view().isVisible());
    }

    void fullScreenKeepsTheSwitchesAndTellsOfALostRunUnlessTheRulesForbid() {
        QPushButton* robot = screen_->addButton("&Robot", "robotButton");
        robot->setCheckable(true);
        QTRY_VERIFY(robot->isVisible());
        press(Qt::Key_F11);
        QTest::keyClick(const_cast<DriveView*>(screen_->carView()), Qt::Key_R, Qt::AltModifier);
        QTRY_VERIFY(robot->isChecked());
        for (const bool training : {true, false}) {
            cell_->use(loadProfile("wltc-3b"), training);
            cell_->runFrom(100);
            cell_->standing().lost = {.name = "Too long"};
            cell_->pass(0.1);
            cell_->pass(0.1);
            QCOMPARE(screen_->carView()->frame().banner.text.contains("Too long"), training);
        }
    }
};

DYNOAID_TEST(DriveScreenTest)

} // namespace dynoaid

#include "drive_screen_test.moc"
