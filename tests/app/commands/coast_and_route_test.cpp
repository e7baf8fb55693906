#include "core/coastdown/coast_file.h"
#include "core/record/run_reader.h"
#include "tests/support/made_coast.h"
#include "tests/support/test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace dynoaid {

class CoastAndRouteTest : public QObject {
    Q_OBJECT

    static QString logFile(const QString& name, const SpeedLog& log) {
        QString file = test::scratchPath(name);
        writeCoastLog(log, file);
        return file;
    }

private slots:
    void aLogGivesItsRoadLoadTheNextSettingAndAReport() {
        const QString log = logFile("first.csv", test::MadeCoast{test::kFirstSetting + test::kCarsLosses}.after());
        const QString pdf = test::scratchPath("coast.pdf");
        const QStringList call{"coastdown",      log,         "--mass",        "1750", "--target",
                               "200,0.35,0.032", "--setting", "100,0.07,0.032"};
        const auto outcome = test::runDynoaid(call + QStringList{"--json", "--pdf", pdf});
        QCOMPARE(outcome.exitCode, 1);
        const QJsonDocument json = QJsonDocument::fromJson(outcome.out.toUtf8());
        QCOMPARE(json["accepted"], QJsonValue(false));
        VERIFY_NEAR(json["coastdowns"][0]["gates"][11]["time_s"].toDouble(), 27.977, 0.001);
        VERIFY_NEAR(json["coastdowns"][0]["road_load"][0].toDouble(), 155.41, 0.02);
        VERIFY_NEAR(json["next_setting"][0].toDouble(), 144.59, 0.02);
        QVERIFY(test::readFile(pdf).startsWith("%PDF"));
        VERIFY_CONTAINS(test::runDynoaid(call).out, "Set the dyno to A = 144.");
        QCOMPARE(test::runDynoaid(call.first(4)).exitCode, 0);
    }

    void aVehicleGivesTheMassAndTheTarget() {
        const QString log = logFile("two.csv", test::MadeCoast().after(test::MadeCoast().after()));
        const QString car = test::writeFile(
            "car.toml",
            "name = \"Van\"\ntest_mass_kg = 1700\nrunning_order_mass_kg = 1575\nroad_load = [200, 0.35, 0.032]\n");
        const auto outcome = test::runDynoaid({"coastdown", log, "--vehicle", car});
        QCOMPARE(outcome.exitCode, 0);
        QVERIFY(outcome.out.startsWith("Accepted"));
        VERIFY_CONTAINS(outcome.out, "1748 kg");
    }

    void whatIsMissingIsBadInput() {
        const QString log = logFile("cut.csv", test::MadeCoast{.toKmh = 60}.after());
        for (const auto& [options, message] :
             {std::pair<QStringList, QString>{{}, "--mass"},
              {{"--mass", "1750"}, "It ends at 60 km/h"},
              {{"--mass", "1750", "--target", "200,0.35"}, "--target must be three"},
              {{"--mass", "1750", "--setting", "1,2,3"}, "--setting needs --target"}}) {
            const auto outcome = test::runDynoaid(QStringList{"coastdown", log} + options);
            QCOMPARE(outcome.exitCode, 2);
            VERIFY_CONTAINS(outcome.err, message);
        }
    }

    void aRunRecordsTheGradientAtTheDistanceDriven() {
        const QString hill =
            test::writeFile("hill.csv", "distance_m,speed_kmh,grade_pct\n0,50,0\n150,50,6\n300,50,6\n");
        const QString run = test::scratchPath("hill.dynorun");
        VERIFY_CONTAINS(test::runDynoaid({"profile", hill}).err, "--accel");
        VERIFY_CONTAINS(test::runDynoaid({"profile", hill, "--accel", "0"}).err, "--accel must be");
        QCOMPARE(
            test::runDynoaid({"run", "--profile", hill, "--accel", "1", "--robot", "--fast", "--out", run}).exitCode,
            0);
        QCOMPARE(test::runDynoaid({"judge", run}).exitCode, 0);
        const RunReader reader(run);
        const ChannelId grade = reader.find("grade").value_or(0), distance = reader.find("distance").value_or(0);
        double footKm = kNoValue;
        reader.forEachRow([&](const Row& row) {
            footKm = row.values[grade] == 6 ? std::fmin(footKm, row.values[distance]) : footKm;
        });
        VERIFY_NEAR(footKm, 0.150, 0.0002);
    }
};

DYNOAID_TEST(CoastAndRouteTest)

} // namespace dynoaid

#include "coast_and_route_test.moc"
