#include "core/vehicle/vehicle_folder.h"
#include "tests/support/test.h"
#include "tests/support/vehicles.h"
#include "ui/plot/plot.h"
#include "ui/vehicles/curve_edit.h"
#include "ui/vehicles/vehicle_form.h"
#include "ui/vehicles/vehicles_dialog.h"

#include <QClipboard>
#include <QComboBox>
#include <QDir>
#include <QDropEvent>
#include <QGuiApplication>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>

namespace dynoaid {
namespace {

void fillIn(const QWidget& form, const std::vector<std::array<const char*, 2>>& fields) {
    for (const auto& [key, text] : fields)
        form.findChild<QLineEdit*>(key)->setText(text);
}

void pickInForm(const QWidget& form, const char* key, int index) {
    auto* box = form.findChild<QComboBox*>(key);
    box->setCurrentIndex(index);
    emit box->activated(index);
}

QString shownIn(const QWidget& dialog, const char* label) {
    return dialog.findChild<QLabel*>(label)->text();
}

Vehicle savedVan() {
    QDir().mkpath(vehicleFolder());
    QFile::copy(test::writeFile("van.toml", QByteArray("# Mine\n") + test::kVanFile), vehicleFolder() + "/van.toml");
    return requireVehicle("Van");
}

} // namespace

class VehiclesDialogTest : public QObject {
    Q_OBJECT

private slots:
    void init() { QDir(vehicleFolder()).removeRecursively(); }

    void aVanIsTypedAndPastedAndItsResultShowsAtOnce() {
        VehiclesDialog dialog({});
        fillIn(dialog, {{"name", "Van 3"},
                        {"test_mass_kg", "2200"},
                        {"rated_power_kw", "63"},
                        {"top_speed_kmh", "140"},
                        {"f0", "170"},
                        {"f1", "0,5"},
                        {"f2", "0.057"}});
        QCOMPARE(shownIn(dialog, "vehicleProblem"), "This test needs “In running order, kg”.");
        fillIn(dialog, {{"running_order_mass_kg", "1800"}});
        QCOMPARE(shownIn(dialog, "previewTitle"), "WLTC class 3b, downscaled by 0.091");

        pickInForm(dialog, "gearing", 2);
        fillIn(dialog, {{"ratios", "3,727 2.05; 1.32, 0.97 0.76"},
                        {"axle_ratio", "3,733"},
                        {"tyre", "215/65 R16C"},
                        {"idle_rpm", "800"}});
        QGuiApplication::clipboard()->setText("Drehzahl\tkW\n800\t9,5\n2500\t54\n3500\t63\n");
        auto* curve = dialog.findChild<CurveEdit*>();
        curve->paste();
        curve->appendPlainText("4300 50");
        QCOMPARE(shownIn(dialog, "vehicleProblem"), "");
        VERIFY_CONTAINS(shownIn(dialog, "previewFigures"), "mean gear");
        QCOMPARE(dialog.findChild<PlotWidget*>("previewGears")->plot().series.size(), 1);
        QCOMPARE(dialog.findChild<PlotWidget*>("previewCurve")->plot().wholeX().max, 4300);
        dialog.accept();
        const Gearbox saved = requireVehicle("Van 3").gearbox.value_or(Gearbox());
        QCOMPARE(saved.ratios, (std::vector{3.727, 2.05, 1.32, 0.97, 0.76}));
        QCOMPARE(saved.fullLoad.at(0).powerKw, 9.5);
    }

    void aNewUserStartsFromAnExample() {
        VehiclesDialog dialog({});
        const QList<QAction*> examples = dialog.findChild<QPushButton*>("exampleVehicle")->menu()->actions();
        examples.at(3)->trigger();
        VERIFY_CONTAINS(shownIn(dialog, "previewTitle"), "WMTC class 3-2");
        examples.at(2)->trigger();
        VERIFY_CONTAINS(shownIn(dialog, "previewTitle"), "WLTC class 3b, downscaled");
        QCOMPARE(dialog.findChild<QListWidget*>("vehicleList")->count(), 2);
        fillIn(dialog, {{"name", "Van 7"}});
        dialog.accept();
        QCOMPARE(listVehicles().vehicles.size(), 2);
        QCOMPARE(requireVehicle("Van 7").massKg, 2350);
    }

