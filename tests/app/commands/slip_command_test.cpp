#include "core/table/read_table.h"
#include "tests/support/test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace dynoaid {

class SlipCommandTest : public QObject {
    Q_OBJECT

    static QJsonObject summary(const QStringList& arguments) {
        return QJsonDocument::fromJson(test::runDynoaid(QStringList{"slip", "--json"} + arguments).out.toUtf8())
            .object();
    }

private slots:
    void aReportIsWrittenWithoutADisplayAndNeverOverTheInput() {
        const QString table = test::scratchPath("in.csv"), report = test::scratchPath("stop.pdf");
        QCOMPARE(test::runDynoaid({"slip", "--csv", table, "--pdf", report}).exitCode, 0);
        QVERIFY(test::readFile(report).startsWith("%PDF"));
        QCOMPARE(test::runDynoaid({"slip", table, "--pdf", table}).exitCode, 2);
        QVERIFY(test::readFile(table).startsWith("time_s"));
    }

    void aSimulatedStopIsWrittenAndCanBeEstimatedAgain() {
        const QString file = test::scratchPath("stop.csv");
        const QJsonObject simulated = summary({"--road", "wet", "--mass", "550", "--csv", file});
        VERIFY_NEAR(simulated["mass_kg"].toDouble(), 550, 3);
        VERIFY_NEAR(simulated["stops"][0]["locked_distance_m"].toDouble(), 82, 0.1);
        const Table table = readTable(file);
        QCOMPARE(table.filledNumbers(table.require("speed_kmh")).back(), 0.0);
        VERIFY_NEAR(table.filledNumbers(table.require("est_mass_kg")).back(), 550, 3);

        VERIFY_NEAR(summary({file})["mass_kg"].toDouble(), 550, 3);
        const QJsonObject published = summary({file, "--estimator", "published"});
        QVERIFY(published["diverged"].toBool() && published["mass_kg"].isNull());
    }

    void aMassThatWasNotSeenIsNotReported() {
        const QString file = test::writeFile("rolling.csv", "time_s,wheel_rad_s,brake_torque_nm,roller_kmh\n"
                                                            "0,93.75,0,108\n0.005,93.75,0,108\n");
        VERIFY_CONTAINS(test::runDynoaid({"slip", file}).out, "Mass: not seen (no braking yet)");
    }

    void aDivergenceIsToldEvenWhenTheTableTakesStandardOutput() {
        const auto outcome = test::runDynoaid({"slip", "--estimator", "published", "--mass", "550", "--csv", "-"});
        QVERIFY(outcome.out.startsWith("time_s,est_wheel_rad_s,est_speed_kmh,est_slip,est_friction,est_mass_kg,"));
        VERIFY_CONTAINS(outcome.out, ",diverged,");
        VERIFY_CONTAINS(outcome.err, "diverged");
    }

    void badOptionsAreRefusedByName() {
        for (const QString call : {"--mass 0", "--mass 1e9", "--assumed-mass -1", "--radius 0", "--radius 320",
                                   "--v0 -3", "--set-point 2", "--road ice", "--estimator best", "--q nan"}) {
            const auto outcome = test::runDynoaid(("slip " + call).split(' '));
            QCOMPARE(outcome.exitCode, 2);
            VERIFY_CONTAINS(outcome.err, call.section(' ', 0, 0) + " must");
        }
    }
};

DYNOAID_TEST(SlipCommandTest)

} // namespace dynoaid

#include "slip_command_test.moc"
