#include "app/cells/local_cell.h"
#include "core/vehicle/vehicle_folder.h"
#include "tests/support/made_run.h"
#include "tests/support/range_tests.h"
#include "ui/tuning/named_tunings.h"

#include <QDir>
#include <QSettings>

namespace dynoaid {

class LocalCellTest : public QObject {
    Q_OBJECT

    static QString runsFolder() { return test::scratchPath("runs"); }

private slots:
    void cleanup() { QSettings().clear(); }

    void withoutABenchAStartSaysSo() {
        LocalCell cell(runsFolder);
        VERIFY_CONTAINS(test::errorOf([&] { cell.startOrPause(); }), "No bench is loaded");
    }

    void theSimulatorHasABatteryOnlyForACarWithOneAndKeepsItsControls() {
        LocalCell cell(runsFolder);
        cell.setSimControls({.robot = true});
        cell.loadBench({});
        for (const bool electric : {false, true, false}) {
            TestPlan plan{test::plateau(), loadRules("epa")};
            plan.vehicle = electric ? test::batteryCar(60) : Vehicle();
            cell.setPlan(plan);
            QCOMPARE(hasBatteryChannels(cell.channels()), electric);
            QCOMPARE(cell.engine()->plan().vehicle.name, plan.vehicle.name);
            QVERIFY(cell.engine()->simControls().value_or(SimControls()).robot);
        }
    }

    void anEditOfTheBenchKeepsTheTuningUnlessItNamesAnother() {
        const QString file = test::scratchPath("edited.toml");
        const auto benchWith = [&](const QByteArray& speed, const QByteArray& more = {}) {
            return test::writeFile(file, "[channel.raw_speed]\nvalue = " + speed + "\nunit = 'km/h'\n" + more);
        };
        const Tuning chosen{FilterKind::Classic, 0.01, 0.25};
        auto cell = std::make_unique<LocalCell>(runsFolder);
        const auto tuning = [&] { return cell->engine()->worker().status().tuning; };
        cell->loadBench(benchWith("5"));
        cell->setTuning(chosen);
        cell->loadBench(benchWith("6"));
        QVERIFY(tuning() == chosen);
        cell.reset();
        cell = std::make_unique<LocalCell>(runsFolder);
        cell->loadBench(benchWith("6"));
        QVERIFY(tuning() == chosen);
        cell->loadBench(benchWith("6", "[channel.speed]\nfilter = 'kinematic'\ninput = 'raw_speed'\nq = 3\nr = 1\n"));
        QCOMPARE(tuning().value_or(Tuning()).kind, FilterKind::Kinematic);
    }

    void theTuningsAndVehiclesOfTheFirstVersionAreKept() {
        const QString file = QSettings().fileName();
        QFile::remove(file);
        QDir().mkpath(QFileInfo(file).path());
        QVERIFY(QFile::copy(test::sourcePath("tests/samples/settings-1.0.conf"), file));

        const Tuning classic{FilterKind::Classic, 0.0122, 0.251};
        QCOMPARE(namedTunings().back().name, "My classic");
        QVERIFY(namedTunings().back().tuning == classic);
        LocalCell cell(runsFolder);
        cell.loadBench(test::writeFile("cell.toml", "[channel.raw_speed]\nvalue = 5\nunit = \"km/h\"\n"));
        QTRY_VERIFY(cell.engine()->worker().status().tuning == classic);
        QCOMPARE(requireVehicle("Van ü/3").f2NPerKmh2, 0.032);
        QCOMPARE(requireVehicle("Only a name").massKg, 0);
    }
};

DYNOAID_TEST(LocalCellTest)

} // namespace dynoaid

#include "local_cell_test.moc"
