#include "core/profile/library.h"
#include "tests/support/test.h"
#include "tests/ui/drive/scripted_cell.h"
#include "ui/drive/drive_screen.h"
#include "ui/widgets/theme.h"
#include "ui/window/shell.h"

#include <QAction>
#include <QApplication>
#include <QMenu>
#include <QPushButton>
#include <QSettings>
#include <QSignalSpy>

namespace dynoaid {

class DriveScreenTest : public QObject {
    Q_OBJECT

    std::unique_ptr<test::ScriptedCell> cell_;
    std::unique_ptr<DriveScreen> screen_;

    const DriveFrame& frame() const { return screen_->view().frame(); }
    RunState state() const { return cell_->status().progress.state; }
    DriveView& view() const { return *screen_->findChild<DriveView*>(); }

    int pixelsOf(const QColor& colour, const QRect& within = {0, 0, -1, -1}) const {
        const QImage image = view().grab(within).toImage();
        int count = 0;
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                count += image.pixel(x, y) == colour.rgb();
        return count;
    }

    void press(Qt::Key key) {
        QTest::keyClick(&view(), key);
        cell_->pass(0.01);
    }

private slots:
    void init() {
        QSettings().clear();
        cell_ = std::make_unique<test::ScriptedCell>();
        screen_ = std::make_unique<DriveScreen>(*cell_);
        screen_->resize(1280, 670);
        screen_->show();
        cell_->use(loadProfile("wltc-3b"), true);
        cell_->pass(0.1);
    }

    void cleanup() { screen_.reset(); }

    void leavingTheBandShowsInShapeAndColour() {
        cell_->runFrom(1200);
        cell_->pass(1);
        QCOMPARE(pixelsOf(theme::kBad), 0);
        QVERIFY(pixelsOf(theme::kBand) > 5000);
        cell_->pass(1, 6);
        QCOMPARE(frame().outside, 1);
        QVERIFY(pixelsOf(theme::kBad) > 500);
        cell_->pass(1, -6);
        QCOMPARE(frame().outside, -1);
    }

    void wltpGivesTheBandAwayInNothing() {
        cell_->use(loadProfile("wltc-3b"), false);
        cell_->runFrom(1200);
        cell_->standing().lost = {.name = "An excursion was too long"};
        cell_->pass(2, 6);
        QCOMPARE(pixelsOf(theme::kBad), 0);
        QVERIFY(pixelsOf(theme::kBand) < 50); // The smooth edge of a line can have any shade.
        QVERIFY(noticeOf(frame()).title.isEmpty());
        QVERIFY(screen_->mustHideStanding());

        cell_->pass(600);
        QCOMPARE(noticeOf(frame()).title, "Finished: not valid");
        QCOMPARE(noticeOf(frame()).detail, "An excursion was too long");
    }

    void withoutASignalTheCursorGoesAndTheTraceMovesOn() {
        cell_->runFrom(1200);
        cell_->pass(1);
        cell_->pass(0.3, kNoValue);
        QVERIFY(std::isnan(frame().cursorKmh) && std::isnan(frame().digitsKmh));
        QCOMPARE(noticeOf(frame()).title, "No signal");
        VERIFY_NEAR(frame().profileTimeS, 1201.3, 1e-6);
        cell_->pass(0.5);
        QVERIFY(std::isfinite(frame().cursorKmh));
        QVERIFY(std::ranges::any_of(frame().driven, [](QPointF point) { return std::isnan(point.y()); }));
    }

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

    void beforeTheStartTheCardSaysWhatIsToBeDrivenAndWhatWouldSpoilIt() {
        cell_->use(loadProfile("wltc-3b"), false);
        cell_->pass(3);
        const QList<std::pair<QString, QString>> facts{
            {"Vehicle", "Not given"}, {"Driver", "Not given"}, {"Profile", "WLTC class 3b"}, {"Rules", "WLTP"}};
        QCOMPARE(noticeOf(frame()).facts, facts);
        QCOMPARE(noticeOf(frame()).warnings, QStringList());
        const auto warnings = [&](double offKmh) {
            cell_->pass(3, offKmh);
            return noticeOf(frame()).warnings.join('|');
        };
        QCOMPARE(warnings(4), "The car is rolling at 4.0 km/h, and the trace starts at rest.");
        cell_->throttlePct = 100;
        VERIFY_CONTAINS(warnings(0), "The throttle reads 100 %");
        cell_->throttlePct = kNoValue;
        VERIFY_CONTAINS(warnings(0), "The throttle has no signal");
        cell_->throttlePct = 0;
        cell_->pollS = 0.1;
        QCOMPARE(warnings(0.3), "");
        cell_->pollS = 0.2;
        QCOMPARE(warnings(0), "The poll is too slow: the speed comes at 5.0 Hz, and the rules ask for 10 Hz.");
        cell_->use(loadProfile("udds"), false);
        QCOMPARE(warnings(0), "");
    }

    void theCountdownCannotBeTakenForAGear() {
        DriveFrame counting = frame();
        counting.progress.state = RunState::Countdown;
        counting.profileTimeS = -1.5;
        QCOMPARE(noticeOf(counting).title, "Start in 2 s");
    }

