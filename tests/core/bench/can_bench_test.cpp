#include "core/analysis/speed_source.h"
#include "core/bench/can_bench.h"
#include "core/bench/load_bench.h"
#include "core/bus/car_speed.h"
#include "core/verdict/finding_text.h"
#include "tests/support/test.h"

namespace dynoaid {
namespace {

CanSetup exampleCanSetup() {
    return {{kSlcan, "/dev/my \"port\"", 250'000, true},
            "C:\\car.dbc",
            {{{"Motion.Speed", "mph", 1, 0.6, 23}, {}, {"Pedals.Bar", "%", 100.0 / 3}}}};
}

} // namespace

class CanBenchTest : public QObject {
    Q_OBJECT

private slots:
    void theCanPartComesBackAsItWasWritten() {
        const QString text = withCanPart({}, exampleCanSetup(), "bench.toml");
        const CanSetup read = canSetupIn(text, {}).value();
        QVERIFY(read.adapter == exampleCanSetup().adapter);
        QCOMPARE(read.dbc, "C:\\car.dbc");
        QCOMPARE(read.picks[0].source, 23);
        QVERIFY(!canPartWasEdited(text) && !canPartWasEdited(text + "[channel.mine]\nvalue = 1\n"));
        QVERIFY(canPartWasEdited(QString(text).replace("source = 23", "source = 23\noffset = 1")));
        QVERIFY(canPartWasEdited(QString(text).replace("source = 23", "source =")));
    }

    void itLeavesTheRestOfTheBenchAndItsChannelsAlone() {
        const QString rest = test::readFile(test::sourcePath("resources/benches/wago.toml")),
                      later = "[channel.mine]\nvalue = 1\n";
        CanSetup setup = exampleCanSetup();
        QString text = withCanPart(rest, setup, {}) + later;
        setup.picks[3].signal = "Battery.Amps";
        text = withCanPart(text, setup, {});
        QCOMPARE(withoutCanPart(text), rest + later);
        const Bench bench = parseBench(text.toUtf8(), {});
        QVERIFY(bench.find("car_speed") && bench.find("car_brake") && bench.find("battery_current"));
        QCOMPARE(carSpeedSignals(bench), QStringList());
    }

    void itAddsToADeviceThatWasWrittenByHand() {
        const QString rest = test::readFile(test::sourcePath("resources/benches/can.toml"));
        CanSetup setup = canSetupIn(rest, {}).value();
        setup.picks[0].signal = "Motion.VehicleSpeed";
        QCOMPARE(parseBench(withCanPart(rest, setup, {}).toUtf8(), {}).devices.size(), 1);
        setup.adapter.interface = "/dev/other";
        QCOMPARE(parseBench(withCanPart(rest, setup, {}).toUtf8(), {}).devices.at(1).name, "car_bus");
    }

    void aSpeedThatRestsOnTheCarIsAFindingUnlessItIsTheRollers() {
        RunInfo run{.benchText =
                        "[device.car]\ndriver = 'can'\n[channel.raw_speed]\nformula = 'left * 1.01'\nunit = 'km/h'\n"
                        "[channel.left]\ndevice = 'car'\nsignal = 'VXFL'\nunit = 'km/h'\n"};
        const Finding finding = speedSourceFinding(run).value();
        QVERIFY(!finding.voids());
        VERIFY_CONTAINS(sentenceOf(finding), "car's own speed (VXFL");
        run.benchText += "speed_of = 'roller'";
        QVERIFY(!speedSourceFinding(run));
    }
};

DYNOAID_TEST(CanBenchTest)

} // namespace dynoaid

#include "can_bench_test.moc"
