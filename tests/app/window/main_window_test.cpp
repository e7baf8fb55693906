// The real window on the built-in dyno and on a coupler's socket, as its users work it.
#include "app/window/main_window.h"
#include "core/base/settings.h"
#include "core/profile/free_drive.h"
#include "core/record/run_reader.h"
#include "core/vehicle/vehicle_folder.h"
#include "tests/support/benches.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"
#include "tests/support/vehicles.h"
#include "ui/drive/drive_screen.h"
#include "ui/plot/plot.h"
#include "ui/runs/runs_screen.h"
#include "ui/simulator/simulator_panel.h"

#include <QComboBox>
#include <QDropEvent>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QProcess>
#include <QPushButton>
#include <QSettings>
#include <QSignalSpy>
#include <QSlider>
#include <QTabBar>

namespace dynoaid {

class MainWindowTest : public QObject {
    Q_OBJECT

    static constexpr int kPatienceMs = 60'000;
    std::unique_ptr<MainWindow> window_;

    template <typename Widget>
    Widget* find(const QString& name = {}) const {
        return window_->findChild<Widget*>(name);
    }
    const CellStatus& status() const { return window_->cell().status(); }
    bool hasSignal() const { return window_->cell().nowS() < status().signalUntilS; }
    QString alarm() const { return find<QLabel>("alarmText")->text(); }
    static QString shortProfile(double seconds) {
        return test::writeFile("short.csv", "time_s,speed_kmh\n0,0\n" + QByteArray::number(seconds) + ",8\n");
    }

    void open(const WindowRequest& request) {
        window_.reset();
        window_ = std::make_unique<MainWindow>(request);
        window_->show();
    }

    void click(const QString& button) const { QTest::mouseClick(find<QPushButton>(button), Qt::LeftButton); }
    void press(Qt::Key key) const { QTest::keyClick(find<DriveView>(), key); }

    void drop(const QString& file) const {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(file)});
        QDragEnterEvent enter({50, 20}, Qt::CopyAction, &data, {}, {});
        QDropEvent release({50, 20}, Qt::CopyAction, &data, {}, {});
        QCoreApplication::sendEvent(window_.get(), &enter);
        QCoreApplication::sendEvent(window_.get(), &release);
    }

    QString takeMessage() const {
        if (!QTest::qWaitFor([&] { return find<QMessageBox>() != nullptr; }, kPatienceMs))
            return {};
        return std::unique_ptr<QMessageBox>(find<QMessageBox>())->text();
    }

    /// The run whose summary opens next.
    QString awaitSummary() const {
        QSignalSpy shown(find<RunsScreen>(), &RunsScreen::runShown);
        return shown.wait(kPatienceMs) && find<RunsScreen>()->isVisible() ? shown[0][0].toString() : QString();
    }

