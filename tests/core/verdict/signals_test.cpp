#include "tests/core/verdict/logs.h"

#include <numbers>
#include <random>

namespace dynoaid {

class SignalsTest : public QObject {
    Q_OBJECT

    using ByTime = std::function<double(double)>;

    /// 5 km/h too slow from 20 to 40 s.
    static Verdict slowWith(const ByTime& throttlePct) {
        SpeedLog log = test::logOf(
            test::plateau(), [](double timeS) { return -std::clamp(std::min(timeS - 17, 43 - timeS), 0.0, 5.0); });
        for (const double timeS : log.timeS)
            log.throttlePct.push_back(throttlePct(timeS));
        return test::verdictOn(log, test::plateau(), "epa");
    }

    static double floored(double timeS) { return timeS > 16 && timeS < 44 ? 100 : 20; }

    /// At 100 Hz, with noise of 0.5 km/h that fades over `fadesS`, and a new value every `every` polls.
    static SpeedLog noisy(const SpeedLog& truth, double fadesS, size_t every, unsigned seed) {
        std::mt19937 random(test::seed(seed));
        std::normal_distribution<double> white(0, 0.5);
        const double kept = fadesS > 0 ? std::exp(-0.01 / fadesS) : 0;
        SpeedLog log = truth;
        double noiseKmh = 0;
        for (size_t row = 0; row < log.rawKmh.size(); ++row) {
            noiseKmh = kept * noiseKmh + std::sqrt(1 - kept * kept) * white(random);
            log.rawKmh[row] = row % every == 0 ? truth.rawKmh[row] + noiseKmh : log.rawKmh[row - 1];
        }
        return log;
    }

    const Profile wltc_ = loadProfile("wltc-3b");

    SpeedLog wavering(double sizeKmh) const {
        return test::logOf(
            wltc_,
            [&](double timeS) {
                return std::min(wltc_.speedAt(timeS) / 15, 1.0) * sizeKmh * std::sin(0.6 * std::numbers::pi * timeS);
            },
            100);
    }

private slots:
    void aFlooredPedalKeepsItsExcuse() {
        const Verdict plain = slowWith(floored);
        QVERIFY(plain.valid() && plain.excused == 1);
        VERIFY_NEAR(plain.excusedS, 19.5, 0.2);
        QVERIFY(slowWith([](double timeS) { return floored(timeS) - 3 + 2.5 * std::sin(7 * timeS); }).valid());
        QCOMPARE(slowWith([](double timeS) { return floored(timeS) + test::offBy(-100, 30, 1)(timeS); }).counted, 0);
    }

    void aLongLiftOrABlippedPedalExcusesNothing() {
        QCOMPARE(slowWith([](double timeS) { return floored(timeS) + test::offBy(-100, 30, 1.1)(timeS); }).counted, 1);
        QVERIFY(slowWith([](double timeS) { return std::fmod(timeS + 0.01, 1) < 0.1 ? floored(timeS) : 30; }).outsideS >
                15);
    }

    void aPedalThatCannotBeBelievedAnywhereExcusesNothingAndIsNamed() {
        for (const auto& [throttlePct, named] : std::initializer_list<std::pair<ByTime, const char*>>{
                 {[](double) { return 100; }, "while the vehicle stands"},
                 {[](double timeS) { return timeS > 16 ? 100 : 20; }, "while the vehicle brakes"},
                 {[](double timeS) { return floored(timeS) * 2.55; }, "outside its range"},
                 {[](double timeS) { return timeS > 57 ? -25 : floored(timeS); }, "outside its range"}}) {
            const Verdict verdict = slowWith(throttlePct);
            QVERIFY(!verdict.valid() && verdict.excused == 0);
            VERIFY_CONTAINS(warningsOf(verdict).join(' '), named);
        }
    }

