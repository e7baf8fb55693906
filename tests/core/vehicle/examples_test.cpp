#include "core/profile/gear_cues.h"
#include "core/profile/library.h"
#include "core/vehicle/vehicle_file.h"
#include "core/vehicle/vehicle_folder.h"
#include "tests/support/test.h"

#include <QDir>

namespace dynoaid {

class ExampleVehiclesTest : public QObject {
    Q_OBJECT

private slots:
    void eachDrivesItsTestWithoutAWarning_data() {
        QTest::addColumn<QString>("test");
        QTest::addColumn<bool>("geared");
        QTest::newRow("example-automatic-car") << "wltc" << false;
        QTest::newRow("example-battery-car") << "wltp-range-short" << false;
        QTest::newRow("example-manual-van") << "wltc" << true;
        QTest::newRow("example-motorcycle") << "wmtc-class-3-2" << true;
    }
    void eachDrivesItsTestWithoutAWarning() {
        QFETCH(QString, test);
        QFETCH(bool, geared);
        const Profile profile = loadProfile(test, {}, {requireVehicle(QTest::currentDataTag())});
        QCOMPARE(profile.warnings, QStringList());
        QCOMPARE(cuesGears(profile), geared);
    }

    void theFilesAreThoseThatAreBuiltInAndSayThatTheyAreExamples() {
        const QFileInfoList files = QDir(test::sourcePath("resources/vehicles")).entryInfoList(QDir::Files, QDir::Name);
        const std::vector<Vehicle> examples = exampleVehicles();
        QCOMPARE(examples.size(), 4);
        QCOMPARE(files.size(), 4);
        for (size_t i = 0; i < examples.size(); ++i) {
            QCOMPARE(vehicleToToml(examples[i]), vehicleToToml(loadVehicle(files[qsizetype(i)].filePath())));
            QVERIFY(examples[i].name.startsWith("Example ") && examples[i].file.isEmpty());
        }
    }
};

DYNOAID_TEST(ExampleVehiclesTest)

} // namespace dynoaid

#include "examples_test.moc"
