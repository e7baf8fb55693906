#include "core/brake/brake_summary.h"
#include "core/brake/closed_loop.h"
#include "core/sim/brake_rig.h"
#include "tests/support/test.h"

namespace dynoaid {

class ClosedLoopTest : public QObject {
    Q_OBJECT

private slots:
    void aLockedWheelSlidesAsFarAsTheFormulaSays() {
        BrakedWheel wheel({.massKg = 100}, kWetRoad, 30);
        wheel.advance(8, kBrakeLimitNm);
        QCOMPARE(wheel.speedMps(), 0.0);
        VERIFY_NEAR(lockedDistanceM(kWetRoad, 30), 81.97, 0.01);
        VERIFY_NEAR(wheel.distanceM(), 81.97, 0.5);
    }

    void theBrakeHasItsLagAndItsLimit() {
        BrakedWheel wheel({}, kDryRoad, 30);
        wheel.advance(1 / 70.0, 1e6);
        VERIFY_NEAR(wheel.brakeTorqueNm(), 4000 * (1 - std::exp(-1)), 10);
    }

    void theControllerDoesNotWindUp() {
        SlipController controller(EstimatorKind::Published, 0.1);
        QuarterCarEstimate estimate{.status = EstimateStatus::Good, .speedKmh = 100, .slip = 0};
        VERIFY_NEAR(controller.demandNm(estimate), 120 + 50, 1e-9);
        for (int i = 0; i < 1000; ++i)
            QVERIFY(controller.demandNm(estimate) <= kBrakeLimitNm);
        estimate.slip = 0.2;
        VERIFY_NEAR(controller.demandNm(estimate), kBrakeLimitNm - 170, 1e-9);
    }

    void rollerHoldsTheSlipDownToRestOnEveryRoad() {
        std::uint64_t seed = test::seed(0);
        for (const Road& road : kRoads)
            for (const double massKg : {300, 450, 700}) {
                const BrakeTrace trace = simulateStop({.road = road, .massKg = massKg, .seed = ++seed});
                const BrakeSummary summary = summarise(trace, road);
                QCOMPARE(trace.back().truth.speedKmh, 0.0);
                VERIFY_NEAR(summary.stops.at(0).slip, 0.1, 0.015);
                VERIFY_NEAR(summary.stops.at(0).distanceM, trace.back().truth.distanceM, 0.2);
                QVERIFY(summary.stops.at(0).distanceM < summary.stops.at(0).lockedDistanceM);
                VERIFY_NEAR(summary.massKg, massKg, 0.02 * massKg);
                VERIFY_NEAR(summary.speedErrorKmh, 0, 0.06 * kKmhPerMps);
                QCOMPARE(summary.divergedS, 0.0);
            }
    }

    void theSetPointIsFollowed() {
        VERIFY_NEAR(summarise(simulateStop({.setPoint = 0.05}), kDryRoad).stops.at(0).slip, 0.05, 0.01);
    }

    void publishedHoldsTheSlipOnlyWithTheRightMass() {
        for (std::uint64_t seed = 1; seed <= 5; ++seed)
            for (const double massKg : {450, 550}) {
                const BrakeTrace trace = simulateStop({{EstimatorKind::Published}, kDryRoad, massKg, 0.1, seed});
                const BrakeSummary summary = summarise(trace, kDryRoad);
                QCOMPARE(trace.back().truth.speedKmh, 0.0);
                QVERIFY(std::isfinite(summary.speedErrorKmh) && std::isnan(summary.massKg));
                QCOMPARE(std::abs(summary.stops.at(0).slip - 0.1) < 0.015, massKg == 450);
                QCOMPARE(summary.firstDivergedS < 1, massKg != 450);
            }
    }

    void theRigDoesNotDependOnHowTimeIsCut() {
        BrakeRig whole(7), pieces(7);
        whole.advance(4);
        for (int i = 0; i < 1600; ++i)
            pieces.advance(0.0025);
        QCOMPARE(pieces.wheelRadS(), whole.wheelRadS());
        VERIFY_NEAR(whole.truth().slip(), 0.1, 0.03);
    }
};

DYNOAID_TEST(ClosedLoopTest)

} // namespace dynoaid

#include "closed_loop_test.moc"