    void aLostRunIsToldOutsideThePlotAndUnderWltpOnlyIfThatKeepsTheBandHidden() {
        cell_->use(loadProfile("wltc-3b"), false);
        cell_->runFrom(1200);
        cell_->standing().lost = {.kind = Finding::Kind::LongestExcursion, .outcome = Finding::Outcome::Voids};
        cell_->pass(1);
        QVERIFY(frame().banner.text.isEmpty());
        const QRect plot = view().parts().plot.toRect();
        const QImage before = view().grab(plot).toImage();
        cell_->standing().lost = {.kind = Finding::Kind::PauseMoving, .outcome = Finding::Outcome::Voids};
        cell_->pass(0);
        VERIFY_CONTAINS(frame().banner.text, "Can no longer be valid");
        QVERIFY(pixelsOf(theme::kBad) > 10'000);
        QCOMPARE(view().grab(plot).toImage(), before);
    }

    void underWltpThePictureIsTheSameWhateverTheTolerance() {
        std::vector<QImage> pictures;
        for (const double toleranceKmh : {1, 4}) {
            test::ScriptedCell cell;
            DriveView own(cell);
            own.show();
            TestPlan plan = cell_->plan();
            plan.training = false;
            plan.rules.toleranceKmh = toleranceKmh;
            cell.use(plan);
            cell.runFrom(1100);
            cell.pass(3, 2.5);
            pictures.push_back(own.grab().toImage());
        }
        QCOMPARE(pictures[0], pictures[1]);
    }

    void theGaugeShowsAFifthOfAKmhAtTheWidestZoom() {
        screen_->findChild<QAction*>("fixedScale")->trigger();
        screen_->resize(1280, 640);
        for (const char* direction : {"rightwards", "upwards"}) {
            screen_->findChild<QAction*>(direction)->trigger();
            // The bar is 9 pixels wide here, so it grows by 4 in length.
            const auto inkAt = [&](double offKmh) {
                cell_->runFrom(1200);
                cell_->pass(0.01, offKmh);
                const int all = pixelsOf(theme::kAccent);
                screen_->findChild<QAction*>("gauge")->trigger();
                cell_->pass(0);
                const int without = pixelsOf(theme::kAccent);
                screen_->findChild<QAction*>("gauge")->trigger();
                return all - without;
            };
            QVERIFY(inkAt(0.7) - inkAt(0.5) >= 32);
        }
    }

    void theTrendLineEndsWhereTheCarWillBeInASecondAndCanGo() {
        cell_->use(loadProfile("nedc"), true);
        cell_->runFrom(12);
        cell_->pass(0.5);
        VERIFY_NEAR(frame().trend.back().x(), 13.5, 1e-6);
        VERIFY_NEAR(frame().trend.back().y(), cell_->status().cursor.ahead(cell_->nowS(), 1), 1e-9);
        QVERIFY(frame().trend.back().y() > frame().cursorKmh + 2);
        screen_->findChild<QAction*>("trend")->trigger();
        cell_->pass(0.01);
        QVERIFY(frame().trend.empty());
    }

    void upToFourChannelsAreShownAndRemembered() {
        auto* menu = screen_->findChild<QMenu*>("channelsMenu");
        for (const QString name : {"engine_speed", "charge", "oil", "force", "lambda"}) {
            emit menu->aboutToShow();
            menu->findChild<QAction*>("channel " + name)->trigger();
        }
        screen_ = std::make_unique<DriveScreen>(*cell_);
        screen_->show();
        cell_->runFrom(99.5);
        cell_->pass(1);
        QStringList shown;
        for (const Readout& readout : frame().readouts)
            shown << readout.caption + ": " + readout.digits;
        QCOMPARE(shown, QStringList({"Time left: 28:20", "Second, of 1800: 100", "Distance, km: 1.26",
                                     "Engine speed, rpm: 800", "Charge, %: 81.5", "Oil, °C: 92.3", "Force, N: -312"}));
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

    void noCueHidesAnother() {
        Profile profile = loadProfile("us06");
        for (const char* direction : {"rightwards", "upwards"}) {
            screen_->findChild<QAction*>(direction)->trigger();
            const auto inkOf = [&](const std::vector<Cue>& cues) {
                profile.cues = cues;
                cell_->use(profile, true);
                cell_->runFrom(0);
                cell_->pass(0.1);
                return pixelsOf(theme::kWarning, view().parts().plot.toRect());
            };
            const Cue gear{3, Cue::Kind::Gear, "2"};
            const Cue text{3.2, Cue::Kind::Text, "Open the bag"};
            VERIFY_NEAR(inkOf({gear, text}) - inkOf({text}), inkOf({gear}) - inkOf({}), 60);
        }
    }

    void nothingIsDrawnWhileHiddenOrStill() {
        QSignalSpy painted(&view(), &DriveView::painted);
        const auto paintsIn = [&](int frames) {
            painted.clear();
            for (int i = 0; i < frames; ++i) {
                cell_->pass(1.0 / 60);
                QCoreApplication::processEvents();
            }
            return painted.size();
        };
        QVERIFY(QTest::qWaitForWindowExposed(screen_.get()));
        paintsIn(5);
        QCOMPARE(paintsIn(10), 0);
        cell_->runFrom(100);
        QCOMPARE(paintsIn(10), 10);
        screen_->hide();
        QCOMPARE(paintsIn(10), 0);
    }
};

DYNOAID_TEST(DriveScreenTest)

} // namespace dynoaid

#include "drive_screen_test.moc"
