#include "core/tuning/make_filter.h"
#include "core/tuning/noise_range.h"
#include "core/tuning/published.h"
#include "tests/core/filter/drives.h"
#include "tests/support/test.h"

namespace dynoaid {
namespace {

constexpr unsigned kRoughMixes = 140;
// Under a sanitizer, Eigen is a hundred times slower.
#ifdef __SANITIZE_ADDRESS__
constexpr unsigned kRoughStride = 23;
#else
constexpr unsigned kRoughStride = 1;
#endif

/// At rest, then at this speed from 10 s to 25 s, and at rest again.
drives::Drive creepAt(double kmh) {
    drives::Drive drive;
    double distanceM = 0;
    for (int step = 0; step < 7000; ++step) {
        const double timeS = step * drives::Drive::kStepS;
        const double speedKmh = kmh * std::clamp(std::min(timeS - 8, 27 - timeS) / 2, 0.0, 1.0);
        distanceM += speedKmh / kKmhPerMps * drives::Drive::kStepS;
        drive.points.push_back({.speedKmh = speedKmh, .distanceM = distanceM});
    }
    return drive;
}

drives::Drive roughManoeuvres(unsigned seed) {
    switch (seed % 4) {
    case 0:
        return drives::drive(drives::petrolCar(), 40, seed);
    case 1:
        return drives::drive(drives::electricCar(), 40, seed);
    case 2:
        return drives::drive(drives::truck(), 40, seed);
    default:
        return creepAt(drives::Dice(seed).uniform(-4, 4));
    }
}

} // namespace

class RoughTest : public QObject {
    Q_OBJECT

private slots:
    void theCursorIsNeverTheWorstThingToShow() {
        // The counts of flaws, clocks, manoeuvres and periods have no common factor, so the seeds go through their
        // pairs.
        for (unsigned mix = 1; mix <= kRoughMixes; mix += kRoughStride) {
            const unsigned seed = test::seed(mix);
            const drives::Drive drive = roughManoeuvres(seed);
            const double periodS = std::array{0.01, 0.02, 0.05}[seed % 3];
            const SpeedLog log = recordRough(drive, periodS, drives::Flaw(seed % 7), drives::Clock(seed % 5), seed);
            const drives::Score ours = drives::score(drive, log, {}, 5);
            const drives::Score raw = drives::score(drive, log, drives::kUnfiltered, 5);
            const drives::Score classic = drives::score(drive, log, kPublishedTunings[0].tuning(), 5);
            const double worstShare = ours.worstKmh / std::max({raw.worstKmh, classic.worstKmh, 1.0});
            // A creep within the tacho's noise shows as 0, which costs up to a quarter of a km/h.
            const double rmsShare = ours.errorKmh / std::max({raw.errorKmh, classic.errorKmh, 0.25});
            QVERIFY2(worstShare <= 1 && rmsShare <= 1,
                     qPrintable(QString("mix %1: at worst %2 times as far off, and %3 in RMS")
                                    .arg(seed)
                                    .arg(worstShare)
                                    .arg(rmsShare)));
        }
    }

    void rippleThatThePollAliasesIsNotOvershot() {
        // 25 segments pass once a poll at 27 km/h, and twice at 54. Near those speeds the ripple is as slow as driving.
        const drives::Drive drive = drives::drive(drives::truck(), 120, test::seed());
        SpeedLog log = drives::record(drive, {.noiseKmh = 0.1, .pedals = false}, test::seed());
        for (size_t row = 0; row < log.timeS.size(); ++row)
            log.rawKmh[row] += drives::harmonicsKmh(drive.at(log.timeS[row]), 25);
        const drives::Score raw = drives::score(drive, log, drives::kUnfiltered, 5);
        const drives::Score ours = drives::score(drive, log, {}, 5);
        QVERIFY2(ours.worstKmh <= std::max(raw.worstKmh, 1.0),
                 qPrintable(QString::number(ours.worstKmh / raw.worstKmh)));
        QVERIFY(ours.errorKmh < raw.errorKmh);
    }

