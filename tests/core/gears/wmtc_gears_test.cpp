#include "core/gears/wmtc_gears.h"
#include "tests/support/test.h"
#include "tests/support/vehicles.h"

#include <array>
#include <vector>

namespace dynoaid {

class WmtcGearsTest : public QObject {
    Q_OBJECT

private slots:
    void wmtcShiftSpeedsAreThoseOfTheRegulationsExample() {
        const WmtcShiftSpeeds shifts = wmtcShiftSpeeds(test::motorcycle());
        const std::array up{28.5, 51.3, 63.9, 74.1, 82.7}, down{15.5, 28.5, 51.3, 63.9, 74.1};
        for (size_t i = 0; i < up.size(); ++i) {
            VERIFY_NEAR(shifts.upKmh.at(i), up.at(i), 0.05);
            VERIFY_NEAR(shifts.downKmh.at(i), down.at(i), 0.05);
        }
    }

    void aBriefWmtcGearGivesWayToTheLongerOrTheLater() {
        const auto corrected = [](std::vector<int> gears) {
            leaveOutBriefWmtcGears(gears);
            return gears;
        };
        QCOMPARE(corrected({2, 3, 3, 3, 2}), std::vector(5, 2));
        QCOMPARE(corrected({4, 3, 3, 3, 3, 4}), std::vector(6, 4));
        QCOMPARE(corrected({2, 3, 3, 2, 3}), (std::vector{2, 3, 3, 3, 3}));
        QCOMPARE(corrected({2, 3, 3, 2, 2, 3}), (std::vector{2, 2, 2, 2, 2, 3}));
    }
};

DYNOAID_TEST(WmtcGearsTest)

} // namespace dynoaid

#include "wmtc_gears_test.moc"
