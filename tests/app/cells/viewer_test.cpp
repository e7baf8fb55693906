#include "app/window/main_window.h"
#include "app/window/viewer.h"
#include "core/record/run_reader.h"
#include "tests/support/child_process.h"
#include "tests/support/network_rig.h"
#include "ui/drive/drive_screen.h"
#include "ui/tuning/tuning_screen.h"

#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace dynoaid {

using namespace test;

class ViewerTest : public QObject {
    Q_OBJECT

    std::unique_ptr<MosquittoProcess> broker_;
    std::unique_ptr<ViewerWindow> viewer_;

    void view() {
        viewer_ = std::make_unique<ViewerWindow>(parseCellUrl(urlOf(*broker_)));
        viewer_->show();
    }
    const DriveView& driveView() const { return viewer_->findChild<DriveScreen*>()->view(); }
    const DriveFrame& frame() const { return driveView().frame(); }
    bool hasCursor() const { return std::isfinite(frame().cursorKmh); }
    RunState state() const { return viewer_->cell().status().progress.state; }
    QString alarm() const { return viewer_->findChild<QLabel*>("alarmText")->text(); }
    QPushButton* button(const char* name) const { return viewer_->findChild<QPushButton*>(name); }
    void type(const char* name, const QString& text) const {
        auto* field = viewer_->findChild<QLineEdit*>(name);
        field->selectAll();
        QTest::keyClicks(field, text);
        QTest::keyClick(field, Qt::Key_Return);
    }

private slots:
    void init() { broker_ = std::make_unique<MosquittoProcess>(); }
    void cleanup() { viewer_.reset(); }

    void itJoinsInMidRunOnTheCellsProfileAndTime() {
        CellRig cell(publishingTo(*broker_));
        cell.startRun(rampPlan(100, 200));
        AWAIT(cell.value("profile_time") > 1);
        view();
        AWAIT(hasCursor() && frame().progress.state == RunState::Running);
        QCOMPARE(viewer_->cell().plan().profile.name, "ramp");
        QVERIFY(frame().simulated);
        QVERIFY(frame().profileTimeS > 1);
        AWAIT(std::abs(frame().profileTimeS - cell.value("profile_time")) < 0.1 &&
              std::abs(frame().cursorKmh - cell.value("speed")) < 0.5 && frame().cursorKmh > 2);
        AWAIT(alarm().isEmpty());
    }

    void theCursorMovesBetweenSamplesOfACellWithAnotherClock() {
        const Simulator simulator;
        const QByteArray slowRamp =
            simulatorBenchText(simulator)
                .replace("10 ms", "200 ms")
                .replace("tacho / 0.0312[V*s] * 0.299[m]\"", "delay(raw_speed) + 1[km/h]\"\non = 'tacho'\ninitial = 0");
        ChildProcess program({builtPath("dynoaid"), "watch", "--bench",
                              writeFile("cell.toml", slowRamp + publishingTo(*broker_) +
                                                         "[channel.speed]\nfilter = 'kinematic'\ninput = 'raw_speed'\n"
                                                         "order = 1\nq = 1\nr = 1e-3\n")});
        view();
        int moves = 0;
        double sampleS = 0, cursorKmh = 0;
        const auto watching = connect(&driveView(), &DriveView::painted, this, [&] {
            const double latestS = viewer_->cell().status().cursor.timeS;
            moves += latestS == sampleS && frame().cursorKmh > cursorKmh;
            sampleS = latestS;
            cursorKmh = frame().cursorKmh;
        });
        const auto stop = qScopeGuard([&] { disconnect(watching); });
        AWAIT(moves > 20);
        program.kill();
        AWAIT_TEXT(alarm(), "cell1 is dead");
        AWAIT(!hasCursor());
    }

    void itSaysWhyItHasNoCursorAndComesBackByItself() {
        view();
        AWAIT_TEXT(alarm(), "Check the prefix");
        std::optional<CellRig> cell(publishingTo(*broker_));
        AWAIT(hasCursor());

        broker_->kill();
        AWAIT(alarm().startsWith("No link to the broker") && !hasCursor());
        broker_->start();
        AWAIT(hasCursor());

        broker_->setFrozen(true);
        AWAIT(!alarm().isEmpty() && !hasCursor());
        broker_->setFrozen(false);
        AWAIT(hasCursor());

        cell->simulator.setControls({.fault = SimFault::Cut});
        AWAIT(alarm().startsWith("No signal from dyno") && !hasCursor());

        cell.reset();
        AWAIT_TEXT(alarm(), "cell1 has been stopped");
        cell.emplace("[channel.added]\nvalue = 1\n" + publishingTo(*broker_));
        AWAIT(hasCursor() && viewer_->cell().channels().size() == cell->engine->bench().channels.size());
    }

