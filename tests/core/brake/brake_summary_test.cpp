#include "core/brake/brake_summary.h"
#include "tests/support/test.h"

namespace dynoaid {

class BrakeSummaryTest : public QObject {
    Q_OBJECT

    /// From 100 km/h: 2 m/s^2 for half a second while the brake builds up, and then 6 m/s^2.
    static BrakeTrace stopDownTo(double leastKmh) {
        BrakeTrace trace;
        double kmh = 100;
        while (kmh > leastKmh) {
            const double timeS = 0.02 * double(trace.size());
            trace.push_back({.sample = {.timeS = timeS},
                             .estimate = {.status = EstimateStatus::Good, .speedKmh = kmh, .braking = true}});
            kmh -= 0.02 * (timeS < 0.5 ? 2 : 6) * kKmhPerMps;
        }
        return trace;
    }

private slots:
    void theDecelerationLeavesOutTheBuildUp() {
        VERIFY_NEAR(summarise(stopDownTo(0), kDryRoad).stops.at(0).mfddMps2, 6, 1e-6);
    }

    void aStopThatStaysFastOrHasAHoleHasNoDeceleration() {
        QVERIFY(std::isnan(summarise(stopDownTo(30), kDryRoad).stops.at(0).mfddMps2));
        BrakeTrace holed = stopDownTo(0);
        holed.at(100).estimate.status = EstimateStatus::Diverged;
        QVERIFY(std::isnan(summarise(holed, kDryRoad).stops.at(0).mfddMps2));
    }

    void aRollerAloneIsNoAgreement() {
        const BrakeTrace noWheel(10, {.sample = {.rollerKmh = 50}});
        VERIFY_CONTAINS(describeDoubt(summarise(noWheel, kDryRoad)), "no signal");
    }
};

DYNOAID_TEST(BrakeSummaryTest)

} // namespace dynoaid

#include "brake_summary_test.moc"
