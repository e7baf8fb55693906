#include "core/brake/estimator/outputs.h"
#include "core/sim/brake_rig.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

namespace dynoaid {
namespace {

/// A wheel under given torques, and an estimator that watches it.
struct WatchedWheel {
    explicit WatchedWheel(double massKg, const Road& road = kDryRoad, const EstimatorSettings& settings = {},
                          std::uint64_t seed = 1)
        : wheel({massKg}, road, 30), sensors(seed), estimator(makeEstimator(settings)) {}

    void step(double brakeNm, double driveNm = 0) {
        wheel.advance(kBrakeStepS, brakeNm, driveNm);
        BrakeSample sample = sensors.read(timeS += kBrakeStepS, wheel);
        spoil(sample);
        estimator->step(sample);
        squares += std::pow(estimate().speedKmh / kKmhPerMps - wheel.speedMps(), 2);
        flagged = flagged || estimate().status != EstimateStatus::Good;
    }
    void run(double seconds, double brakeNm, double driveNm = 0) {
        for (int i = 0; i < std::lround(seconds / kBrakeStepS); ++i)
            step(brakeNm, driveNm);
    }
    const QuarterCarEstimate& estimate() const { return estimator->estimate(); }
    double speedErrorMps() const { return std::sqrt(squares * kBrakeStepS / timeS); }

    BrakedWheel wheel;
    BrakeSensors sensors;
    std::unique_ptr<QuarterCarEstimator> estimator;
    std::function<void(BrakeSample&)> spoil = [](BrakeSample&) {};
    double timeS = 0;
    double squares = 0;
    bool flagged = false;
};

constexpr EstimatorSettings kPublishedSettings{.kind = EstimatorKind::Published};

} // namespace

class EstimatorTest : public QObject {
    Q_OBJECT

private slots:
    void rollerFindsMassAndSpeedOnEveryRoad() {
        const std::array<double (*)(double), 3> shapes{[](double) { return 0.4; },
                                                       [](double t) { return 0.6 + 0.2 * std::sin(7 * t); },
                                                       [](double t) { return std::fmod(t, 0.9) < 0.4 ? 0.8 : 0; }};
        std::uint64_t seed = test::seed(0);
        for (const Road& road : kRoads)
            for (const double massKg : {250, 550, 900})
                for (const auto shape : shapes) {
                    WatchedWheel test(massKg, road, {}, ++seed);
                    while (test.wheel.speedMps() > 4 && test.timeS < 10)
                        test.step(shape(test.timeS) * road.c1 * massKg * kGravityMps2 * 0.32);
                    QVERIFY(test.estimate().massSeen && !test.flagged);
                    VERIFY_NEAR(test.estimate().massKg, massKg, std::min(0.02 * massKg, 4 * test.estimate().massSdKg));
                    VERIFY_NEAR(test.speedErrorMps(), 0, 0.06);
                }
    }

    void withoutBrakingTheMassIsNoFinding() {
        WatchedWheel test(600);
        test.run(2, 0);
        test.run(3, 0, 700);
        QVERIFY(!test.estimate().massSeen && !test.flagged);
        QCOMPARE(test.estimate().massKg, 450.0);
        QCOMPARE(readOutput(test.estimate(), EstimatorOutput::Mass).quality, Quality::Missing);
        QCOMPARE(readOutput(test.estimate(), EstimatorOutput::MassSeen).value, 0.0);
        VERIFY_NEAR(test.estimate().friction, -700 / (600 * kGravityMps2 * 0.32), 0.1);
    }

    void neitherALockedWheelNorTheDriveSpoilsTheMass() {
        WatchedWheel test(550);
        test.run(1, 1200);
        test.run(2, 0, 800);
        test.run(1, kBrakeLimitNm);
        VERIFY_NEAR(test.estimate().slip, 1, 0.05);
        test.run(6, kBrakeLimitNm);
        QCOMPARE(test.estimate().slip, 0.0);
        VERIFY_NEAR(readOutput(test.estimate(), EstimatorOutput::Mass).value, 550, 11);
        QVERIFY(!test.flagged);
    }

