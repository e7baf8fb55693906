#include "core/gears/full_load_table.h"
#include "core/table/read_table.h"
#include "core/vehicle/gearing.h"
#include "core/vehicle/vehicle_folder.h"
#include "tests/support/test.h"
#include "tests/support/vehicles.h"

#include <QDir>
#include <QSettings>

#include <rapidcheck.h>

namespace dynoaid {
namespace {

double anyFigure(int leastTenths, int mostTenths) {
    return *rc::gen::inRange(leastTenths, mostTenths) / 10.0;
}

double anyFigureOrNone(int leastTenths, int mostTenths) {
    return *rc::gen::arbitrary<bool>() ? anyFigure(leastTenths, mostTenths) : kNoValue;
}

QString anyName() {
    QString name = "x";
    for (const int unit : *rc::gen::container<std::vector<int>>(rc::gen::inRange(0, 0x250)))
        name += QChar(unit);
    return name + "x";
}

Vehicle anyVehicle() {
    Vehicle vehicle{.name = anyName(), .massKg = anyFigure(500, 400'000), .vin = anyName()};
    vehicle.powertrain = Powertrain(*rc::gen::inRange(0, 3));
    giveRoadLoad(vehicle, {anyFigure(1, 9000), anyFigure(-90, 90) / 8, anyFigure(0, 90) / 64},
                 *rc::gen::arbitrary<bool>());
    vehicle.ratedPowerKw = anyFigureOrNone(1, 9000);
    vehicle.wltp = {.cycleClass = *rc::gen::element<QString>("", "1", "3a"),
                    .downscale = anyFigureOrNone(0, 9),
                    .capKmh = anyFigureOrNone(50, 2000),
                    .automaticClutch = *rc::gen::arbitrary<bool>()};
    Gearbox& gearbox = vehicle.gearbox.emplace();
    for (int gears = *rc::gen::inRange(0, 9); gears > 0; --gears)
        gearbox.rpmPerKmh.push_back(10 * gears + anyFigure(0, 99) / 3);
    for (int point = 1, points = *rc::gen::inRange(2, 9); point <= points; ++point)
        gearbox.fullLoad.push_back({500 * point + anyFigure(0, 999), anyFigure(0, 9000) / 7, anyFigure(0, 500)});
    return vehicle;
}

QString curveOf(const QByteArray& text) {
    QStringList points;
    const QString error = test::errorOf([&] {
        for (const FullLoadPoint& point : fullLoadFromTable(parseTable(text, "curve.csv")))
            points << QString("%1 %2 %3").arg(point.rpm).arg(point.powerKw).arg(point.marginPct);
    });
    return error + points.join('|');
}

} // namespace

class VehicleFileTest : public QObject {
    Q_OBJECT

private slots:
    void init() {
        QSettings().clear();
        QDir(vehicleFolder()).removeRecursively();
    }

    void anyVehicleReadsBackTheSame() {
        QVERIFY(rc::check([] {
            const Vehicle vehicle = anyVehicle();
            const Vehicle read = parseVehicle(vehicleToToml(vehicle), "any.toml");
            RC_ASSERT(read.name == vehicle.name && read.vin == vehicle.vin && read.powertrain == vehicle.powertrain);
            RC_ASSERT(std::abs(read.roadLoadN(77) - vehicle.roadLoadN(77)) < 1e-8 && read.massKg == vehicle.massKg);
            RC_ASSERT(read.gearbox.value_or(Gearbox()).rpmPerKmh == vehicle.gearbox.value_or(Gearbox()).rpmPerKmh);
            RC_ASSERT(std::isnan(read.wltp.downscale) == std::isnan(vehicle.wltp.downscale));
            RC_ASSERT(vehicleToToml(read) == vehicleToToml(vehicle));
        }));
    }

    void aFileAsWindowsSavesItReadsTheSame() {
        const QString text = QString(test::kVanFile).replace('\n', "\r\n");
        const QByteArray utf16(reinterpret_cast<const char*>(text.utf16()), 2 * text.size());
        for (const QByteArray& bytes : QByteArrayList{"\xef\xbb\xbf" + text.toUtf8(), "\xff\xfe" + utf16})
            QCOMPARE(vehicleToToml(parseVehicle(bytes, "van.toml")), vehicleToToml(test::van()));
    }

    void aUsRoadLoadIsConvertedAndKeptAsGiven() {
        const Vehicle vehicle = test::vanWith("road_load = [170, 0.5, 0.057]", "road_load_us = [38.2, -0.18, 0.0332]");
        VERIFY_NEAR(vehicle.f0N, 38.2 * 4.448222, 1e-4);
        VERIFY_NEAR(vehicle.f1NPerKmh, -0.18 * 2.763997, 1e-6);
        VERIFY_NEAR(vehicle.f2NPerKmh2, 0.0332 * 1.717468, 1e-6);
        VERIFY_CONTAINS(vehicleToToml(vehicle), "road_load_us = [38.2, -0.18, 0.0332]");
    }

    void gearsComeFromRatiosAndATyre() {
        for (const char* size : {"225/45 R17", "225/45ZR17 94Y", " p225 / 45 r 17", "225/45-17"})
            QCOMPARE(rollingCircumferenceMm(size), 1935);
        for (const char* size : {"", "225/45", "17", "225/45 R170", "big"})
            QVERIFY2(std::isnan(rollingCircumferenceMm(size)), size);
        const Vehicle vehicle = checkedVehicle(test::vanWith("rpm_per_kmh = [107.52, 56.64, 37.08, 28, 23]",
                                                             "ratios = [3.5, 2]\naxle_ratio = 4\ntyre = '225/45 R17'"));
        VERIFY_NEAR(vehicle.gearbox.value_or(Gearbox()).rpmPerKmh.at(1), 68.906, 0.001);
    }

    void aWrongKeyIsRefusedWithFileLineAndRemedy_data() {
        QTest::addColumn<QByteArray>("piece");
        QTest::addColumn<QByteArray>("instead");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* piece, const QByteArray& instead, const char* message) {
            QTest::newRow(message) << QByteArray(piece) << instead << message;
        };
        row("name", "#", "\"name\"");
        row("top_speed_kmh", "top_speed_kph", "top_speed_kmh");
        row("2200", "2.2", "line 2: \"test_mass_kg\" must be a number from 50");
        row("2200", "nan", "test_mass_kg");
        row("0.5, 0.057", "0.5", "three numbers");
        row("rated_power", "road_load_us = [1, 2, 3]\nrated_power", "Keep one of them");
        row("56.64", "156.64", "156.64 follows 107.52");
        row("28, 23", QByteArray("28, ").repeated(30) + "23", "1 to 24 numbers");
        row("[1500, 33]", "[500, 33]", "Sort the points");
        row("[1500, 33]", "[1500, 33, 60]", "point 2 of");
        row("[1500, 33]", QByteArray("[1500, 33], ").repeated(2000) + "[1600, 33]", "2 to 2000 points");
        row("idle_rpm", "tyre = '225/45 R17'\nidle_rpm", "Give the gears in one way");
        row("rpm_per_kmh", "ratios", "Give all three");
        row("rpm_per_kmh", "axle_ratio = 4\ntyre = 'wide'\nratios", "such as 225/45 R17");
        row("[wltp]", "[[wltp]]", "single brackets");
        row("[wltp]", "[wltp]\nclass = '4'", "3b");
    }

    void aWrongKeyIsRefusedWithFileLineAndRemedy() {
        QFETCH(QByteArray, piece);
        QFETCH(QByteArray, instead);
        QFETCH(QString, message);
        const QString error = test::errorOf([&] { test::vanWith(piece, instead); });
        VERIFY_CONTAINS(error, "van.toml");
        VERIFY_CONTAINS(error, message);
    }

    void aVehicleIsFoundByNameOrFileAndABrokenFileHidesNoOther() {
        Vehicle first{"Van 3/4 t", 2495}, second{"Van 3/4 t", 1000};
        saveVehicle(first);
        QFile::copy(test::writeFile("broken.toml", "name = 3"), vehicleFolder() + "/broken.toml");
        QCOMPARE(requireVehicle("Van 3/4 t").massKg, 2495);
        QCOMPARE(requireVehicle(QFileInfo(first.file).fileName()).massKg, 2495);
        VERIFY_CONTAINS(listVehicles().faults.join(' '), "broken.toml");
        QVERIFY(!findVehicle("Lorry"));
        VERIFY_CONTAINS(test::errorOf([] { requireVehicle("Van 3/4t"); }), "Van 3/4 t");
        VERIFY_CONTAINS(test::errorOf([] { findVehicle("gone.toml"); }), "gone.toml");

        saveVehicle(second);
        VERIFY_CONTAINS(test::errorOf([] { findVehicle("Van 3/4 t"); }), "give one of the files");
        trashVehicle(first.file);
        QCOMPARE(requireVehicle("Van 3/4 t").massKg, 1000);
    }

    void aVehicleOfTheFirstReleaseGetsAFileOnce() {
        QSettings settings;
        settings.setValue("vehicles/size", 1);
        settings.setValue("vehicles/1/name", "Small");
        settings.setValue("vehicles/1/mass_kg", 1077);
        trashVehicle(requireVehicle("Small").file);
        QVERIFY(listVehicles().vehicles.empty());
        QCOMPARE(settings.value("vehicles/1/mass_kg").toInt(), 1077);
    }

    void aCurveIsReadAsBenchesAndSpreadsheetsHaveIt() {
        QCOMPARE(curveOf("800\t9,4\n2000\t67\n"), "800 9.4 0|2000 67 0");
        QCOMPARE(curveOf("800 9.4 10\n2000 67 0\n"), "800 9.4 10|2000 67 0");
        QCOMPARE(curveOf("Power [hp],Engine speed [1/min]\n100,4000\n10,1000\n"), "1000 7.457 0|4000 74.57 0");
        QCOMPARE(curveOf("Drehzahl;Moment (Nm)\n1000;100\n3000;250\n"), "1000 10.472 0|3000 78.54 0");
        QCOMPARE(curveOf("n,torque_nm,p_kw,asm_pct\n1000,100,11,\n3000,250,79,5\n"), "1000 11 0|3000 79 5");
        QCOMPARE(curveOf("rpm,PS\n1000,10\n3000,100\n"), "1000 7.355 0|3000 73.55 0");
        VERIFY_CONTAINS(curveOf("n,P\nrpm,PS\n1000,10\n3000,100\n"), "head them");
        VERIFY_CONTAINS(curveOf("rpm,Torque\n1000,100\n3000,250\n"), "head them");
        VERIFY_CONTAINS(curveOf("rpm,kW gross,kW net\n1000,10,9\n3000,25,22\n"), "could be meant");
        VERIFY_CONTAINS(curveOf("rpm,kW\n1000,10\n2000,x\n3000,25\n"), "line 3");
    }
};

DYNOAID_TEST(VehicleFileTest)

} // namespace dynoaid

#include "vehicle_file_test.moc"
