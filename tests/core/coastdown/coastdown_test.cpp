#include "core/base/unit.h"
#include "core/coastdown/coast_file.h"
#include "core/coastdown/coast_finder.h"
#include "core/coastdown/coast_text.h"
#include "core/sim/dyno.h"
#include "tests/support/made_coast.h"
#include "tests/support/test.h"

#include <QJsonArray>

#include <rapidcheck.h>

namespace dynoaid {
namespace {

using test::kCarsLosses;
using test::kCoastKg;
using test::kCoastTarget;
using test::kFirstSetting;
using test::MadeCoast;

const CoastPlan kCoastPlan{kCoastKg, kCoastTarget};

CoastSeries coastsIn(const SpeedLog& log, const CoastPlan& plan = kCoastPlan) {
    return findCoasts(log, "log.csv", plan, kFirstSetting);
}

QString whyNoCoastIn(const SpeedLog& log, const CoastPlan& plan = kCoastPlan) {
    return test::errorOf([&] { coastsIn(log, plan); });
}

double forcesApartN(const RoadLoad& one, const RoadLoad& other) {
    double mostN = 0;
    for (int kmh = 20; kmh <= 130; kmh += 10)
        mostN = std::max(mostN, std::abs((one - other).forceN(kmh)));
    return mostN;
}

/// Of the rolling part.
size_t rowAtKmh(const SpeedLog& log, double kmh) {
    const auto top = std::ranges::max_element(log.rawKmh);
    return size_t(std::find_if(top, log.rawKmh.end(), [kmh](double each) { return each < kmh; }) - log.rawKmh.begin());
}

} // namespace

class CoastdownTest : public QObject {
    Q_OBJECT

    static double kmhOfFeetPerS(double feetPerS) { return feetPerS * conversionFactor("ft/s", "km/h"); }
    const double lbfN_ = conversionFactor("lbf", "N");
    const double twoThousandPoundsKg_ = 2000 * 0.45359237;

private slots:
    void theForceIsThatOfTheExampleIn1066_270() {
        const Gate gate{25 * kKmhPerMph, 15 * kKmhPerMph, 5};
        VERIFY_NEAR(gate.forceN(twoThousandPoundsKg_) / lbfN_, 182.34, 0.005);
        VERIFY_NEAR(coastForceN(twoThousandPoundsKg_, kmhOfFeetPerS(36.66), kmhOfFeetPerS(22), 5) / lbfN_, 182.3, 0.05);
    }

    void theErrorAndItsLimitAreThoseOfTheExampleIn1066_270() {
        const CoastPlan plan{twoThousandPoundsKg_, RoadLoad{192 * lbfN_}, CoastPurpose::CheckEpa};
        const auto measuring = [&](double lbf) {
            return coastsIn(MadeCoast{.load = {lbf * lbfN_}, .massKg = plan.massKg, .toKmh = 5}.after(), plan);
        };
        const CoastSeries series = measuring(191);
        const CoastFigures figures = figuresOf(series.coasts.at(0), plan);
        QCOMPARE(figures.gates.size(), 8);
        const GateFigures& at20Mph = figures.gates[6];
        VERIFY_NEAR(at20Mph.gate.fromKmh / kKmhPerMph, 25, 1e-9);
        VERIFY_NEAR(at20Mph.errorPct(), -0.5, 0.05);
        VERIFY_NEAR(at20Mph.tolerancePct(), 1.146, 0.0005); // Printed as 1.14.
        QVERIFY(series.accepted());
        QVERIFY(!series.nextSetting());
        QVERIFY(!measuring(189.5).accepted());
    }

    void thePowerIsThatOfTheExampleIn1066_260() {
        const double watts = coastPowerW(twoThousandPoundsKg_, kmhOfFeetPerS(13.5), kmhOfFeetPerS(14.7), 60);
        const double footPoundsPerS = watts / lbfN_ / 0.3048;
        VERIFY_NEAR(footPoundsPerS, -17.5, 0.05);
        VERIFY_NEAR(footPoundsPerS / 550, -0.032, 0.0005);
    }

