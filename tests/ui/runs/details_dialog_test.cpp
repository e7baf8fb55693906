#include "core/procedure/rules_library.h"
#include "core/vehicle/vehicle_folder.h"
#include "tests/support/test.h"
#include "ui/runs/test_details_dialog.h"

#include <QComboBox>
#include <QDir>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

namespace dynoaid {

class DetailsDialogTest : public QObject {
    Q_OBJECT

    static QLineEdit& field(const QDialog& dialog, const char* name) { return *dialog.findChild<QLineEdit*>(name); }
    static QComboBox& choice(const QDialog& dialog, const char* name) { return *dialog.findChild<QComboBox*>(name); }
    static QString problem(const QDialog& dialog) { return dialog.findChild<QLabel*>("detailsProblem")->text(); }

    const TestPlan plan_{.rules = loadRules("wltp")};

private slots:
    void init() {
        QSettings().clear();
        QDir(vehicleFolder()).removeRecursively();
    }

    void aVehicleIsRememberedByName() {
        TestDetailsDialog first(plan_);
        choice(first, "vehicleName").setEditText("Van 3/4 t");
        field(first, "driverName").setText("Early shift");
        first.accept();
        QCOMPARE(first.plan().rules.name, "wltp");

        TestPlan restored;
        restoreTestDetails(restored);
        QCOMPARE(restored.driver, "Early shift");
        QCOMPARE(restored.vehicle.name, "Van 3/4 t");

        restored.vehicle.massKg = 2495;
        saveVehicle(restored.vehicle);
        TestDetailsDialog second(plan_);
        choice(second, "vehicleName").setCurrentIndex(0);
        second.accept();
        QCOMPARE(second.plan().vehicle.massKg, 2495.0);
    }

    void vehiclesAsTheFirstReleaseStoredThemAreRead() {
        const QSettings old(test::writeFile("dynoaid.conf", "[details]\nvehicle=Small\n[vehicles]\n1\\f0_n=69.9\n"
                                                            "1\\f1_n_per_kmh=0.5535\n1\\f2_n_per_kmh2=0.02583\n"
                                                            "1\\mass_kg=1077\n1\\name=Small\nsize=1\n"),
                            QSettings::IniFormat);
        for (const QString& key : old.allKeys())
            QSettings().setValue(key, old.value(key));
        TestPlan plan;
        restoreTestDetails(plan);
        QCOMPARE(plan.vehicle.massKg, 1077.0);
        QCOMPARE(plan.vehicle.roadLoadN(100), 383.55);
    }

    void theLabIsRememberedAndTheWeatherIsNot() {
        TestDetailsDialog dialog(plan_);
        field(dialog, "lab").setText("North");
        field(dialog, "pressure_kpa").setText("1013");
        dialog.accept();
        VERIFY_CONTAINS(problem(dialog), "Pressure");
        field(dialog, "pressure_kpa").setText("101,3");
        dialog.accept();
        QCOMPARE(dialog.plan().details["pressure_kpa"], "101.3");
        TestPlan restored;
        restoreTestDetails(restored);
        QCOMPARE(restored.details.keys(), QStringList{"lab"});
    }

    void stepsWithRulesOfTheirOwnAreNamed() {
        TestPlan plan = plan_;
        plan.rules.ofSteps["epa-prep"] = loadRules("epa-prep");
        const TestDetailsDialog dialog(plan);
        VERIFY_CONTAINS(dialog.findChild<QLabel*>("rulesLimits")->text(), "keep them: epa-prep");
        choice(dialog, "ruleSet").setCurrentIndex(0);
        VERIFY_CONTAINS(dialog.findChild<QLabel*>("rulesLimits")->text(), "holds for every step");
    }

    void aLabsOwnRulesAreChosenAndOfferedAgain() {
        TestDetailsDialog dialog(plan_);
        const auto choose = [&](const QByteArray& text) {
            dialog.findChild<QPushButton*>("rulesFile")->click();
            emit dialog.findChildren<QFileDialog*>().back()->fileSelected(test::writeFile("own.toml", text));
        };
        choose("tolerance_kmh = wide");
        VERIFY_CONTAINS(problem(dialog), "line 1");
        choose("tolerance_kmh = 1.5\nmax_excursions = 0");
        dialog.accept();
        QCOMPARE(dialog.plan().rules.toleranceKmh, 1.5);
        QVERIFY(choice(TestDetailsDialog(plan_), "ruleSet").findText("own.toml", Qt::MatchStartsWith) > 0);
    }
};

DYNOAID_TEST(DetailsDialogTest)

} // namespace dynoaid

#include "details_dialog_test.moc"
