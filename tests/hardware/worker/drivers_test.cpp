#include "core/bench/load_bench.h"
#include "hardware/api/section_keys.h"
#include "hardware/worker/poller.h"
#include "hardware/worker/worker.h"
#include "tests/support/test.h"

#include <QPluginLoader>

namespace dynoaid {

class DriversTest : public QObject {
    Q_OBJECT

    static Bench constantBench(const QString& build) {
        qputenv("DYNOAID_PLUGIN_PATH", test::builtPath("tests/" + build).toUtf8());
        return parseBench("[device.box]\ndriver = 'constant'\n[channel.a]\ndevice = 'box'\nlevel = 3\n"
                          "[channel.b]\ndevice = 'box'\nlevel = 4\nscale = 2\n",
                          "bench.toml");
    }

private slots:
    void aPluginForVersionOneLoadsAsBuiltThenAndAsBuiltNow() {
        for (const auto& [build, identifier] :
             {std::pair{"plugin_then", "dynoaid.Driver/1"}, std::pair{"plugin_now", DYNOAID_DRIVER_IID}}) {
            const QPluginLoader file(test::builtPath(QString("tests/%1/lib%1.so").arg(build)));
            QCOMPARE(file.metaData()["IID"].toString(), identifier);
            Worker worker(constantBench(build));
            worker.start();
            QCOMPARE(worker.request(1).get().value, 8);
            QVERIFY(file.isLoaded());
            QCOMPARE(worker.status().devices[0].address, "box");
        }
    }

    void someInputsAreDeliveredWhileTheOthersKeepTheirSamples() {
        const Bench bench = constantBench("plugin_now");
        Station station(bench, [](auto&&...) {});
        Drivers drivers;
        Poller host(bench, 0, drivers, station, [] {});
        const double firstS = host.nowS();
        host.deliverSome(firstS, std::array{InputReading{1, {5, Quality::Good}}});
        QCOMPARE(station.bus().samples()[0].quality, Quality::Missing);
        host.deliverSome(firstS - 1, std::array{InputReading{0, {7, Quality::Good}}});
        QCOMPARE(station.bus().samples()[0].value, 7);
        QCOMPARE(station.bus().samples()[0].timeS, firstS);
        QCOMPARE(station.bus().samples()[1].value, 10);
        host.deliverSome(firstS, std::array{InputReading{2, {7, Quality::Good}}});
        VERIFY_CONTAINS(host.status().fault, "does not have");
    }

    void aFileIsFoundFromTheBenchsFolder() {
        const Section keys{.file = "/lab/cell 1/bench.toml", .values = {{"near", "car.dbc"}, {"far", "/cars/van.dbc"}}};
        QCOMPARE(SectionKeys(keys).path("near"), "/lab/cell 1/car.dbc");
        QCOMPARE(SectionKeys(keys).path("far"), "/cars/van.dbc");
    }
};

DYNOAID_TEST(DriversTest)

} // namespace dynoaid

#include "drivers_test.moc"
