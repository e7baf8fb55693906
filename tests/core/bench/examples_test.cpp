#include "core/bench/load_bench.h"
#include "tests/core/bus/rig.h"
#include "tests/support/test.h"

namespace dynoaid {
namespace {

Bench exampleBench(const QString& name) {
    return loadBench(test::sourcePath("resources/benches/" + name + ".toml"));
}

} // namespace

class ExamplesTest : public QObject {
    Q_OBJECT

private slots:
    void theWagoRigReadsSpeedAndPedals() {
        test::Rig rig(exampleBench("wago"));
        rig.poll({10000, 8192, 32767});
        VERIFY_NEAR(rig.point().rawKmh, 34.5 * (3.05185 + 0.0433363), 1e-9);
        VERIFY_NEAR(rig.point().throttlePct, 25, 0.001);
        VERIFY_NEAR(rig.point().brakePct, 100, 0.001);
    }

    void thePublishedJoystickDrivesTheMotorForwardsOnly() {
        for (const char* name : {"published", "published-formulas"}) {
            test::Rig rig(exampleBench(name));
            rig.bus.setArmed(true);
            for (const auto& [stick, volts] : {std::pair{0.0, 0.0}, {32767, 0}, {49151, 5}, {65535, 10}}) {
                rig.poll({stick}, 1);
                VERIFY_NEAR(rig["motor"], volts, 1e-9);
                VERIFY_NEAR(rig.outputs()[0], volts * 3276.7, 0.1);
            }
        }
    }

    void theFormulasAreTheClassicFilter() {
        test::Rig filter(exampleBench("published")), formulas(exampleBench("published-formulas"));
        for (int i = 0; i < 500; ++i) {
            for (test::Rig* rig : {&filter, &formulas}) {
                if (i == 250)
                    rig->bus.set(rig->id("process_noise"), 1e-4, rig->nowS);
                rig->poll({40000}, 1);
                rig->poll({-142 + 20 * i + 50 * std::sin(i)}); // From rest, where the formulas start.
            }
            VERIFY_NEAR(formulas["speed"], filter["speed"], 1e-6);
        }
    }

    void theTestCellCountsPulsesAndFollowsTheRun() {
        test::Rig rig(exampleBench("test-cell"));
        rig.bus.setArmed(true);
        rig.run = {.phase = 1, .gradePct = 2.5, .running = true};
        for (int i = 0; i < 500; ++i)
            rig.poll({double(i * 200 % 65536)});
        VERIFY_NEAR(rig["raw_speed"], 20000.0 / 3600 * 2 * M_PI * 0.299 * 3.6, 1e-6);
        VERIFY_NEAR(rig["acceleration"], 0, 1e-6);
        VERIFY_NEAR(rig["fan"], 1 + rig["raw_speed"] * 4 / 50, 1e-6);
        QCOMPARE(rig.outputs()[1], 250);
        QCOMPARE(rig.outputs()[2], 1);
        rig.run.phase = 2;
        rig.poll({21.5}, 1);
        QCOMPARE(rig["air_temperature"], 21.5);
        QCOMPARE(rig.outputs()[2], 0);
    }
};

DYNOAID_TEST(ExamplesTest)

} // namespace dynoaid

#include "examples_test.moc"
