#include "core/bench/load_bench.h"
#include "core/bus/pulse_counter.h"
#include "tests/core/bus/rig.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

namespace dynoaid {
namespace {

const QByteArray kSlowDevice =
    "[device.slow]\ndriver = 'any'\npoll = '1 s'\n[channel.c]\ndevice = 'slow'\nunit = 'V'\n";
const QByteArray kSumOfB = "[channel.sum]\nformula = 'delay(sum) + b'\ninitial = 100\nunit = 'V'\n";

QByteArray motorSending(const QByteArray& formula) {
    return "[channel.motor]\ndevice = 'io'\nunit = 'V'\nscale = 0.5\noffset = 1\nsafe = -1\nsend = '" + formula + "'\n";
}

} // namespace

class BusTest : public QObject {
    Q_OBJECT

private slots:
    void formulasFollowWhatTheyNameWhateverTheirOrder() {
        test::Rig rig("scale = 2\noffset = 1\n[channel.y]\nformula = 'x * 2'\nunit = 'mV'\n[channel.x]\nformula = 'b + "
                      "1[V]'\nunit = 'V'\n");
        QCOMPARE(rig.quality("y"), "missing");
        rig.poll({0, 3});
        QCOMPARE(rig["y"], 16000);
        QCOMPARE(rig.bus.samples()[rig.id("y")].timeS, rig.nowS);
    }

    void aLoopRecoversWithTheNextGoodSample() {
        test::Rig rig(kSumOfB + "[channel.inverse]\nformula = '1[V] / b'\n");
        rig.poll({0, 1});
        rig.poll({0, kNoValue});
        QCOMPARE(rig.quality("sum"), "failed");
        QVERIFY(std::isnan(rig["sum"]));
        rig.poll({0, 0});
        QCOMPARE(rig.quality("inverse"), "invalid");
        rig.poll({0, 2});
        QCOMPARE(rig["sum"], 103);
        QCOMPARE(rig["inverse"], 0.5);
    }

    void onlyANewSampleTriggers() {
        test::Rig rig(kSlowDevice + kSumOfB + "[channel.paced]\nformula = 'b + c'\non = 'c'\nunit = 'V'\n");
        rig.poll({0, 1});
        rig.poll({10}, 1);
        QVERIFY(!rig.bus.fresh(rig.id("sum")));
        rig.bus.deliver(0, rig.nowS, std::vector<Reading>(2), {});
        QCOMPARE(rig["sum"], 101);
        rig.poll({0, 2});
        QCOMPARE(rig["paced"], 11);
        rig.poll({0, kNoValue});
        QCOMPARE(rig.quality("paced"), "failed");
    }

    void aSilentDeviceGoesStaleWithAllThatDependsOnIt() {
        test::Rig rig(kSlowDevice + kSumOfB);
        rig.poll({1}, 1);
        rig.poll({0, 1});
        QCOMPARE(rig.bus.nextTickS(), rig.nowS + 0.25);
        QVERIFY(!rig.bus.tick(rig.nowS + 0.24, {}));
        QVERIFY(rig.bus.tick(rig.nowS + 0.25, {}));
        QCOMPARE(rig.quality("sum"), "stale");
        QCOMPARE(rig.quality("c"), "good");
        QCOMPARE(rig.bus.nextTickS(), rig.nowS - 0.01 + 3);
    }

    void aSettingMovesWithinItsRangeAndItsFormulasFollow() {
        test::Rig rig("[channel.k]\nvalue = 1\nrange = [0, 5]\n[channel.twice]\nformula = '2 * k'\n");
        rig.poll({0, 0});
        QCOMPARE(rig["twice"], 2);
        rig.bus.set(rig.id("k"), 4, rig.nowS);
        rig.poll({0, 0});
        rig.poll({0, 0});
        QCOMPARE(rig["twice"], 8);
        QVERIFY(rig.bus.fresh(rig.id("twice")));
        VERIFY_CONTAINS(test::errorOf([&] { rig.bus.set(rig.id("k"), 6, 0); }), "range is 0 to 5");
        VERIFY_CONTAINS(test::errorOf([&] { rig.bus.set(rig.id("k"), kNoValue, 0); }), "finite");
        VERIFY_CONTAINS(test::errorOf([&] { rig.bus.set(rig.id("a"), 1, 0); }), "cannot be set");
    }

