#include "core/profile/corners.h"
#include "core/profile/library.h"
#include "core/profile/log_stretch.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

#include <cmath>
#include <random>

namespace dynoaid {

class LogStretchTest : public QObject {
    Q_OBJECT

private slots:
    void aStretchOfANoisyLogIsTheDriveWithoutItsNoise() {
        const Cycle& driven = builtInCycles().front();
        std::mt19937 random(test::seed());
        std::normal_distribution noise(0.0, 0.5);
        SpeedLog log;
        for (int tick = 0; tick < 6000; ++tick) {
            log.timeS.push_back(1.7e9 + tick / 10.0);
            log.rawKmh.push_back(tick > 4600 && tick < 4680 ? kNoValue : driven.speedAt(tick / 10.0) + noise(random));
        }
        const LogStretch stretch(log);
        const auto [cycle, startS] = stretch.make({.fromS = 30, .toS = 230, .smoothS = 1});
        QCOMPARE(startS, 30 - std::ceil(driven.speedAt(30) / kKmhPerMps));
        QVERIFY(cycle.speedKmh.front() == 0 && cycle.speedKmh.back() == 0 && cycle.warnings.isEmpty());
        QVERIFY(cycle.timeS.size() < 140);
        for (int second = 30; second <= 230; ++second)
            VERIFY_NEAR(cycle.speedAt(second - startS), driven.speedAt(second), 1);
        QCOMPARE(cycle.speedAt(120 - startS), 0);
        VERIFY_CONTAINS(stretch.make({}).cycle.warnings.join(' '), "8.0 s, from 460 s");
        VERIFY_CONTAINS(test::errorOf([&] { stretch.make({.fromS = 9, .toS = 9}); }), "must last");
    }

    void cornersKeepEveryPointWithinTheTolerance() {
        QVERIFY(rc::check([] {
            const auto steps = *rc::gen::container<std::vector<int>>(rc::gen::inRange(-9, 10));
            Cycle all{{}, {0}, {0}}, kept;
            for (const int step : steps) {
                all.timeS.push_back(all.timeS.back() + 1);
                all.speedKmh.push_back(all.speedKmh.back() + step / 10.0);
            }
            const std::vector<bool> corners = cornersOf(all.timeS, all.speedKmh, 0.5);
            for (size_t i = 0; i < corners.size(); ++i) {
                if (corners[i]) {
                    kept.timeS.push_back(all.timeS[i]);
                    kept.speedKmh.push_back(all.speedKmh[i]);
                }
            }
            for (size_t i = 0; i < corners.size(); ++i)
                RC_ASSERT(std::abs(kept.speedAt(all.timeS[i]) - all.speedKmh[i]) < 0.5 + 1e-9);
        }));
    }
};

DYNOAID_TEST(LogStretchTest)

} // namespace dynoaid

#include "log_stretch_test.moc"