    void anotherCarIsFlaggedAndThenWeighed() {
        WatchedWheel test(400);
        test.run(6, 1000);
        test.wheel = BrakedWheel({700}, kDryRoad, 0);
        test.run(8, 0, 900);
        QVERIFY(!test.flagged);
        test.run(3, 1500);
        QVERIFY(test.flagged && test.estimate().massSeen);
        VERIFY_NEAR(test.estimate().massKg, 700, 14);
    }

    void aSingleWildSampleIsIgnored() {
        WatchedWheel test(550);
        int count = 0;
        test.spoil = [&](BrakeSample& sample) {
            ++count;
            sample.wheelRadS += count % 90 == 0 ? 200 : 0;
            sample.rollerKmh *= count % 70 == 0 ? 0 : 1;
        };
        test.run(3, 1300);
        QVERIFY(!test.flagged);
        VERIFY_NEAR(test.speedErrorMps(), 0, 0.06);
        VERIFY_NEAR(test.estimate().massKg, 550, 11);
    }

    void aFaultySensorIsFlagged() {
        const std::array<void (*)(BrakeSample&), 3> faults{[](BrakeSample& s) { s.rollerKmh = 90; },
                                                           [](BrakeSample& s) { s.wheelRadS *= 9.55; },
                                                           [](BrakeSample& s) { s.brakeTorqueNm *= 100; }};
        for (const auto fault : faults) {
            WatchedWheel test(450);
            test.run(0.5, 1000);
            test.spoil = fault;
            for (int i = 0; i < 200 && !test.flagged; ++i)
                test.step(1000);
            QCOMPARE(readOutput(test.estimate(), EstimatorOutput::Slip).quality, Quality::Invalid);
            QCOMPARE(readOutput(test.estimate(), EstimatorOutput::Diverged).value, 1.0);
            QVERIFY(!test.estimate().massSeen);
        }
    }

    void aShortGapInAnyInputIsBridged() {
        for (const auto input : {&BrakeSample::wheelRadS, &BrakeSample::brakeTorqueNm, &BrakeSample::rollerKmh})
            for (const double gapS : {0.01, 0.05, 0.1, 0.2}) {
                WatchedWheel test(550);
                test.spoil = [&](BrakeSample& sample) {
                    if (std::fmod(sample.timeS, 0.7) > 0.7 - gapS)
                        sample.*input = kNoValue;
                };
                test.run(3.8, 1000);
                QVERIFY(!test.flagged);
                VERIFY_NEAR(readOutput(test.estimate(), EstimatorOutput::Mass).value, 550, 11);
            }
    }

    void aLostInputIsNoSignalUntilItReturns() {
        for (const auto input : {&BrakeSample::wheelRadS, &BrakeSample::brakeTorqueNm, &BrakeSample::rollerKmh}) {
            WatchedWheel test(550);
            test.run(1, 1000);
            test.spoil = [&](BrakeSample& sample) { sample.*input = kNoValue; };
            test.run(0.5, 1000);
            QCOMPARE(readOutput(test.estimate(), EstimatorOutput::Speed).quality, Quality::Failed);
            test.spoil = [](BrakeSample&) {};
            test.run(0.3, 1000);
            VERIFY_NEAR(readOutput(test.estimate(), EstimatorOutput::Speed).value, test.wheel.speedMps() * 3.6, 0.5);
            VERIFY_NEAR(readOutput(test.estimate(), EstimatorOutput::Mass).value, 550, 11);
        }
    }

    void publishedIsFlaggedWhenTheMassIsWrongEvenWithoutARoller() {
        WatchedWheel test(600, kDryRoad, kPublishedSettings);
        test.spoil = [](BrakeSample& sample) { sample.rollerKmh = kNoValue; };
        test.run(0.5, 0);
        test.run(1.5, 1500);
        QCOMPARE(test.estimate().status, EstimateStatus::Diverged);
        VERIFY_NEAR(test.estimate().massKg, 450, 0.1);
        QVERIFY(!test.estimate().massSeen);
        test.run(1, 0);
        QCOMPARE(test.estimate().status, EstimateStatus::Good);
    }