    void aDroppedCurveTakesThePlaceOfTheOld() {
        CurveEdit edit;
        edit.setCurve({{1, 1}, {2, 2}});
        edit.show();
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(test::writeFile("curve.csv", "rpm;Nm\n1000;100\n2000;200\n3000;250\n"))});
        QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, {}, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &data, {}, {});
        QCoreApplication::sendEvent(edit.viewport(), &enter);
        QCoreApplication::sendEvent(edit.viewport(), &drop);
        QTRY_COMPARE(edit.toPlainText(), "rpm\tkW\n1000\t10.472\n2000\t41.888\n3000\t78.54\n");
    }

    void theFormLosesNoKeyAndConvertsTheRoadLoad() {
        const Vehicle van =
            test::van("class = '3b'\ndownscale = 0\ncap_kmh = 110\nlimiter_rpm = 4000\nmin_drive_rpm = 1200\n"
                      "min_up_rpm = 1300\nmin_down_rpm = 1250\nstart_up_rpm = 1500\nstart_down_rpm = 1400\n"
                      "start_until_s = 390\nsuppress_gear_0 = true\nautomatic_clutch = true");
        VehicleForm form;
        form.setVehicle(van);
        QCOMPARE(vehicleToToml(form.vehicle()), vehicleToToml(van));
        pickInForm(form, "road_load", 1);
        QCOMPARE(form.findChild<QLineEdit*>("f0")->text(), "38.21752");
        VERIFY_NEAR(form.vehicle().roadLoadN(100), 790, 0.001);
    }

    void aWrongFigureIsNamedAndNeitherSavedNorLost() {
        VehiclesDialog dialog(savedVan());
        dialog.findChild<QPushButton*>("copyVehicle")->click();
        for (const char* typed : {"1,500", "1.5", "heavy", "inf"}) {
            fillIn(dialog, {{"test_mass_kg", typed}});
            dialog.accept();
            QCOMPARE(dialog.result(), int(QDialog::Rejected));
            VERIFY_CONTAINS(shownIn(dialog, "vehicleProblem"), "Test mass, kg");
        }
        auto* list = dialog.findChild<QListWidget*>("vehicleList");
        list->setCurrentRow(0);
        QTRY_COMPARE(list->currentRow(), 1);
        fillIn(dialog, {{"test_mass_kg", "1900"}, {"name", "Van"}});
        VERIFY_CONTAINS(shownIn(dialog, "vehicleProblem"), "Another vehicle");
        dialog.reject();
        QVERIFY(dialog.findChild<QMessageBox*>());
        QCOMPARE(listVehicles().vehicles.size(), 1);
    }

    void aCopyIsSavedBesideItsUntouchedOriginalWhichCanBeRemoved() {
        const Vehicle van = savedVan();
        VehiclesDialog copying(van);
        copying.findChild<QPushButton*>("copyVehicle")->click();
        fillIn(copying, {{"test_mass_kg", "1900"}});
        copying.accept();
        QCOMPARE(requireVehicle("Van (2)").massKg, 1900);
        QVERIFY(test::readFile(van.file).startsWith("# Mine"));

        VehiclesDialog removing(van);
        removing.findChild<QPushButton*>("removeVehicle")->click();
        removing.accept();
        QVERIFY(!QFile::exists(van.file));
        QCOMPARE(removing.vehicle().name, "Van (2)");
    }
};

DYNOAID_TEST(VehiclesDialogTest)

} // namespace dynoaid

#include "vehicles_dialog_test.moc"
