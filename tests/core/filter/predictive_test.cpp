#include "core/tuning/make_filter.h"
#include "core/tuning/published.h"
#include "tests/core/filter/drives.h"
#include "tests/support/test.h"

namespace dynoaid {
namespace {

using drives::PedalFault;

const drives::Drive& petrolDrive() {
    static const drives::Drive kDrive = drives::drive(drives::petrolCar(), 200, 1);
    return kDrive;
}

double errorWith(const drives::Tacho& tacho) {
    return drives::score(petrolDrive(), drives::record(petrolDrive(), tacho, 2), {}).errorKmh;
}

/// Of the error with pedals to that without, from `fromS` on.
double pedalRatio(const drives::Drive& drive, const SpeedLog& log, double fromS) {
    return drives::score(drive, log, {}, fromS).errorKmh /
           drives::score(drive, drives::withoutPedals(log), {}, fromS).errorKmh;
}

std::vector<double> framesOf(const SpeedLog& log) {
    std::vector<double> frames;
    forEachFrame(log, {}, 60, [&](double, double cursor) { frames.push_back(cursor); });
    return frames;
}

} // namespace

#define VERIFY_BELOW(actual, limit) QVERIFY2((actual) <= (limit), qPrintable(QString("it is %1").arg(actual)))

class PredictiveTest : public QObject {
    Q_OBJECT

private slots:
    void itHasASeventhOfTheClassicErrorAndNoLag() {
        const SpeedLog log = drives::record(petrolDrive(), {}, 2);
        const drives::Score classic = drives::score(petrolDrive(), log, kPublishedTunings[0].tuning());
        const drives::Score ours = drives::score(petrolDrive(), log, {});
        VERIFY_NEAR(classic.lagS, 0.31, 0.02);
        VERIFY_BELOW(ours.errorKmh, classic.errorKmh / 7);
        VERIFY_BELOW(ours.trembleKmh, classic.trembleKmh);
        VERIFY_NEAR(ours.lagS, 0, 0.02);
        VERIFY_BELOW(errorWith({.periodS = 0.5}), classic.errorKmh);
    }

    void itSuitsOtherCarsUntuned() {
        for (const drives::Car& car : {drives::electricCar(), drives::truck(), drives::racingCar()}) {
            const drives::Drive drive = drives::drive(car, 200, 3);
            const SpeedLog log = drives::record(drive, {.periodS = 0.05}, 4);
            const drives::Score ours = drives::score(drive, log, {});
            VERIFY_BELOW(ours.errorKmh, drives::score(drive, log, kPublishedTunings[3].tuning()).errorKmh / 1.5);
            VERIFY_NEAR(ours.lagS, 0, 0.03);
            VERIFY_BELOW(pedalRatio(drive, log, 20), 0.9);
        }
    }

    void itLearnsTheNoiseUnlessItIsGiven() {
        for (const double noiseKmh : {0.05, 2.0}) {
            const SpeedLog log = drives::record(drives::drive(drives::petrolCar(), 20, 1), {.noiseKmh = noiseKmh}, 2);
            VERIFY_NEAR(std::sqrt(filteredBy(Tuning(), log).estimates.back().r) / noiseKmh, 1, 0.15);
            const Estimate given = filteredBy(Tuning{.q = 3, .r = 7}, log).estimates.back();
            QCOMPARE(given.q, 3.0);
            QCOMPARE(given.r, 7.0);
        }
    }

    void aFlawedTachoCostsLittle() {
        const double plain = errorWith({.periodS = 0.02});
        VERIFY_BELOW(errorWith({.periodS = 0.02, .spikeShare = 0.02}), 1.15 * plain);
        VERIFY_BELOW(errorWith({.periodS = 0.02, .ripple = 0.02}), 1.25 * plain);
        VERIFY_BELOW(errorWith({.periodS = 0.02, .noiseKmh = 0.1, .stepKmh = 1}), 2 * plain);
        // A device that measures less often than it is polled is as good as a slow poll.
        VERIFY_BELOW(errorWith({.periodS = 0.02, .repeats = 5}), 1.15 * errorWith({.periodS = 0.1}));
    }

    void noiseFromBehindALowPassFilterIsNotFollowed() {
        const SpeedLog log = drives::record(petrolDrive(), {.colour = 0.8}, 2);
        const drives::Score ours = drives::score(petrolDrive(), log, {});
        VERIFY_BELOW(ours.errorKmh, 0.3);
        VERIFY_BELOW(ours.trembleKmh,
                     1.2 * drives::score(petrolDrive(), log, kPublishedTunings[0].tuning()).trembleKmh);
    }

    void onAPerfectTachoAManoeuvreIsNotTakenForRipple() {
        const drives::Drive drive = drives::drive(drives::racingCar(), 260, 1);
        VERIFY_BELOW(drives::score(drive, drives::record(drive, {0.01, 0, false}, 2), {}).errorKmh, 0.01);
    }

    void aRealJumpIsBelieved() {
        const auto filter = makeFilter({});
        drives::Dice dice(1);
        for (int i = 0; i < 250; ++i)
            filter->step({i * 0.01, (i < 200 ? 50 : 80) + 0.5 * dice.normal()});
        VERIFY_NEAR(filter->cursor().at(2.5), 80, 0.7);
    }