    void aBenchWithoutDevicesKeepsItsOwnPace() {
        test::Rig rig(parseBench("[channel.x]\nformula = '2 * 3'", "x"));
        QVERIFY(rig.bus.tick(5, {}));
        QCOMPARE(rig["x"], 6);
        QCOMPARE(rig.bus.nextTickS(), 5.01);
    }

    void anOutputIsSafeUnlessArmedAndFed() {
        test::Rig rig(motorSending("b") + "range = [0, 9]\n");
        QCOMPARE(rig.bus.starvedOutput(), rig.id("motor"));
        rig.poll({0, 5});
        QVERIFY(!rig.bus.starvedOutput());
        QCOMPARE(rig.outputs()[0], -4);
        rig.bus.setArmed(true);
        QCOMPARE(rig.outputs()[0], 8);
        rig.poll({0, 50});
        QCOMPARE(rig["motor"], 9);
        rig.poll({0, kNoValue});
        QCOMPARE(rig.outputs()[0], -4);
        rig.poll({0, 5});
        rig.bus.setArmed(false);
        QCOMPARE(rig["motor"], -1);
    }

    void delayDoesNotHideADeadInputFromAnOutput() {
        test::Rig rig(motorSending("late") + "[channel.late]\nformula = 'delay(b)'\non = 'a'\nunit = 'V'\n");
        rig.bus.setArmed(true);
        rig.poll({0, 5});
        rig.poll({0, 6});
        QCOMPARE(rig["motor"], 5);
        rig.poll({0, kNoValue});
        QCOMPARE(rig["late"], 6);
        QCOMPARE(rig.bus.starvedOutput(), rig.id("motor"));
        QCOMPARE(rig["motor"], -1);
    }

    void theScreensGetTheirOwnUnits() {
        test::Rig rig("[channel.raw_speed]\nformula = 'a'\nunit = 'mph'\n[channel.speed]\nfilter = 'classic'\ninput = "
                      "'raw_speed'\n"
                      "[channel.throttle]\nformula = 'b / 10[V]'\n");
        rig.poll({80, 2.5});
        const DrivePoint drive = rig.point();
        QCOMPARE(drive.rawKmh, 80.0);
        QCOMPARE(rig.bus.estimate().value, 80.0);
        QCOMPARE(rig.bus.cursor().at(rig.nowS), 80.0);
        QCOMPARE(drive.throttlePct, 25.0);
        QVERIFY(std::isnan(drive.brakePct));
    }

    void aCounterGivesNoRateAcrossAFailedReadOrAReset() {
        test::Rig rig("type = 'uint16'\ncounter = true\nscale = 0.001\n");
        const std::vector<std::pair<double, QString>> polls{{65400, "missing"},   {65500, "good"},   {64, "good"},
                                                            {kNoValue, "failed"}, {60000, "failed"}, {60100, "good"},
                                                            {0, "invalid"},       {100, "good"},     {200, "good"},
                                                            {0, "invalid"},       {100, "good"}};
        for (const auto& [count, quality] : polls) {
            rig.poll({0, count});
            QCOMPARE(rig.quality("b"), quality);
            if (quality == "good")
                VERIFY_NEAR(rig["b"], 10, 1e-6);
        }
    }

    void aCountersWindowAveragesItsSteps() {
        test::Rig rig("counter = true\nbits = 12\nwindow = '40 ms'\n");
        for (const double count : {0, 9, 9, 10, 10, 11})
            rig.poll({0, count});
        VERIFY_NEAR(rig["b"], 50, 1e-6);
    }

    void aSteadyRateSurvivesEveryWrapInEitherDirection() {
        QVERIFY(rc::check([] {
            const int bits = *rc::gen::element(8, 16, 24, 32);
            const qint64 modulus = qint64(1) << bits, lowest = *rc::gen::element<qint64>(0, -modulus / 2);
            const qint64 step = *rc::gen::inRange(1, 100) * (modulus / 256) * *rc::gen::element(-1, 1);
            PulseCounter counter(bits, *rc::gen::inRange(1, 5));
            for (int i = 0; i < 300; ++i) {
                const Reading rate = counter.rate(double(((i * step) & (modulus - 1)) + lowest), i);
                RC_ASSERT(rate.value == double(step) || (i < 2 && rate.quality != Quality::Good));
            }
        }));
    }
};

DYNOAID_TEST(BusTest)

} // namespace dynoaid

#include "bus_test.moc"
