#include "core/bench/load_bench.h"
#include "core/brake/brake_channels.h"
#include "core/bus/bus.h"
#include "core/sim/brake_rig.h"
#include "tests/support/test.h"

namespace dynoaid {

class BrakeBenchTest : public QObject {
    Q_OBJECT

private slots:
    void theExampleBenchGivesSlipFrictionAndMassFromTheRigsCounts() {
        const Bench bench = loadBench(test::sourcePath("resources/benches/brake-test.toml"));
        QCOMPARE(test::errorOf([&] { BrakeChannels{bench.channels}; }), QString());
        const QMap<QString, double (*)(const BrakeRig&)> counts{
            {"wheel", [](const BrakeRig& rig) { return rig.wheelRadS() / 0.01; }},
            {"brake_torque", [](const BrakeRig& rig) { return rig.brakeTorqueNm() / 0.2; }},
            {"roller", [](const BrakeRig& rig) { return rig.rollerKmh() / 0.01; }}};
        Bus bus(bench);
        BrakeRig rig(1);
        double timeS = 0;
        const auto pollUntil = [&](double endS) {
            while (timeS < endS) {
                rig.advance(kBrakeStepS);
                std::vector<Reading> readings;
                for (const Port& port : bench.devices.at(0).inputs)
                    readings.push_back({std::round(counts[bench.channels[port.channel].name](rig)), Quality::Good});
                bus.deliver(0, timeS += kBrakeStepS, readings, {});
            }
        };
        const auto sample = [&](const QString& name) { return bus.samples()[bench.find(name).value_or(0)]; };

        pollUntil(2);
        QVERIFY(sample("slip").good() && !sample("mass").good());
        pollUntil(4);
        VERIFY_NEAR(sample("mass").value, BrakeRig::kMassKg, 10);
        for (const QString prefix : {"", "published_"}) {
            VERIFY_NEAR(sample(prefix + "slip").value, rig.truth().slip(), 0.05);
            VERIFY_NEAR(sample(prefix + "friction").value, rig.truth().friction(), 0.2);
            QCOMPARE(sample(prefix + "diverged").value, 0.0);
        }
    }
};

DYNOAID_TEST(BrakeBenchTest)

} // namespace dynoaid

#include "brake_bench_test.moc"
