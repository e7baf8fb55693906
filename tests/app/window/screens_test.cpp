// The window's screens: when they are made, what they are told, and how they are reached.
#include "tests/app/window/window_fixture.h"
#include "tests/support/benches.h"
#include "ui/plot/plot.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>

namespace dynoaid {

class WindowScreensTest : public WindowFixture {
    Q_OBJECT

private slots:
    void aDriverWaitsForNoScreenButDrive() {
        open({.start = true});
        EVENTUALLY_EQUAL(status().progress.state, RunState::Running);
        for (const QWidget* widget : QApplication::allWidgets())
            for (const char* unwanted :
                 {"TuningScreen", "RunsScreen", "BenchScreen", "BrakeScreen", "CoastScreen", "ManualWindow"})
                QVERIFY2(!widget->inherits(QByteArray("dynoaid::") + unwanted), unwanted);
    }

    void aDriverInFullScreenHasThemMadeBeforeTheRun() {
        open({});
        press(Qt::Key_F11);
        EVENTUALLY(find<RunsScreen>() && find<QPushButton>("coastStart"));
    }

    void aScreenThatIsMadeLateKnowsTheUnitTheBenchAndTheRun() {
        setting::kDriveMph.set(true);
        const Simulator coupler;
        open(
            {.benchFile = test::writeFile("late.toml", test::couplerAt(coupler.address().port) + test::tachoChannels()),
             .start = true});
        EVENTUALLY_EQUAL(status().progress.state, RunState::Running);
        showTab("Brake test");
        QCOMPARE(find<PlotWidget>("speedPlot")->plot().yTitle, "Speed, mph");
        showTab("Bench");
        QVERIFY(std::ranges::count(window_->findChildren<QLabel*>(), "late.toml", &QLabel::text) > 0);
        EVENTUALLY(!find<QPushButton>("examples")->isEnabled());
        find<QAction>("kmh")->trigger();
        showTab("Brake test");
        QCOMPARE(find<PlotWidget>("speedPlot")->plot().yTitle, "Speed, km/h");
    }

    void theSimulatorsFormActsAndLeavesTheRobotDriving() {
        open({.robot = true});
        EVENTUALLY(hasSignal());
        showTab("Bench");
        find<QComboBox>("faultBox")->setCurrentText("Cable cut");
        EVENTUALLY(alarm().contains("No signal"));
        QVERIFY(find<QPushButton>("robotButton")->isChecked());
    }

    void tabReachesEveryButtonAndFieldOfEveryScreen() {
        open({});
        QVERIFY(QTest::qWaitForWindowActive(window_.get(), kPatienceMs));
        auto* tabs = find<QTabBar>("screenTabs");
        for (int tab = 0; tab < tabs->count(); ++tab) {
            QTest::keyClick(window_.get(), Qt::Key(Qt::Key_1 + tab), Qt::ControlModifier);
            QCOMPARE(tabs->currentIndex(), tab);
            // Tab enters a screen at its main part, so what lies before that is reached with Shift.
            QList<const QWidget*> reached;
            for (const Qt::Key key : {Qt::Key_Tab, Qt::Key_Backtab}) {
                tabs->setFocus();
                QStringList way{tabs->tabText(tab)};
                do {
                    QTest::keyClick(QApplication::focusWidget(), key);
                    reached << QApplication::focusWidget();
                    way << reached.back()->objectName();
                } while (!tabs->hasFocus() && way.size() < 100);
                QVERIFY2(tabs->hasFocus(), qPrintable(way.join(' ')));
            }
            for (const QWidget* widget : window_->findChildren<QWidget*>())
                if (widget->isVisible() && widget->isEnabled() &&
                    (widget->inherits("QPushButton") || widget->inherits("QComboBox") ||
                     widget->inherits("QAbstractSpinBox")))
                    QVERIFY2(reached.contains(widget), qPrintable(tabs->tabText(tab) + ": " + widget->objectName()));
        }
    }

    void tuningSetsTheCarDrivingAndDriveWarnsOfALag() {
        open({});
        showTab("Tuning");
        click("roam");
        EVENTUALLY(status().cursor.value > 10);
        QVERIFY(!status().progress.underWay());
        showTab("Drive");
        EVENTUALLY(status().cursor.value == 0);
        window_->cell().setTuning({FilterKind::Classic, 1e-8, 1});
        EVENTUALLY(alarm().contains("The cursor lags"));
    }

    void everyScreenFitsASmallMonitor() {
        open({});
        showEveryTab();
        QVERIFY(window_->minimumSizeHint().width() <= 1280 && window_->minimumSizeHint().height() <= 690);
    }
};

DYNOAID_TEST(WindowScreensTest)

} // namespace dynoaid

#include "screens_test.moc"
