#include "core/bench/load_bench.h"
#include "core/brake/estimator/estimator.h"
#include "core/tuning/make_filter.h"
#include "tests/core/bus/rig.h"
#include "tests/support/test.h"

namespace dynoaid {
namespace {

const QByteArray kFedSpeed = "[channel.q]\nvalue = 1\nrange = [-1, 2]\nunit = 'm^2/s^2'\n"
                             "[channel.speed]\nfilter = 'classic'\ninput = 'a'\nq = 'q'\nr = 3\n";

QByteArray brakeBench(const QByteArray& poll) {
    return "[device.io]\ndriver = 'any'\npoll = '" + poll +
           "'\n[channel.wheel]\ndevice = 'io'\nunit = 'rpm'\n"
           "[channel.torque]\ndevice = 'io'\nunit = 'kN*m'\n[channel.drum]\ndevice = 'io'\nunit = 'm/s'\n"
           "[channel.slip]\nfilter = 'roller'\ninput = 'wheel'\ntorque = 'torque'\nroller = 'drum'\nradius = '300 "
           "mm'\nmass = 500\n"
           "[channel.mass]\nof = 'slip'\noutput = 'mass'\n[channel.car]\nof = 'slip'\noutput = 'speed'\nunit = 'm/s'\n";
}

} // namespace

class SensorTest : public QObject {
    Q_OBJECT

private slots:
    void filtersChainAndOfferPredictionAndDerivatives() {
        test::Rig rig("[channel.second]\nfilter = 'classic'\ninput = 'rate'\nq = 1\n[channel.first]\nfilter = "
                      "'kinematic'\ninput = 'a'\norder = 1\nq = 0.1\n"
                      "[channel.rate]\nof = 'first'\noutput = 'derivative1'\nunit = 'm/s^2'\n[channel.ahead]\nof = "
                      "'first'\noutput = 'predicted'\n");
        const auto peer = makeFilter({.kind = FilterKind::Kinematic, .q = 0.1, .order = 1});
        for (int i = 0; i < 1500; ++i) {
            rig.poll({i * 0.036, 0});
            peer->step({rig.nowS, i * 0.036});
            QCOMPARE(rig["first"], peer->estimate().value);
            QCOMPARE(rig["ahead"], peer->estimate().predicted);
        }
        VERIFY_NEAR(rig["second"], 1, 1e-3);
        QCOMPARE(rig.bench.channels[rig.id("second")].unit, "m/s^2");
    }

    void aLatencyIsMadeUpForWhateverTheTuning() {
        const QByteArray speed = "[channel.speed]\nfilter = 'predictive'\ninput = 'a'\nlatency = ";
        test::Rig rig(speed + "'150 ms'\n");
        rig.bus.setTuning({FilterKind::Classic}, rig.nowS);
        rig.bus.setTuning({}, rig.nowS);
        for (int i = 0; i <= 500; ++i)
            rig.poll({10 + i * 0.04, 0});
        VERIFY_NEAR(rig["speed"], 30 + 4 * 0.15, 0.02);
        VERIFY_CONTAINS(test::errorOf([&] { test::Rig(speed + "150\n"); }), "latency is 150 s");
    }

    void aFilterIsNotGoodWhileItsInputIsNot() {
        test::Rig rig(kFedSpeed + "[channel.ahead]\nof = 'speed'\noutput = 'predicted'\n");
        rig.poll({50, 0});
        rig.poll({kNoValue, 0});
        QCOMPARE(rig.quality("speed"), "failed");
        QCOMPARE(rig.quality("ahead"), "failed");
        QVERIFY(std::isnan(rig.bus.cursor().at(rig.nowS)));
        rig.poll({60, 0});
        QCOMPARE(rig["ahead"], 50);
    }

    void aFilterWithItsOwnPeriodPredictsBetweenSamplesUntilTheyStop() {
        test::Rig rig("[channel.fast]\nfilter = 'kinematic'\ninput = 'a'\norder = 1\nq = 1\nperiod = '2 ms'\n");
        int ticks = 0;
        for (int i = 0; i < 1000; ++i) {
            for (; rig.bus.nextTickS() < rig.nowS + 0.009; ++ticks)
                QVERIFY(rig.bus.tick(rig.bus.nextTickS(), {}));
            rig.poll({i * 0.1, 0});
        }
        QVERIFY(ticks >= 4 * 999);
        const double before = rig["fast"];
        while (rig.bus.nextTickS() < rig.nowS + 0.101)
            rig.bus.tick(rig.bus.nextTickS(), {});
        VERIFY_NEAR(rig["fast"] - before, 1, 0.05);
        rig.bus.tick(rig.nowS + 0.3, {});
        QCOMPARE(rig.quality("fast"), "stale");
    }

    void aChannelFeedsQInItsOwnUnit() {
        test::Rig rig(kFedSpeed);
        rig.poll({50, 0});
        QCOMPARE(rig.bus.estimate().q, 12.96);
        rig.bus.set(rig.id("q"), -1, rig.nowS);
        rig.poll({50, 0});
        QCOMPARE(rig.quality("speed"), "invalid");
        rig.bus.set(rig.id("q"), 2, rig.nowS);
        QCOMPARE(rig.bus.tuning().value().q.value(), 25.92);
    }

    void tuningMovesTheSettingAndAChangeOfFilterDoesNotJump() {
        test::Rig rig(kFedSpeed);
        rig.poll({50, 0});
        rig.bus.setTuning({FilterKind::Classic, 6.48, 1e6}, rig.nowS);
        QCOMPARE(rig["q"], 0.5);
        rig.bus.setTuning({FilterKind::Kinematic, {}, 1e6}, rig.nowS);
        rig.poll({90, 0});
        VERIFY_NEAR(rig["speed"], 50, 0.01);
        QVERIFY(!rig.bus.tuning().value().q);
    }

    void theQuarterCarGetsItsInputsInItsOwnUnits() {
        test::Rig rig(parseBench(brakeBench("5 ms"), "x"));
        const auto peer = makeEstimator({.car = {.massKg = 500, .radiusM = 0.3}});
        for (int i = 0; i < 200; ++i) {
            const double carMps = 30 - 0.05 * i, wheelRadS = 0.95 * carMps / 0.3;
            rig.poll({wheelRadS * 30 / M_PI, 0.8, carMps});
            peer->step({rig.nowS, wheelRadS, 800, carMps * 3.6});
            if (i == 0)
                QCOMPARE(rig.quality("mass"), "missing");
        }
        VERIFY_NEAR(rig["slip"], peer->estimate().slip, 1e-6);
        VERIFY_NEAR(rig["mass"], peer->estimate().massKg, 1e-3);
        VERIFY_NEAR(rig["car"], 20.05, 0.1);
        rig.poll({600, kNoValue, 20});
        QCOMPARE(rig.quality("slip"), "failed");
        VERIFY_CONTAINS(test::errorOf([] { parseBench(brakeBench("1 s"), "x"); }), "Shorten the \"poll\"");
    }
};

DYNOAID_TEST(SensorTest)

} // namespace dynoaid

#include "sensor_test.moc"