    void publishedIsFlaggedIfItStartsInTheMiddleOfAStop() {
        const auto estimator = makeEstimator(kPublishedSettings);
        estimator->step({0, 80, 1500});
        QCOMPARE(estimator->estimate().status, EstimateStatus::Diverged);
    }

    void bothFollowStopAfterStopOnUnevenPollsWithGaps() {
        for (const EstimatorKind kind : {EstimatorKind::Published, EstimatorKind::Roller}) {
            const bool roller = kind == EstimatorKind::Roller;
            const auto estimator = makeEstimator({kind, {roller ? 450 : BrakeRig::kMassKg}});
            BrakeRig rig(3);
            std::mt19937 random(test::seed(4));
            double squares = 0, good = 0, polls = 0;
            for (double timeS = 0; timeS < 33; ++polls) {
                const double dtS = 0.001 * double(random() % 200 == 0 ? 40 : 3 + random() % 5);
                rig.advance(dtS);
                timeS += dtS;
                estimator->step(random() % 50 == 0
                                    ? BrakeSample{timeS}
                                    : BrakeSample{timeS, rig.wheelRadS(), rig.brakeTorqueNm(), rig.rollerKmh()});
                if (estimator->estimate().status != EstimateStatus::Good)
                    continue;
                ++good;
                squares += std::pow(estimator->estimate().speedKmh / kKmhPerMps - rig.truth().speedMps(), 2);
            }
            VERIFY_NEAR(good / polls, 1, roller ? 0.001 : 0.1);
            VERIFY_NEAR(std::sqrt(squares / good), 0, roller ? 0.06 : 0.4);
            VERIFY_NEAR(estimator->estimate().massKg, BrakeRig::kMassKg, 5);
        }
    }

    void whateverComesInTheEstimateIsFiniteOrAbsent() {
        QVERIFY(rc::check([](bool roller, const std::vector<std::array<std::int8_t, 4>>& codes) {
            const auto decode = [](int code) {
                constexpr std::array kOdd{kNoValue, std::numeric_limits<double>::infinity(), 1e300, -9e5, 9e5, 0.0};
                return code < -60 ? kOdd.at(-code % kOdd.size()) : code;
            };
            const auto estimator = makeEstimator({roller ? EstimatorKind::Roller : EstimatorKind::Published});
            double timeS = 0;
            for (const auto& code : codes)
                for (int repeat = 0; repeat < 5; ++repeat) {
                    timeS += code[0] < -120 ? -1 : std::pow(code[0] / 256.0, 2) / 4;
                    estimator->step({timeS, decode(code[1]), 30 * decode(code[2]), decode(code[3])});
                    const QuarterCarEstimate& e = estimator->estimate();
                    RC_ASSERT(std::isfinite(e.wheelRadS + e.speedKmh + e.slip + e.friction + e.massKg) ==
                              (e.status != EstimateStatus::NoSignal));
                }
        }));
    }

    void newNoiseActsAtOnceAndKeepsTheMass() {
        WatchedWheel test(550);
        test.run(1, 1000);
        const QuarterCarEstimate before = test.estimate();
        test.estimator->setNoise(100, {});
        test.run(0.1, 1000);
        QVERIFY(test.estimate().frictionSd > 2 * before.frictionSd);
        VERIFY_NEAR(test.estimate().massKg, before.massKg, 5);
    }

    void settingsOutOfRangeAreRefusedByName() {
        const auto refusal = [](const EstimatorSettings& s) { return test::errorOf([&] { makeEstimator(s); }); };
        VERIFY_CONTAINS(refusal({.car = {.massKg = 0}}), "mass must be positive");
        VERIFY_CONTAINS(refusal({.car = {.radiusM = 320}}), "radius must be from 0.05 to 2 m");
        VERIFY_CONTAINS(refusal({.car = {.inertiaKgM2 = kNoValue}}), "inertia");
        VERIFY_CONTAINS(refusal({.rollerR = -1}), "roller_r");
    }
};

DYNOAID_TEST(EstimatorTest)

} // namespace dynoaid

#include "estimator_test.moc"
