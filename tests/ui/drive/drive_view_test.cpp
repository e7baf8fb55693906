#include "tests/ui/drive/drive_rig.h"
#include "ui/drive/lettering.h"
#include "ui/widgets/theme.h"

#include <QAction>
#include <QApplication>
#include <QMenu>
#include <QPushButton>
#include <QScreen>
#include <QSignalSpy>

namespace dynoaid {

class DriveViewTest : public QObject, test::DriveRig {
    Q_OBJECT

private slots:
    void init() { setUp(); }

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
        cell_->tachoOffsetKmh = -1.5;
        QCOMPARE(warnings(0), "The tacho reads -1.5 km/h. If the car stands still, calibrate its zero.");
        cell_->tachoOffsetKmh = 0;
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

    void framesThatPaintOnlyTheTraceLeaveNothingStale() {
        QVERIFY(QTest::qWaitForWindowExposed(screen_.get()));
        const auto shown = [&] {
            const QImage window = screen_->screen()->grabWindow(screen_->winId()).toImage();
            return window.copy(view().geometry()).convertToFormat(QImage::Format_RGB32);
        };
        const auto afresh = [&] { return view().grab().toImage().convertToFormat(QImage::Format_RGB32); };
        for (const char* direction : {"rightwards", "upwards"}) {
            screen_->findChild<QAction*>(direction)->trigger();
            cell_->runFrom(1150);
            int whollyFresh = 0;
            for (int i = 0; i < 20; ++i) {
                cell_->pass(1.0 / 60, i / 2.0);
                QCoreApplication::processEvents();
                const QRect trace = view().parts().trace.toAlignedRect();
                QCOMPARE(shown().copy(trace), afresh().copy(trace));
                whollyFresh += shown() == afresh();
            }
            QVERIFY(whollyFresh >= 4);
        }
    }

    void aFigureIsNotPartedFromItsUnit() {
        const Lettering lettering{20};
        QCOMPARE(lettering.wrapped("late by 42.7 s", lettering.width("late by 42.7") + 1, 3),
                 QStringList({"late by", "42.7 s"}));
    }
};

DYNOAID_TEST(DriveViewTest)

} // namespace dynoaid

#include "drive_view_test.moc"