private slots:
    void init() {
        QSettings().clear();
        RunsScreen().setFolder(test::scratchPath("runs"));
    }

    void cleanup() { window_.reset(); }

    void aRunIsStartedTunedFinishedExportedAndReplayed() {
        open({.profile = shortProfile(4)});
        QVERIFY(window_->cell().plan().training);
        QTRY_VERIFY(hasSignal());
        click("robotButton");
        press(Qt::Key_Space);
        QTRY_COMPARE(status().progress.state, RunState::Countdown);
        QVERIFY(!find<QPushButton>("profileButton")->isEnabled());
        QTRY_COMPARE_WITH_TIMEOUT(status().progress.state, RunState::Running, kPatienceMs);

        QVERIFY(status().tuning && !status().tuning.value_or(Tuning()).r);
        QTest::keyClick(find<QSlider>("rSlider"), Qt::Key_End);
        QTRY_VERIFY(status().tuning.value_or(Tuning()).r > 1.0);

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
        QTRY_VERIFY(find<QPushButton>("closeReplayButton") && find<QPushButton>("closeReplayButton")->isVisible());
        click("closeReplayButton");
        QTRY_VERIFY(find<RunsScreen>()->isVisible());
    }

    void onePressPractisesTheWorstStretchAndTheTestComesBackAsItWas() {
        open({.profile = "us06"});
        click("trainingButton");
        const TestPlan& plan = window_->cell().plan();
        window_->openFile(test::MadeRun{.errorKmh = test::offBy(1.5, 34, 4)}.writeTo(test::scratchPath("a.dynorun")));
        QVERIFY(!awaitSummary().isEmpty());
        VERIFY_CONTAINS(find<QLabel>("coachAdvice")->text(), "unsteady");
        click("coachButton");
        QCOMPARE(find<PlotWidget>("pedalsPlot")->plot().series.at(0).name, "Throttle");
        click("practiseStretchButton");
        QCOMPARE(plan.profile.title, "Practice: 30 to 42 s of Plateau");
        QVERIFY(plan.training && plan.rules.name == "wltp" && find<DriveView>()->isVisible());
        click("practiceButton");
        QVERIFY(!plan.training && plan.profile.name == "us06" && plan.rules.name == "epa");

        // Nor does a practice outlast training, or training another profile.
        for (const bool otherProfile : {false, true}) {
            QMenu* phases = find<QPushButton>("practiceButton")->menu();
            emit phases->aboutToShow();
            phases->actions().at(0)->trigger();
            QVERIFY(plan.training && plan.profile.name == "us06-practice");
            otherProfile ? window_->openFile(shortProfile(4)) : click("trainingButton");
            QTRY_VERIFY(!plan.training && plan.profile.name == (otherProfile ? "short" : "us06"));
        }
    }

    void theKeysMoveTheCar() {
        open({});
        QTRY_VERIFY(hasSignal());
        QTest::keyPress(find<DriveView>(), Qt::Key_Up);
        QTRY_VERIFY(find<DriveView>()->frame().cursorKmh > 5 && find<DriveView>()->frame().throttlePct > 20);
        QTest::keyRelease(find<DriveView>(), Qt::Key_Up);
        QTest::keyPress(find<DriveView>(), Qt::Key_Down);
        QTRY_VERIFY(find<DriveView>()->frame().brakePct > 20);
    }

    void keysInAMenuDoNotMoveTheCar() {
        open({.robot = true});
        QMenu* menu = find<QPushButton>("viewButton")->menu();
        find<DriveView>()->setFocus();
        menu->popup({});
        QTest::keyClick(menu, Qt::Key_Down);
        QVERIFY(menu->activeAction() && find<SimulatorPanel>()->controls().robot);
        menu->close();
    }

    void aChangeOfDriverIsRecorded() {
        open({.profile = "us06", .start = true});
        QTRY_COMPARE(status().progress.state, RunState::Running);
        click("robotButton");
        press(Qt::Key_Up);
        QTRY_VERIFY(status().progress.profileTimeAt(window_->cell().nowS()) > 0.5);
        window_->cell().abort();
        QStringList texts;
        for (const RunEvent& event : RunReader(awaitSummary()).events())
            texts << event.text;
        QCOMPARE(texts.filter("took over"), QStringList({"The robot took over", "A person took over"}));
    }

    void aFreeRecordingIsFinishedByTheOperatorAndTheTestNumberCountsOn() {
        (setting::kLastDetails / "test_number").set("T-09");
        open({.profile = kFreeDriveName.toString(), .start = true});
        QTRY_VERIFY(status().progress.profileTimeAt(window_->cell().nowS()) > 0.5);
        QTRY_COMPARE(find<QPushButton>("abortButton")->text(), "Finish");
        QVERIFY(!find<DriveView>()->frame().showsBand && std::isnan(find<DriveView>()->frame().targetDigitsKmh));
        window_->cell().abort();
        const RunReader run(awaitSummary());
        QVERIFY(run.info().ending == Ending::Finished);
        QCOMPARE(find<QLabel>("verdictLabel")->text(), "No profile");
        QCOMPARE(run.info().details["test_number"], "T-09");
        QCOMPARE(window_->cell().plan().details["test_number"], "T-10");
    }

    void aBlockedWindowLosesNoSample() {
        open({.profile = shortProfile(3), .robot = true, .start = true});
        QTRY_COMPARE(status().progress.state, RunState::Running);
        const qint64 pollsBefore = status().devices.at(0).polls;
        std::this_thread::sleep_for(std::chrono::seconds(2));
        const qint64 pollsAfter = window_->cell().engine()->worker().status().devices.at(0).polls;
        QVERIFY(pollsAfter > pollsBefore + 50);

        const SpeedLog log = RunReader(awaitSummary()).speedLog();
        QVERIFY(std::ssize(log.timeS) >= pollsAfter - pollsBefore);
        QCOMPARE(std::ranges::adjacent_find(log.timeS, [](double a, double b) { return b - a > 0.5; }),
                 log.timeS.end());
    }

    void aStartThatWaitsForTheBenchRecordsWhatIsOnScreenByThen() {
        Simulator coupler;
        coupler.setControls({.fault = SimFault::Cut});
        open({.benchFile = test::writeFile("b.toml", test::couplerAt(coupler.address().port) + test::tachoChannels()),
              .profile = shortProfile(1),
              .start = true});
        QTRY_VERIFY(alarm().contains("No signal"));
        click("trainingButton");
        QVERIFY(window_->cell().plan().training);
        coupler.setControls({});
        QVERIFY(RunReader(awaitSummary()).info().training);
    }

    void closingDuringARunAsksFirst() {
        open({.start = true});
        QTRY_COMPARE(status().progress.state, RunState::Running);
        QTimer::singleShot(0, this, [this] { find<QMessageBox>()->reject(); });
        QVERIFY(!window_->close());
        QTimer::singleShot(0, this, [this] { click("confirmClose"); });
        QVERIFY(window_->close());
        const QDir folder(find<RunsScreen>()->folder());
        open({});
        QCOMPARE(RunReader(folder.filePath(folder.entryList({"*.dynorun"}).at(0))).info().ending, Ending::Stopped);
        QTRY_VERIFY(hasSignal());
        QCOMPARE(alarm(), QString());
    }

    void aKilledRunIsOfferedAtTheNextStartButALiveOneIsNot() {
        const QDir folder(RunsScreen().folder());
        QProcess program;
        program.start(test::builtPath("dynoaid"), {"--robot", "--start"});
        const auto recorded = [&] {
            const QStringList runs = QDir(folder.path()).entryList({"*.dynorun"});
            double seconds = 0;
            test::errorOf([&] { seconds = RunReader(folder.filePath(runs.value(0))).durationS(); });
            return seconds > 0.2;
        };
        QTRY_VERIFY_WITH_TIMEOUT(recorded(), kPatienceMs);
        open({});
        QTRY_VERIFY(hasSignal());
        QCOMPARE(alarm(), QString());

        program.kill();
        QVERIFY(program.waitForFinished());
        open({});
        QTRY_VERIFY(alarm().contains("incomplete"));
        click("alarmAction");
        QCOMPARE(RunReader(awaitSummary()).info().ending, Ending::Incomplete);
        QTRY_COMPARE(alarm(), QString());
    }

    void aFolderThatCannotBeWrittenRaisesAnAlarmAndStopsNoCursor() {
        RunsScreen().setFolder(test::writeFile("file", "") + "/runs");
        open({.robot = true, .start = true});
        QTRY_VERIFY(alarm().contains("not being saved"));
        const double thenS = find<DriveView>()->frame().profileTimeS;
        QTRY_VERIFY(find<DriveView>()->frame().profileTimeS > thenS + 0.2 && hasSignal());
        QCOMPARE(find<QPushButton>("alarmAction")->text(), "Save elsewhere…");
    }

    void outputsNeedTwoClicksToArmAndOneKeyToDisarm() {
        Simulator coupler;
        const QString bench = test::writeFile("b.toml", test::couplerAt(coupler.address().port) +
                                                            test::tachoChannels() + test::motorChannel());
        open({.benchFile = bench});
        QTRY_VERIFY(hasSignal());
        QVERIFY(!window_->cell().plan().training);
        VERIFY_CONTAINS(alarm(), "watchdog");
        for (const bool byReload : {false, true}) {
            QTRY_VERIFY(!status().armed && !find<QMessageBox>());
            click("armButton");
            QCOMPARE(coupler.truth().motorCounts, 0);
            click("confirmArm");
            QTRY_COMPARE(coupler.truth().motorCounts, test::kMotorOnCounts);
            QTRY_VERIFY(find<DriveView>()->frame().armed);
            byReload ? drop(bench) : press(Qt::Key_Escape);
            QTRY_COMPARE(coupler.truth().motorCounts, 0);
        }
    }

    void aBrokenFileIsNamedAndWhatWasLoadedStays() {
        open({.profile = "us06"});
        drop(test::writeFile("b.toml", test::couplerAt(1, "hots = 1") + test::tachoChannels()));
        VERIFY_CONTAINS(takeMessage(), "b.toml, line 5");
        drop(test::writeFile("p.csv", "time_s,speed_kmh\n0,0\n1,fast\n2,0\n"));
        VERIFY_CONTAINS(takeMessage(), "p.csv, line 3");
        QCOMPARE(window_->cell().plan().profile.name, "us06");
        QTRY_VERIFY(hasSignal() && window_->cell().simulated());
    }

    void tuningSetsTheCarDrivingAndDriveWarnsOfALag() {
        open({});
        find<QTabBar>()->setCurrentIndex(1);
        click("roam");
        QTRY_VERIFY_WITH_TIMEOUT(status().cursor.value > 10, kPatienceMs);
        QVERIFY(!status().progress.underWay());
        find<QTabBar>()->setCurrentIndex(0);
        QTRY_VERIFY_WITH_TIMEOUT(status().cursor.value == 0, kPatienceMs);
        window_->cell().setTuning({FilterKind::Classic, 1e-8, 1});
        QTRY_VERIFY_WITH_TIMEOUT(alarm().contains("The cursor lags"), kPatienceMs);
    }

    void profileAndTuningAreRemembered() {
        open({});
        click("profileButton");
        auto* list = find<QListWidget>("profileList");
        list->setCurrentIndex(
            list->model()->match(list->model()->index(0, 0), Qt::UserRole, "hwfet", 1, Qt::MatchExactly).at(0));
        click("useProfile");
        QCOMPARE(window_->cell().plan().profile.name, "hwfet");
        const Tuning tuning{FilterKind::Classic, 1e-5, 1e-2};
        window_->cell().setTuning(tuning);
        open({});
        QCOMPARE(window_->cell().plan().profile.name, "hwfet");
        QTRY_VERIFY(status().tuning == tuning);
    }

    void anotherVehicleGetsItsOwnWltcOrIsRefused() {
        Vehicle capped = test::van("cap_kmh = 110");
        capped.name = "Capped van";
        capped.file.clear();
        saveVehicle(capped);
        open({.profile = "wltc", .vehicle = test::writeFile("van.toml", test::kVanFile)});
        QCOMPARE(window_->cell().plan().profile.maxSpeedKmh(), 124.8);
        for (const char* name : {"Capped van", "Unknown van"}) {
            click("detailsButton");
            auto* details = window_->findChildren<QDialog*>("testDetailsDialog").back();
            details->findChild<QComboBox*>("vehicleName")->setEditText(name);
            details->accept();
            QCOMPARE(window_->cell().plan().vehicle.name, "Capped van");
            QCOMPARE(window_->cell().plan().profile.maxSpeedKmh(), 110);
        }
        VERIFY_CONTAINS(takeMessage(), "rated_power_kw");
    }

    void whatIsGoneAtTheNextStartIsSaidAndTheSimulatorDoesNotStandIn() {
        const Simulator coupler;
        const QString bench =
            test::writeFile("b.toml", test::couplerAt(coupler.address().port) + test::tachoChannels());
        const QString profile = shortProfile(5);
        open({.benchFile = bench, .profile = profile});
        QVERIFY(QFile::remove(bench) && QFile::remove(profile));
        open({});
        QTRY_VERIFY(alarm().contains("b.toml") && alarm().contains("short.csv"));
        QVERIFY(!window_->cell().engine());
    }

    void theStandingIsHiddenWhereItWouldGiveTheBandAway() {
        open({.profile = "wltc-3b"});
        QTRY_VERIFY(hasSignal());
        QVERIFY(find<QWidget>("standingPanel")->isVisible());
        click("trainingButton");
        QTRY_VERIFY(!find<QWidget>("standingPanel")->isVisible() && !find<DriveView>()->frame().showsBand);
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
        QSignalSpy shown(find<RunsScreen>(), &RunsScreen::runShown);
        auto* tabs = find<QTabBar>("screenTabs");
        for (int turn = 0; shown.isEmpty() && turn < kPatienceMs / 200; ++turn) {
            tabs->setCurrentIndex(turn % tabs->count());
            shown.wait(200);
        }
        QVERIFY(!window_->grab().isNull());
        VERIFY_CONTAINS(find<QLabel>("verdictLabel")->text().toLower(), "not valid");
    }

    void everyScreenFitsASmallMonitor() {
        open({});
        QVERIFY(window_->minimumSizeHint().width() <= 1280 && window_->minimumSizeHint().height() <= 690);
    }
};

DYNOAID_TEST(MainWindowTest)

} // namespace dynoaid

#include "main_window_test.moc"
