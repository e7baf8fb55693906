#include "core/profile/library.h"
#include "tests/support/test.h"
#include "tests/ui/drive/scripted_cell.h"
#include "ui/drive/drive_screen.h"
#include "ui/drive/instruments.h"
#include "ui/widgets/theme.h"

#include <QAction>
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

    int pixelsOf(const QColor& colour) const {
        const QImage image = view().grab().toImage();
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

    void theAxisKeepsTheCursorInViewWithoutJumps() {
        cell_->use(loadProfile("us06"), true);
        cell_->runFrom(0);
        cell_->pass(0.01);
        while (state() == RunState::Running) {
            const SpeedRange before = frame().range;
            cell_->pass(1.0 / 60);
            QVERIFY(std::abs(frame().range.lowKmh - before.lowKmh) < 0.3);
            QVERIFY(frame().cursorKmh > frame().range.lowKmh + 3 && frame().cursorKmh < frame().range.highKmh - 3);
            QVERIFY(frame().range.highKmh - frame().range.lowKmh < 50);
        }
    }

    void spaceAndAPendantStartAndPause() {
        press(Qt::Key_Space);
        QCOMPARE(state(), RunState::Running);
        press(Qt::Key_PageDown);
        QCOMPARE(state(), RunState::Paused);
        press(Qt::Key_Space);
        QCOMPARE(state(), RunState::Running);
    }

    void abortingTakesADeliberateSecondStep() {
        press(Qt::Key_Space);
        press(Qt::Key_X);
        QCOMPARE(state(), RunState::Running);
        QElapsedTimer sinceAsked;
        sinceAsked.start();
        QVERIFY(QTest::qWaitFor([&] {
            press(Qt::Key_X);
            return state() == RunState::Aborted;
        }));
        QVERIFY(sinceAsked.elapsed() > 200);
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
        screen_ = std::make_unique<DriveScreen>(*cell_);
        screen_->show();
        QCOMPARE(screen_->unit(), SpeedUnit::Mph);
        QVERIFY(frame().options.upwards);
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
            QCOMPARE(screen_->carView()->frame().warning.contains("Too long"), training);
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
                return pixelsOf(theme::kWarning);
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