    void aQuickerPaceAfterAPauseIsFollowed() {
        const auto filter = makeFilter({});
        for (int poll = 0; poll < 20; ++poll)
            filter->step({poll * 0.5, 20});
        for (int poll = 0; poll <= 200; ++poll)
            filter->step({600 + poll * 0.01, 50 + poll * 0.02});
        VERIFY_NEAR(filter->cursor().at(602), 54, 0.3);
    }

    void samplesThatWaitedInAQueueAreGivenTheirTime() {
        const drives::Drive drive = drives::drive(drives::petrolCar(), 30, 1);
        const SpeedLog log = recordRough(drive, 0.01, drives::Flaw::None, drives::Clock::Bursts, 1);
        QVERIFY(drives::score(drive, log, {}, 5).errorKmh <
                0.5 * drives::score(drive, log, drives::kUnfiltered, 5).errorKmh);
    }

    void aJumpIsNotOvershot() {
        SpeedLog log;
        for (int poll = 0; poll < 100; ++poll) {
            log.timeS.push_back(poll * 0.05);
            log.rawKmh.push_back(poll < 50 ? 50 : 80);
        }
        VERIFY_NEAR(std::ranges::max(filteredBy(Tuning(), log).cursor.kmh), 80, 1);
    }

    void creepingAndRollingBackAreShown() {
        for (const double kmh : {0.5, -0.5, -1.5}) {
            const Curve cursor = filteredBy(Tuning(), drives::record(creepAt(kmh), {0.02, 0.05, false}, 1)).cursor;
            QCOMPARE(cursor.at(7), 0.0);
            VERIFY_NEAR(cursor.at(24), kmh, 0.1);
            QCOMPARE(cursor.at(34), 0.0);
        }
    }

    void aKnownLatencyIsMadeUpFor() {
        const drives::Drive drive = drives::drive(drives::petrolCar(), 90, 1);
        SpeedLog log = drives::record(drive, {.periodS = 0.1, .noiseKmh = 0.02, .pedals = false, .stepKmh = 1}, 1);
        for (double& timeS : log.timeS)
            timeS += 0.15;
        const drives::Score plain = drives::score(drive, log, {});
        const drives::Score told = drives::score(drive, log, {.latencyS = 0.15});
        VERIFY_NEAR(plain.lagS, 0.17, 0.04);
        VERIFY_NEAR(told.lagS, 0, 0.04);
        QVERIFY(told.errorKmh < 0.85 * plain.errorKmh);
        VERIFY_CONTAINS(test::errorOf([] { makeFilter({.latencyS = 150}); }),
                        "latency is 150 s, but must be from 0 to 1 s");
    }

    void eachSliderGoesFromCalmToQuick() {
        const drives::Drive drive = drives::drive(drives::petrolCar(), 30, 1);
        const SpeedLog log = drives::record(drive, {.periodS = 0.02}, 2);
        const auto trembleOf = [&](const Tuning& tuning) { return drives::score(drive, log, tuning, 10).trembleKmh; };
        const auto [least, most] = noiseRangeOf(FilterKind::Predictive);
        QVERIFY(trembleOf({.q = least.q}) < trembleOf({}));
        for (const double q : {0.1, 1.0, 10.0, 100.0})
            QVERIFY2(trembleOf({.q = 10 * q}) > 1.2 * trembleOf({.q = q}), qPrintable(QString::number(q)));
        QVERIFY(trembleOf({.q = most.q}) > 0.5 * trembleOf(drives::kUnfiltered));
        QVERIFY(trembleOf({.r = least.r}) > 3 * trembleOf({}));
        QVERIFY(drives::score(drive, log, {.r = least.r}, 10).errorKmh <
                1.1 * drives::score(drive, log, drives::kUnfiltered, 10).errorKmh);
        QVERIFY(drives::score(drive, log, {.r = most.r}, 10).errorKmh > drives::score(drive, log, {}, 10).errorKmh);
    }
};

DYNOAID_TEST(RoughTest)

} // namespace dynoaid

#include "rough_test.moc"
