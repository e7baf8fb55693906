#include "hardware/can/frame_clock.h"
#include "tests/support/test.h"

#include <cmath>
#include <vector>

namespace dynoaid {
namespace {

double placedAt(FrameClock& clock, double stampS, double arrivedS) {
    CanFrame frame{stampS};
    clock.place({&frame, 1}, arrivedS);
    return frame.timeS;
}

} // namespace

class FrameClockTest : public QObject {
    Q_OBJECT

private slots:
    void framesThatWaitedKeepTheirOwnTimesAcrossAWrap() {
        FrameClock clock(60);
        placedAt(clock, 59.9, 100);
        std::vector<CanFrame> frames{{59.95}, {0.01}, {0.1}};
        clock.place(frames, 100.2);
        VERIFY_NEAR(frames[0].timeS, 100.05, 1e-3);
        VERIFY_NEAR(frames[1].timeS, 100.11, 1e-3);
        VERIFY_NEAR(placedAt(clock, 0.2, 280.31), 280.3, 0.011);
    }

    void aBacklogIsNotTakenForLive() {
        FrameClock clock;
        placedAt(clock, 5000, 1);
        VERIFY_NEAR(placedAt(clock, 5000.01, 4), 1.01, 0.002);
        VERIFY_NEAR(placedAt(clock, 5001, 4.001), 2, 0.002);
        VERIFY_NEAR(placedAt(clock, 5003.002, 4.002), 4.002, 0.002);
    }

    void aWallClockMayJumpAndAnAdaptersMayBeSlow() {
        FrameClock clock;
        for (int step = 0; step < 3000; ++step) {
            const double nowS = step * 0.01, jumpS = step < 1000 ? 0 : step < 2000 ? -3600 : 7200;
            VERIFY_NEAR(placedAt(clock, 1e9 + 0.99 * nowS + jumpS, nowS), nowS, 0.016);
        }
        QCOMPARE(placedAt(clock, std::nan(""), 31), 31);
    }
};

DYNOAID_TEST(FrameClockTest)

} // namespace dynoaid

#include "frame_clock_test.moc"