    void eachPurposeHasItsTolerance() {
        QCOMPARE(kCoastPlan.toleranceN(2000), 10);
        QCOMPARE(CoastPlan({kCoastKg, {}, CoastPurpose::CheckWltp}).toleranceN(300), 10);
        QCOMPARE(CoastPlan({kCoastKg, {}, CoastPurpose::CheckWltp}).toleranceN(800), 16);
        QCOMPARE(CoastPlan({kCoastKg, {}, CoastPurpose::CheckEpa}).toleranceN(2000), 20);
        QCOMPARE(CoastPlan({12'000, {}, CoastPurpose::CheckEpa}).toleranceN(2000), 8.8 * lbfN_);
    }

    void aVehicleGivesTheMassAndTheTopGate() {
        QCOMPARE(coastMassKg({.massKg = 1700, .runningOrderMassKg = 1575}), 1748);
        QVERIFY(std::isnan(coastMassKg({.massKg = 1700})));
        QCOMPARE(topGateKmh({}), 130);
        QCOMPARE(topGateKmh({.topSpeedKmh = 210}), 130);
        QCOMPARE(topGateKmh({.topSpeedKmh = 130}), 110);
    }

    void theIterativeMethodGivesTheFiguresOfExactIntegration() {
        const CoastSeries first = coastsIn(MadeCoast{kFirstSetting + kCarsLosses}.after());
        const CoastFigures figures = figuresOf(first.coasts.at(0), kCoastPlan);
        VERIFY_NEAR(figures.gates[11].gate.timeS, 27.977, 0.001);
        VERIFY_NEAR(figures.gates[5].gate.timeS, 12.548, 0.001);
        VERIFY_NEAR(figures.gates[0].gate.timeS, 6.506, 0.001);
        VERIFY_NEAR(forcesApartN(figures.roadLoad, {155.41, 0.2565, 0.033044}), 0, 0.05);
        VERIFY_NEAR(figures.gates[figures.worst].errorN, -46.7, 0.05);
        QVERIFY(!first.accepted());
        QCOMPARE(warningsOf(first), QStringList());
        const RoadLoad next = first.nextSetting().value_or(RoadLoad());
        VERIFY_NEAR(forcesApartN(next, {144.59, 0.1635, 0.030956}), 0, 0.05);

        const MadeCoast set{next + kCarsLosses};
        VERIFY_CONTAINS(outcomeOf(coastsIn(set.after())), "once more");
        QVERIFY(!coastsIn(set.after()).accepted());
        QVERIFY(coastsIn(set.after(set.after())).accepted());
    }

    void onlyTheLastTwoAtOneSettingCount() {
        const MadeCoast good{kCoastTarget + RoadLoad{9}}, bad{kCoastTarget + RoadLoad{11}}, cut{.toKmh = 60};
        QVERIFY(coastsIn(good.after(good.after(bad.after()))).accepted());
        QVERIFY(!coastsIn(good.after(bad.after(good.after()))).accepted());
        QVERIFY(!coastsIn(bad.after(good.after(good.after()))).accepted());
        CoastSeries series = coastsIn(cut.after(good.after(good.after())));
        QCOMPARE(jsonOf(series)["rejected"].toArray().size(), 1);
        QVERIFY(series.accepted());
        series.coasts[1].setting = kCoastTarget;
        QVERIFY(!series.accepted());
    }

    void noiseAndSpikesHardlyMoveTheForces() {
        for (unsigned seed = 1; seed <= 20; ++seed) {
            SpeedLog log = MadeCoast{.fromKmh = 139, .noiseKmh = 0.2, .seed = seed}.after();
            for (size_t row = 7 * size_t(seed); row < log.rawKmh.size(); row += 211)
                log.rawKmh[row] += row % 2 == 0 ? 30 : -30;
            const CoastSeries series = coastsIn(log);
            QCOMPARE(series.coasts.size(), 1);
            VERIFY_NEAR(forcesApartN(roadLoadOf(series.coasts[0].gates, kCoastKg), kCoastTarget), 0, 3);
        }
    }

    void aLoadThatIsNoParabolaIsTimedAsItIs() {
        const auto bump = [](double kmh) { return kmh < 85 && kmh > 75 ? 12.0 : 0.0; };
        const CoastSeries series = coastsIn(MadeCoast{.brakeN = bump, .pedals = false}.after());
        VERIFY_NEAR(figuresOf(series.coasts.at(0), kCoastPlan).gates[5].forceN, kCoastTarget.forceN(80) + 12, 1);
        VERIFY_CONTAINS(warningsOf(series).join(' '), "pedals were not recorded");
    }

    void motorcyclesAndLorriesCoastToo() {
        for (const MadeCoast& made :
             {MadeCoast{.load = {25, 0, 0.024}, .massKg = 280, .noiseKmh = 0.1},
              MadeCoast{.load = {1500, 0, 0.25}, .massKg = 30'000, .fromKmh = 90, .rateHz = 10, .noiseKmh = 0.1}}) {
            const CoastPlan plan{made.massKg, made.load, CoastPurpose::SetLoad, made.fromKmh - 10};
            const CoastFigures figures = figuresOf(coastsIn(made.after(), plan).coasts.at(0), plan);
            // The same noise in a time is the more force the heavier the vehicle is.
            VERIFY_NEAR(figures.gates[figures.worst].errorN, 0, std::max(5.0, made.massKg / 2000));
        }
    }

    void aPedalRejectsTheCoast() {
        const auto touch = [](double kmh) { return kmh < 72 && kmh > 70 ? 400.0 : 0.0; };
        VERIFY_CONTAINS(whyNoCoastIn(MadeCoast{.brakeN = touch}.after()), "The brake is pressed at 7");
        VERIFY_CONTAINS(whyNoCoastIn(MadeCoast{.brakeN = touch, .pedals = false}.after()), "unevenly around 70 km/h");
        VERIFY_CONTAINS(whyNoCoastIn(MadeCoast{.brakeN = [](double) { return 2500; }, .pedals = false}.after()),
                        "takes a brake");
        SpeedLog log = MadeCoast().after();
        std::fill_n(log.throttlePct.begin() + ptrdiff_t(rowAtKmh(log, 100)), 20, 5);
        VERIFY_CONTAINS(whyNoCoastIn(log), "The throttle is pressed at 100");
    }

    void pedalsOutsideTheGatesDoNotMatter() {
        const auto outside = [](double kmh) { return kmh > 136 || kmh < 14.9 ? 3000.0 : 0.0; };
        const CoastSeries series = coastsIn(MadeCoast{.brakeN = outside}.after());
        const RoadLoad free = roadLoadOf(coastsIn(MadeCoast().after()).coasts.at(0).gates, kCoastKg);
        VERIFY_NEAR(forcesApartN(roadLoadOf(series.coasts.at(0).gates, kCoastKg), free), 0, 0.05);
    }

    void whatIsMissingIsNamed() {
        VERIFY_CONTAINS(whyNoCoastIn(MadeCoast{.fromKmh = 121}.after()), "--top 110");
        QCOMPARE(whyNoCoastIn(MadeCoast{.fromKmh = 121}.after(), {kCoastKg, {}, CoastPurpose::SetLoad, 110}), "");
        VERIFY_CONTAINS(whyNoCoastIn(MadeCoast{.toKmh = 48}.after()), "It ends at 48 km/h");
        VERIFY_CONTAINS(whyNoCoastIn(MadeCoast{.toKmh = 140}.after()), "before the speed has come down");
        VERIFY_CONTAINS(whyNoCoastIn({}), "no speed at all");
        SpeedLog log = MadeCoast().after();
        std::fill_n(log.rawKmh.begin() + ptrdiff_t(rowAtKmh(log, 90)), 60, kNoValue);
        VERIFY_CONTAINS(whyNoCoastIn(log), "At 90 km/h the speed is missing for 3");
        log = MadeCoast().after();
        std::fill(log.rawKmh.begin() + ptrdiff_t(rowAtKmh(log, 40)), log.rawKmh.end(), 0);
        VERIFY_CONTAINS(whyNoCoastIn(log), "unevenly");
    }

    void aSlowLogAndAnAssumedSettingAreWarnedOf() {
        const CoastSeries series = findCoasts(MadeCoast{.rateHz = 1}.after(), {}, kCoastPlan, {});
        VERIFY_NEAR(forcesApartN(roadLoadOf(series.coasts.at(0).gates, kCoastKg), kCoastTarget), 0, 1);
        VERIFY_CONTAINS(warningsOf(series).value(0), "100.00, 0.0700, 0.032000");
        VERIFY_CONTAINS(warningsOf(series).value(1), "1.0 Hz");
    }

    void noRandomWalkIsAccepted() {
        QVERIFY(rc::check([] {
            std::mt19937 random(*rc::gen::resize(100, rc::gen::arbitrary<unsigned>()));
            const auto upTo = [&](double most) { return std::uniform_real_distribution(0.0, most)(random); };
            CoastSeries series{kCoastPlan};
            CoastFinder finder(kCoastPlan, [&](const Coast& coast) { series.coasts.push_back(coast); });
            const double stepKmh = upTo(60);
            DrivePoint point{.rawKmh = 150};
            for (int i = 0; i < 300; ++i) {
                point.timeS += i % 7 == 0 ? 0 : upTo(1.1);
                point.rawKmh = point.rawKmh < 0 ? 150 : point.rawKmh + stepKmh / 5 - upTo(stepKmh);
                finder.add(point);
            }
            finder.finish();
            RC_ASSERT(!series.accepted());
            RC_ASSERT(!summaryOf(series).contains("nan"));
        }));
    }

    void theRobotCoastsTheSimulatedCarInNeutral() {
        Dyno dyno;
        const SimCoast coast{kCoastKg, {100, 0.07, 0.032}, false, kCoastPlan.runUpKmh(), 15};
        dyno.setControls({.robot = true, .coast = coast});
        std::vector<Coast> coasts;
        CoastFinder finder(kCoastPlan, [&](const Coast& each) { coasts.push_back(each); });
        for (int poll = 0; poll < 6000 && coasts.size() < 2; ++poll) {
            dyno.advanceTo(poll / 10.0);
            const auto inputs = dyno.readInputs();
            finder.add({.timeS = poll / 10.0,
                        .rawKmh = dyno.car().speedKmh(),
                        .throttlePct = inputs[1] / 327.67,
                        .brakePct = inputs[2] / 327.67});
            QVERIFY(finder.stage() != CoastFinder::Stage::Roll || dyno.car().gear() == 0);
        }
        QCOMPARE(coasts.size(), 2);
        for (const Coast& each : coasts)
            VERIFY_NEAR(forcesApartN(roadLoadOf(each.gates, kCoastKg), kFirstSetting + kCarsLosses), 0, 1);
    }
};

DYNOAID_TEST(CoastdownTest)

} // namespace dynoaid

#include "coastdown_test.moc"