    void aSlowPedalHoldsUntilItsNextValueIsOverdue() {
        HeldValue pedal;
        pedal.at(0, 10);
        pedal.at(1, 100);
        QCOMPARE(pedal.at(3.4, kNoValue), 100);
        QVERIFY(std::isnan(pedal.at(3.6, kNoValue)));
    }

    void noiseOfAnyColourNeitherFailsAGoodDriverNorHidesABadOne() {
        const SpeedLog steady = wavering(0), unsteady = wavering(0.5);
        const double unsteadyIwr = test::verdictOn(unsteady, wltc_).metrics.iwr;
        unsigned seed = 0;
        for (const auto& [fadesS, every] : {std::pair{0.02, 1}, {0.045, 1}, {0.1, 1}, {0, 10}}) {
            const Verdict good = test::verdictOn(noisy(steady, fadesS, every, ++seed), wltc_, "wltp");
            const Verdict bad = test::verdictOn(noisy(unsteady, fadesS, every, ++seed), wltc_, "wltp");
            QVERIFY2(good.valid() && !bad.valid(), qPrintable(reasonsOf(good).join(' ')));
            VERIFY_NEAR(good.metrics.iwr, 0, std::min(good.cycles[0].iwrUncertainty, 1.5));
            VERIFY_NEAR(bad.metrics.iwr, unsteadyIwr, bad.cycles[0].iwrUncertainty);
        }
    }

    void aFigureThatNoiseLeavesTooCloseToCallGetsAWarning() {
        VERIFY_CONTAINS(warningsOf(test::verdictOn(noisy(wavering(0.27), 0.045, 1, 1), wltc_, "wltp")).join(' '),
                        "too large to call");
        QCOMPARE(warningsOf(test::verdictOn(wavering(0.25), wltc_, "wltp")), QStringList());
    }

    void theFirstSecondsOfAGoodTachoAreNotTakenForMoreNoiseByChance() {
        const Profile steady = profileFromText("time_s,speed_kmh\n0,50\n20,50\n", "steady");
        const SpeedLog truth = test::logOf(steady, {}, 100);
        for (unsigned seed = 0; seed < 300; ++seed) {
            const SignalFacts white = test::verdictOn(noisy(truth, 0, 1, seed), steady).signal;
            QVERIFY2(white.bandMeanS == 0, qPrintable(QString::number(seed)));
            VERIFY_NEAR(white.noiseKmh, 0.5, 0.07);
        }
        for (unsigned seed = 0; seed < 20; ++seed)
            QVERIFY(test::verdictOn(noisy(truth, 0.045, 1, seed), steady).signal.bandMeanS > 0);
    }

    void onARouteTheHillThatSlowsAFlooredVehicleIsWhereItReallyIs() {
        const Profile route = loadProfile(
            test::writeFile("wall.csv", "distance_m,speed_kmh,grade_pct\n0,72,0\n400,72,15\n460,72,0\n2000,72,0\n"), {},
            {.accelMps2 = 2});
        // It makes 36 km/h, so it comes to the hill at 42.5 s, and the trace at 25 s.
        const auto doubted = [&](double slowsAtS) {
            SpeedLog log = test::logOf(route, [&](double timeS) {
                return std::min(36 - 4 * std::clamp(timeS - slowsAtS, 0.0, 4.0) - route.speedAt(timeS), 0.0);
            });
            for (const double timeS : log.timeS)
                log.throttlePct.push_back(timeS > 4 && timeS < 60 ? 100 : 20);
            return warningsOf(test::verdictOn(log, route)).join(' ').contains("while the vehicle brakes");
        };
        QVERIFY(!doubted(43));
        QVERIFY(doubted(24.5));
    }

    void noStandardCycleIsTakenForNoise() {
        for (const Cycle& cycle : builtInCycles())
            QVERIFY2(test::verdictOn(test::logOf(profileOf(cycle)), profileOf(cycle)).signal.noiseKmh == 0,
                     qPrintable(cycle.name));
    }
};

DYNOAID_TEST(SignalsTest)

} // namespace dynoaid

#include "signals_test.moc"
