#include "core/gears/rules.h"
#include "tests/support/test.h"
#include "tests/support/vehicles.h"

namespace dynoaid {
namespace {

/// A letter for each second, for rising, falling, level or standing, and a digit for its gear. A last second is added.
wltp::Sheet sheetOf(const QByteArray& motions, const QByteArray& gears) {
    std::vector<double> kmh{motions[0] == 's' ? 0.0 : 30.0};
    for (qsizetype t = 0; t < motions.size(); ++t) {
        const bool stands = motions[std::min(t + 1, motions.size() - 1)] == 's';
        kmh.push_back(stands ? 0 : motions[t] == 's' ? 30 : kmh.back() + (motions[t] == 'r') - (motions[t] == 'f'));
    }
    wltp::Sheet sheet{wltp::Seconds(kmh)};
    for (int t = 0; t < sheet.count; ++t) {
        sheet.gear[t] = sheet.highest[t] = gears[std::min<qsizetype>(t, gears.size() - 1)] - '0';
        sheet.lowest[t] = sheet.trace.is(t, wltp::Motion::Standing) ? 0 : 1;
    }
    return sheet;
}

QByteArray digitsOf(const wltp::PerSecond& values, qsizetype count) {
    QByteArray digits;
    for (int t = 0; t < count; ++t)
        digits += char('0' + values[t]);
    return digits;
}

QByteArray after(const std::function<void(wltp::Sheet&)>& rule, const QByteArray& motions, const QByteArray& gears) {
    wltp::Sheet sheet = sheetOf(motions, gears);
    wltp::markDipsAndDrops(sheet);
    rule(sheet);
    return digitsOf(sheet.gear, gears.size());
}

template <typename Rule>
auto atSecond(Rule rule, int t) {
    return [=](wltp::Sheet& sheet) { rule(sheet, t); };
}

} // namespace

class WltpRulesTest : public QObject {
    Q_OBJECT

private slots:
    void aStretchNeedsThreeSeconds() {
        const wltp::Seconds trace = sheetOf("srrrffrrlfffs", "0").trace;
        QCOMPARE(trace.accelerations().size(), 1);
        QVERIFY(trace.accelerations().front().atRest && trace.inAcceleration(3) && !trace.inAcceleration(6));
        QVERIFY(!trace.inDeceleration(4) && trace.inFinalDeceleration(9) && trace.inFinalDeceleration(11));
    }

    void theLimitsOfEngineSpeedFollowFromTheCurve() {
        const Vehicle van = test::van("min_up_rpm = 1300\nstart_down_rpm = 1250\nstart_until_s = 1");
        const wltp::Drivetrain drivetrain(van, 120);
        VERIFY_NEAR(drivetrain.mostRpm(1), 3500 + 800 * 3.15 / 13, 1e-9);

        QVERIFY(van.roadLoadN(drivetrain.topSpeedKmh()) * drivetrain.topSpeedKmh() / 3600 < 0.9 * 63);
        QCOMPARE(drivetrain.mostRpm(5), drivetrain.rpm(drivetrain.topGear(), 120));
        const wltp::Seconds trace({50, 49.5, 48, 46, 0});
        QCOMPARE(drivetrain.leastRpm(3, trace, 0), 1300);
        QCOMPARE(drivetrain.leastRpm(3, trace, 1), 1250);
        QCOMPARE(drivetrain.leastRpm(3, trace, 2), 1138);
        QCOMPARE(drivetrain.leastRpm(2, trace, 2), 800);
        QCOMPARE(drivetrain.leastRpm(2, wltp::Seconds({20, 21}), 0), 720);
    }

    void aLimiterSetsTheTopSpeed() {
        const Vehicle van = test::van("limiter_rpm = 2990");
        const wltp::Drivetrain drivetrain(van, 120);
        QCOMPARE(drivetrain.topGear(), 5);
        QCOMPARE(drivetrain.topSpeedKmh(), 130);
    }

    void aLaunchBeginsInFirstGearWithTheClutchOut() {
        const Vehicle van = test::van();
        const wltp::Drivetrain drivetrain(van, 120);
        wltp::Sheet sheet{wltp::Seconds({0, 0, 0, 0, 0.2, 1.7, 5.4, 9.9, 13.1, 16.9, 21.7})};
        wltp::chooseHighestPossibleGears(sheet, drivetrain);
        QCOMPARE(digitsOf(sheet.gear, 10), "0000011122");
        wltp::launchInFirstGear(sheet);
        wltp::delaySecondGear(sheet, drivetrain);
        QCOMPARE(digitsOf(sheet.gear, 10), "0011111112");
        QByteArray clutch;
        for (int t = 0; t < 10; ++t)
            clutch += "eds"[int(wltp::clutchAt(sheet, drivetrain, t))];
        QCOMPARE(clutch, "eedddsseee");
    }

    void withoutThePowerTheStrongestGearIsTaken() {
        const Vehicle van = test::van();
        wltp::Sheet sheet{wltp::Seconds({100, 100, 110})};
        wltp::chooseHighestPossibleGears(sheet, wltp::Drivetrain(van, 120));
        QCOMPARE(digitsOf(sheet.gear, 2), "54");
    }

    void anAccelerationIsNotShiftedUpOnlyToBeShiftedDown() {
        QCOMPARE(after(wltp::limitToOneAboveLowest, "rrrrrr", "455344"), "444344");
        QCOMPARE(after(wltp::limitToRepeatedGear, "rrrrrr", "344344"), "333344");
        QCOMPARE(after(wltp::limitToRepeatedGear, "rrrrrrrrrrrr", "344444444434"), "344444444434");
        QCOMPARE(after(wltp::fillDips, "rrrrrrrr", "43444444"), "44444444");
        QCOMPARE(after(wltp::fillDips, "rrrrrrrr", "43444443"), "43444443");
    }