    void damagedMessagesAreCountedAndTheViewGoesOn() {
        const CellRig cell(publishingTo(*broker_));
        view();
        AWAIT(hasCursor());
        Peer peer(*broker_, "nothing");
        for (const char* topic : {"cell1/cell/frames", "cell1/cell/info", "cell1/run/profile", "cell1/cell/tuning"})
            peer.send(topic, R"({"name": 5, "filter": 5})");
        AWAIT_TEXT(alarm(), "4 messages dropped");
        AWAIT(hasCursor());
    }

    void itMovesQAndRAndSettingsWhereTheCellAllows() {
        const CellRig cell("[channel.gain]\nvalue = 1\nremote_set = true\n[channel.locked]\nvalue = 1\n"
                           "[channel.speed]\nfilter = 'classic'\ninput = 'raw_speed'\n" +
                           publishingTo(*broker_) + "remote_tuning = true\n");
        view();
        viewer_->showScreen(viewer_->findChild<TuningScreen*>());
        AWAIT(viewer_->cell().fault().isEmpty() && viewer_->cell().status().tuning &&
              viewer_->findChild<QLineEdit*>("qValue")->isEnabled());
        // Typed anew until it holds, since a viewer sends nothing while its frames are late.
        AWAIT((type("qValue", "0.25"), type("rValue", "0.5"),
               cell.status().tuning == Tuning({FilterKind::Classic, 0.25, 0.5})));
        AWAIT((type("setting.gainValue", "1.5"), cell.value("gain") == 1.5));
        type("setting.lockedValue", "1.5");
        VERIFY_CONTAINS(viewer_->findChild<QLabel*>("tuningNotice")->text(), "remote_set = true");

        cell.engine->worker().command([](Station& station, double nowS) {
            station.setTuning({FilterKind::Classic, 0.125, 0.5}, nowS);
        });
        AWAIT(viewer_->findChild<QLineEdit*>("qValue")->text() == "0.125");
    }

    void itStartsAndPausesTheWindowOfACellThatAllowsIt() {
        const Simulator simulator;
        const MainWindow window(
            {.benchFile = writeFile("cell.toml",
                                    simulatorBenchText(simulator) + publishingTo(*broker_) + "remote_start = true\n")});
        view();
        for (const RunState next : {RunState::Running, RunState::Paused, RunState::Running}) {
            AWAIT(hasCursor() && button("startButton")->isEnabled());
            // WLTP allows no pause, so that takes a second press, which must come neither at once nor much later.
            AWAIT((button("startButton")->click(),
                   QTest::qWaitFor([&] { return state() == next; }, next == RunState::Paused ? 1000 : 10'000)));
        }
    }

    void itStartsARunThatWaitsWithoutAWindow() {
        const Simulator simulator;
        const QString run = scratchPath("a.dynorun");
        ChildProcess cell(
            {builtPath("dynoaid"), "run", "--wait", "--out", run, "--profile",
             writeFile("short.csv", "time_s,speed_kmh\n0,0\n0.5,0\n"), "--bench",
             writeFile("cell.toml", simulatorBenchText(simulator) + publishingTo(*broker_) + "remote_start = true\n")});
        view();
        AWAIT(hasCursor() && button("startButton")->isEnabled());
        QVERIFY(!QFileInfo::exists(run));
        button("startButton")->click();
        AWAIT(!cell.running());
        QCOMPARE(cell.exitCode(), 0);
        QCOMPARE(RunReader(run).info().ending, Ending::Finished);
    }

    void aClosedCellCanOnlyBeWatched() {
        CellRig cell(publishingTo(*broker_));
        cell.startRun(rampPlan(600, 0));
        view();
        AWAIT(hasCursor() && state() == RunState::Running);
        AWAIT_TEXT(button("startButton")->toolTip(), "remote_start");
        QVERIFY(!button("startButton")->isEnabled() && !button("abortButton")->isEnabled());
        viewer_->showScreen(viewer_->findChild<TuningScreen*>());
        AWAIT(!viewer_->findChild<QLineEdit*>("qValue")->isEnabled());
        RemoteCell remote(parseCellUrl(urlOf(*broker_)));
        AWAIT((remote.refresh(), remote.fault().isEmpty() && remote.status().progress.underWay()));
        VERIFY_CONTAINS(errorOf([&] { remote.startOrPause(); }), "remote_start");
        VERIFY_CONTAINS(errorOf([&] { remote.setTuning({FilterKind::Classic}); }), "remote_tuning");
        VERIFY_CONTAINS(errorOf([&] { remote.abort(); }), "only at the cell");
    }

    void aWrongUrlEndsTheProgramWithAnExample() {
        ChildProcess program({builtPath("dynoaid"), "--view", urlOf(*broker_).remove("mqtt://")});
        QCOMPARE(program.exitCode(), 2);
        VERIFY_CONTAINS(program.output(), "mqtt://127.0.0.1:1883/cell1");
    }
};

DYNOAID_TEST(ViewerTest)

} // namespace dynoaid

#include "viewer_test.moc"