    void anEmergencyStopAfterALongCruiseIsFollowed() {
        drives::Drive drive{std::vector<drives::Drive::Point>(6000, {.speedKmh = 108})};
        for (int step = 0; step < 600; ++step)
            drive.points.push_back({.speedKmh = 108 - 36 * step * drives::Drive::kStepS, .accel = -36});
        for (const double periodS : {0.005, 0.01, 0.05}) {
            for (const double noiseKmh : {0.05, 0.5}) {
                const SpeedLog log = drives::record(drive, {periodS, noiseKmh, false}, 2);
                VERIFY_BELOW(drives::score(drive, log, {}, 30).errorKmh, 1.5);
                VERIFY_BELOW(drives::score(drive, log, {}, 31).errorKmh, 0.7);
            }
        }
    }

    void aShortDropoutIsBridgedAndALongOneIsNot() {
        SpeedLog log;
        for (int i = 0; i < 1500; ++i) {
            log.timeS.push_back(i * 0.01);
            log.rawKmh.push_back((i > 500 && i < 550) || (i > 800 && i < 1200) ? kNoValue : 20 + 0.04 * i);
        }
        const std::vector<double> frames = framesOf(log);
        VERIFY_NEAR(frames[size_t(5.4 * 60)], 20 + 4 * 5.4, 0.3);
        QVERIFY(std::isnan(frames[size_t(11 * 60)]));
        VERIFY_NEAR(frames[size_t(13 * 60)], 20 + 4 * 13, 0.1);
    }

    void itRestsAtExactlyZeroWhateverTheOffset() {
        const drives::Drive parked{std::vector<drives::Drive::Point>(12'000)};
        for (const double offsetKmh : {0.0, 0.3, -1.0}) {
            const auto frames = framesOf(drives::record(parked, {.offsetKmh = offsetKmh}, 5));
            VERIFY_BELOW(std::count_if(frames.begin() + 300, frames.end(), [](double kmh) { return kmh != 0; }), 30);
        }
    }

    void noFrameDependsOnALaterSample() {
        SpeedLog log = drives::record(petrolDrive(), {.periodS = 0.25}, 2);
        const std::vector<double> before = framesOf(log);
        for (size_t row = 401; row < log.rawKmh.size(); ++row)
            log.rawKmh[row] += 5;
        const auto same = std::ranges::mismatch(before, framesOf(log)).in1 - before.begin();
        VERIFY_NEAR(double(same) / 60, log.timeS[401], 1.0 / 30);
    }

    void faultyPedalsDoNoHarm() {
        for (const double periodS : {0.02, 0.25}) {
            const SpeedLog log = drives::record(petrolDrive(), {.periodS = periodS}, 2);
            for (const PedalFault fault :
                 {PedalFault::Swapped, PedalFault::ThrottleStuck, PedalFault::BrakeStuck, PedalFault::Unrelated}) {
                VERIFY_BELOW(pedalRatio(petrolDrive(), withFault(log, fault, 0), 20), 1);
                VERIFY_BELOW(pedalRatio(petrolDrive(), withFault(log, fault, 100), 20), 1);
            }
        }
    }

    void pedalsThatNeverMoveChangeNothing() {
        SpeedLog log = drives::record(petrolDrive(), {.periodS = 0.1}, 2);
        std::ranges::fill(log.throttlePct, 40);
        std::ranges::fill(log.brakePct, 100);
        QVERIFY(framesOf(log) == framesOf(drives::withoutPedals(log)));
    }

    void revvingInNeutralDoesNotMisleadARollingCar() {
        drives::Car car = drives::petrolCar();
        car.neutralFromS = 40;
        // The first rev must be seen to do nothing before the pedals are doubted, so one drive may go either way.
        constexpr unsigned kDrives = 6;
        for (const double periodS : {0.02, 0.25}) {
            double meanRatio = 0;
            for (unsigned seed = 1; seed <= kDrives; ++seed) {
                const drives::Drive drive = drives::drive(car, 90, seed);
                QVERIFY(drive.at(40).speedKmh > 10);
                meanRatio += pedalRatio(drive, drives::record(drive, {.periodS = periodS}, seed), 40) / kDrives;
            }
            VERIFY_BELOW(meanRatio, 1);
        }
    }

    void theSpeedAheadFollowsTheTrendAndStopsAtZero() {
        const Cursor braking{.value = 10, .ratePerS = -4, .side = 1};
        QCOMPARE(braking.ahead(0.5, 0), braking.at(0.5));
        VERIFY_NEAR(braking.ahead(0.5, 1), 8 - 0.85 * 4, 0.05);
        QCOMPARE(braking.ahead(2, 3), 0.0);
        QVERIFY(std::isnan(Cursor().ahead(0, 1)));
    }

    void revvingInNeutralLeavesAStandingCarAtZero() {
        drives::Drive drive = petrolDrive();
        const auto stop = std::find_if(drive.points.begin() + 4000, drive.points.end(),
                                       [](const drives::Drive::Point& point) { return point.speedKmh == 0; });
        QVERIFY(stop != drive.points.end());
        drive.points.erase(stop + 600, drive.points.end());
        const double fromS = drive.durationS();
        for (int step = 0; step < 4000; ++step)
            drive.points.push_back({.throttle = step % 600 < 300 ? 0.8 : 0});
        const SpeedLog log = drives::record(drive, {.periodS = 0.02}, 2);
        VERIFY_BELOW(drives::score(drive, log, {}, fromS).errorKmh,
                     drives::score(drive, drives::withoutPedals(log), {}, fromS).errorKmh);
    }
};

DYNOAID_TEST(PredictiveTest)

} // namespace dynoaid

#include "predictive_test.moc"
