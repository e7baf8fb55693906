// Choosing what the next run is to be, in the real window.
#include "core/vehicle/vehicle_folder.h"
#include "tests/app/window/window_fixture.h"
#include "tests/support/made_run.h"
#include "tests/support/vehicles.h"
#include "ui/plot/plot.h"

#include <QComboBox>
#include <QListWidget>
#include <QMenu>

namespace dynoaid {

class WindowPlanTest : public WindowFixture {
    Q_OBJECT

private slots:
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
            EVENTUALLY(!plan.training && plan.profile.name == (otherProfile ? "short" : "us06"));
        }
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
        EVENTUALLY(status().tuning == tuning);
    }

    void aTestForAVehicleFromTheCommandLineDoesNotTroubleTheNextStart() {
        open({.profile = "us06"});
        open({.profile = "wltc", .vehicle = "example-manual-van"});
        open({});
        QCOMPARE(window_->cell().plan().profile.name, "us06");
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
};

DYNOAID_TEST(WindowPlanTest)

} // namespace dynoaid

#include "plan_test.moc"