    void aDropIntoAnAccelerationTakesASecondWithoutAGear() {
        QCOMPARE(after(wltp::declutchForDrops, "ffrrr", "55333"), "50333");
        QCOMPARE(after(wltp::closeGapOfOneGear, "frr", "403"), "443");
    }

    void aGearLastsTwoSeconds() {
        QCOMPARE(after(wltp::lowerPeakOfOneSecond, "lll", "343"), "333");
        QCOMPARE(after(wltp::lowerPeakOfOneSecond, "lll", "243"), "233");
        QCOMPARE(after(wltp::holdGearBeforeUpshift, "rrrrr", "11233"), "11223");
        QCOMPARE(after(wltp::holdGearBeforeDownshift, "rrrrr", "33433"), "33443");
        QCOMPARE(after(wltp::holdGearAsSpeedRises, "fffrrrr", "3322333"), "3322233");
        QCOMPARE(after(wltp::correctShortGears, "ssrrrrrrr", "111233333"), "111122333");
    }

    void aGearIsSkippedOnlyIntoALongLevel() {
        QCOMPARE(after(wltp::skipNoGearInAcceleration, "rrrr", "3355"), "3345");
        QCOMPARE(after(wltp::correctShortGears, "rrrrrr", "335555"), "334455");
        QCOMPARE(after(wltp::skipNoGearIntoLevel, "rrrll", "33355"), "33345");
        QCOMPARE(after(wltp::skipNoGearIntoLevel, "rrrllllll", "333555555"), "333555555");
    }

    void aBriefUpshiftIsLeftOut() {
        QCOMPARE(after(wltp::leaveOutBriefUpshifts, "lllll", "34443"), "33333");
        QCOMPARE(after(wltp::leaveOutBriefUpshifts, "llllll", "344552"), "333332");
        QCOMPARE(after(wltp::leaveOutBriefUpshifts, "llll", "2443"), "2333");
        QCOMPARE(after(wltp::leaveOutBriefUpshifts, "llllllll", "34444443"), "34444443");
    }

    void aDecelerationHasNoUpshift() {
        QCOMPARE(after(wltp::shiftNotUpInDeceleration, "lffffll", "4555444"), "4444444");
        QCOMPARE(after(wltp::shiftNotUpInDeceleration, "lffffll", "4555555"), "4555555");
        QCOMPARE(after(wltp::shiftNotUpInDeceleration, "ffffl", "43434"), "43333");
    }

    void secondGearIsDeclutchedBelowIdle() {
        const Vehicle van = test::van();
        for (const auto& [gears, pressed] : {std::pair{"222220", "000110"}, {"332220", "001110"}}) {
            wltp::Sheet sheet{wltp::Seconds({30, 25, 15, 14, 10, 0})};
            for (int t = 0; t < sheet.count; ++t)
                sheet.gear[t] = gears[t] - '0';
            wltp::declutchInSecondGear(sheet, wltp::Drivetrain(van, 120));
            QCOMPARE(digitsOf(sheet.clutchPressed, 6), pressed);
        }
    }

    void aShortGearInADecelerationIsSkipped() {
        QCOMPARE(after(atSecond(wltp::skipShortGear, 3), "fffffff", "5554333"), "5550333");
        QCOMPARE(after(atSecond(wltp::skipShortGear, 3), "ffffffff", "55544222"), "55502222");
        QCOMPARE(after(atSecond(wltp::skipShortGear, 3), "ffffff", "555443"), "555033");
        QCOMPARE(after(atSecond(wltp::skipShortGear, 3), "ffffff", "666543"), "666033");
        QCOMPARE(after(atSecond(wltp::skipShortGear, 3), "ffffff", "555444"), "555444");
        QCOMPARE(after(atSecond(wltp::skipNextShortGear, 1), "ffffff", "604432"), "603332");
        wltp::Sheet far = sheetOf("ffffff", "705532");
        far.highest[2] = 7;
        wltp::skipNextShortGear(far, 1);
        QCOMPARE(digitsOf(far.gear, 6), "700222");
    }

    void gear0IsSuppressedOnRequest() {
        wltp::Sheet slowing = sheetOf("fffffff", "5554333"), pulling = sheetOf("ffrrr", "55333");
        slowing.suppressGear0 = pulling.suppressGear0 = true;
        wltp::correctDownshifts(slowing);
        QCOMPARE(digitsOf(slowing.gear, 7), "5553333");
        wltp::markDipsAndDrops(pulling);
        wltp::declutchForDrops(pulling);
        QCOMPARE(digitsOf(pulling.gear, 5) + digitsOf(pulling.clutchPressed, 5), "5333300000");
    }

    void theLastSecondsBeforeAStopAreInNeutral() {
        QCOMPARE(after(atSecond(wltp::rollToRestInNeutral, 1), "fffffffs", "54432000"), "50000000");
        QCOMPARE(after(wltp::correctDownshifts, "fffs", "4330"), "4000");
        QCOMPARE(after(wltp::stopWithoutFirstGear, "ffffs", "22110"), "22000");
        wltp::Sheet sheet = sheetOf("lfffs", "21110");
        wltp::stopWithoutFirstGear(sheet);
        QCOMPARE(digitsOf(sheet.gear, 5) + digitsOf(sheet.clutchPressed, 5), "2000001000");
        wltp::releaseClutchBeforeNeutral(sheet);
        QCOMPARE(digitsOf(sheet.clutchPressed, 5), "00000");
    }
};

DYNOAID_TEST(WltpRulesTest)

} // namespace dynoaid

#include "wltp_rules_test.moc"
