#include "core/table/read_table.h"
#include "core/verdict/range_finding_text.h"
#include "tests/core/verdict/logs.h"
#include "tests/support/range_tests.h"

namespace dynoaid {

class RangeLogTest : public QObject {
    Q_OBJECT

    using Kind = Finding::Kind;
    using Outcome = Finding::Outcome;

    /// Another dyno's log at 20 Hz, of a car that takes 150 Wh/km and recovers all its kinetic energy.
    struct Drive {
        SpeedLog log;

        double nowS() const { return double(log.timeS.size()) / 20; }
        Drive& add(double seconds, const std::function<double(double)>& kmhAt, double throttlePct = 30) {
            for (int row = 0; row < qRound(seconds * 20); ++row) {
                const double kmh = kmhAt(row / 20.0), before = log.rawKmh.empty() ? 0 : log.rawKmh.back();
                log.timeS.push_back(nowS());
                log.rawKmh.push_back(kmh);
                log.throttlePct.push_back(throttlePct);
                log.currentA.push_back((150 * kmh + 750 * (kmh * kmh - before * before) / 3.6 / 3.6 * 20) / 400);
                log.voltageV.push_back(400);
            }
            return *this;
        }
        Drive& ramp(double seconds, double toKmh, double throttlePct = 30) {
            return add(
                seconds,
                [&, fromKmh = log.rawKmh.empty() ? 0 : log.rawKmh.back()](double s) {
                    return std::lerp(fromKmh, toKmh, std::min((s + 0.05) / seconds, 1.0));
                },
                throttlePct);
        }
        Drive& hold(double seconds) { return ramp(seconds, log.rawKmh.empty() ? 0 : log.rawKmh.back()); }
        Drive& hill(double seconds = 100, double errorKmh = 0) {
            const Profile hill = test::chainOf("profile\nhill.csv\n");
            return add(seconds, [&](double s) { return hill.speedAt(s) + (hill.speedAt(s) > 0 ? errorKmh : 0); });
        }
        Drive& fade(double throttlePct = 100) {
            return ramp(10, 0.7 * log.rawKmh.back(), throttlePct).ramp(20, 0, 0).hold(5);
        }
        Verdict under(const QByteArray& rows, double kwh = kNoValue) const {
            return judgeLog(log, "log.csv",
                            {.profile = test::chainOf(rows, test::batteryCar(kwh)), .vehicle = test::batteryCar(kwh)})
                .verdict;
        }
    };

    static constexpr auto kCycles = "profile,until,breaks\nhill.csv,break-off,10 min\n";
    static constexpr auto kShortened =
        "profile,segment,until,breaks,range_test\nhill.csv,DS1,,,\nhill.csv,DS1,,,\n100 km/h,CSSM,battery,by "
        "distance,\n"
        "hill.csv,DS2,,,\nhill.csv,DS2,,,\n100 km/h,CSSE,break-off,by distance,shortened\n";

    static QString reasons(const Verdict& verdict) { return reasonsOf(verdict).join(' '); }

private slots:
    void consecutiveCyclesEndAtTheBreakOff() {
        const Verdict verdict = Drive().hill().hill().hill(52).fade().under(kCycles);
        QCOMPARE(reasons(verdict), "");
        QVERIFY(warningsOf(verdict).isEmpty());
        QCOMPARE(verdict.counted + verdict.excused, 0);
        QCOMPARE(verdict.cycles.size(), 3);
        VERIFY_NEAR(verdict.range->breakOffS, 257.5, 0.2);
        QCOMPARE(verdict.range->parts.at(0).periods, 2);
        VERIFY_NEAR(verdict.range->parts.at(0).whPerKm, 150, 0.1);
        QCOMPARE(verdict.range->parts.at(2).name, "down");
        // The first cycle is rated alone, and the last two together.
        std::vector<Finding> rated = verdict.findings;
        std::erase_if(rated, [](const Finding& finding) { return finding.kind != Kind::Iwr; });
        QCOMPARE(rated.size(), 2);
        QCOMPARE(std::pair(rated[1].cycle, rated[1].joined), std::pair(2, 1));
    }

    void aShortRangeIsNotRoundedAway() {
        QCOMPARE((QStringList{rangeText(0.314), rangeText(2.66), rangeText(397.45)}),
                 (QStringList{"0.31", "2.7", "397"}));
    }

    void whatIsNoBreakOffIsNotValid() {
        VERIFY_CONTAINS(reasons(Drive().hill().hill().under(kCycles)), "before its break-off");
        VERIFY_CONTAINS(reasons(Drive().hill().hill().hold(100).under(kCycles)), "did not move off");
        VERIFY_CONTAINS(reasons(Drive().hill(52).fade().under(kCycles)), "No cycle was driven whole");
        VERIFY_CONTAINS(reasons(Drive().hill().hill().hold(30).under("profile,until,repeat\nhill.csv,break-off,2\n")),
                        "no break-off in the 200.0 s");
        const Verdict tooFast = Drive().hill().hill(100, 5).hill(52).fade().under(kCycles);
        VERIFY_CONTAINS(reasons(tooFast), "above the band");
        QCOMPARE(tooFast.cycles.size(), 3);
    }

    void aBreakOffWithoutFullThrottleOrAStopGetsWarnings() {
        const Verdict verdict = Drive().hill().hill(52).ramp(10, 30).hold(80).under(kCycles, 5);
        QVERIFY(verdict.valid());
        for (const Kind kind : {Kind::NotFloored, Kind::StopAfterBreakOff, Kind::OtherCapacity})
            QCOMPARE(test::findingOf(verdict, kind).outcome, Outcome::Warns);
    }

    void aCarThatStopsDeadAtFullThrottleLeavesThePedalBelieved() {
        const Verdict verdict = Drive().hill().hill(6).ramp(20, 0, 100).under(kCycles);
        QCOMPARE(reasons(verdict), "");
        QVERIFY(warningsOf(verdict).isEmpty());
    }

    void breaksBetweenCyclesAddUp() {
        const auto withBreaks = [](double secondS) {
            return Drive().hill().hold(400).hill().hold(secondS).hill(52).fade().under(kCycles);
        };
        QCOMPARE(reasons(withBreaks(190)), "");
        VERIFY_NEAR(test::findingOf(withBreaks(190), Kind::Breaks).value, 590, 0.3);
        VERIFY_CONTAINS(reasons(withBreaks(210)), "The breaks lasted 610.0 s");
    }

    void aBatteryThatFallsSilentVoidsTheTestButNotInABreak() {
        const auto silent = [](size_t fromS, size_t toS) {
            Drive drive = Drive().hill().hold(300).hill().hill(52).fade();
            std::fill_n(drive.log.currentA.begin() + qsizetype(fromS * 20), (toS - fromS) * 20, kNoValue);
            return drive.under(kCycles);
        };
        VERIFY_CONTAINS(reasons(silent(420, 425)), "is not known");
        QCOMPARE(reasons(silent(110, 390)), "");
        VERIFY_NEAR(test::findingOf(silent(110, 390), Kind::BatteryGapsInStops).value, 280, 0.1);
        QCOMPARE(reasons(silent(560, 580)), "");
    }

    void theShortenedTestIsFoundWithItsOwnRampsAndBreaks() {
        for (const double rampDownS : {15, 40, 100}) {
            Drive drive;
            drive.hill()
                .hill()
                .ramp(25, 100)
                .hold(600)
                .ramp(30, 0)
                .hold(300)
                .ramp(45, 100)
                .hold(500)
                .ramp(rampDownS, 0)
                .hold(3);
            const double secondS = drive.nowS();
            const Verdict verdict = drive.hill().hill().ramp(50, 100).hold(40).fade().under(kShortened, 6);
            QCOMPARE(reasons(verdict), "");
            QCOMPARE(verdict.counted, 0);
            double stoppedS = 0;
            for (const Stop& stop : verdict.stops)
                stoppedS += stop.durationS;
            VERIFY_NEAR(verdict.cycles.at(3).startS + stoppedS, secondS, 0.15);
            VERIFY_NEAR(test::findingOf(verdict, Kind::Breaks).value, 302, 8);
            QCOMPARE(verdict.range->parts.at(0).periods, 4);
            VERIFY_NEAR(verdict.range->parts.at(0).rangeKm, verdict.range->drivenKm + 1, 0.3);
            QCOMPARE(test::findingOf(verdict, Kind::Rmsse).joined, 1);
        }
    }

    void whatOnlyTheEndShowsIsChecked() {
        const auto shortened = [](double runUpS, double lastS) {
            return Drive()
                .hill()
                .hill()
                .ramp(40, 100)
                .hold(600)
                .ramp(30, 0)
                .hold(60)
                .ramp(runUpS, 100)
                .hold(500)
                .ramp(40, 0)
                .hold(9)
                .hill()
                .hill()
                .ramp(40, 100)
                .hold(lastS)
                .fade()
                .under(kShortened, 6);
        };
        VERIFY_CONTAINS(reasons(shortened(40, 200)), "was left after the second dynamic segment");
        VERIFY_CONTAINS(reasons(shortened(80, 40)), "to reach the speed");
        VERIFY_CONTAINS(reasons(shortened(40, 1)), "was not reached");
        const auto consecutive = [](int cycles) {
            Drive drive;
            for (int cycle = 0; cycle < cycles; ++cycle)
                drive.hill();
            return drive.hill(32).fade().under("profile,until,range_test\nhill.csv,break-off,consecutive\n");
        };
        QCOMPARE(reasons(consecutive(1)), "");
        VERIFY_CONTAINS(reasons(consecutive(3)), "asks for the shortened test");
    }

    void aDistanceAtOneSpeedMustBeDriven() {
        const auto held = [](double seconds) {
            return Drive().ramp(30, 100).hold(seconds).ramp(30, 0).hold(40).under("profile,until\n100 km/h,10 km\n");
        };
        QCOMPARE(reasons(held(335)), "");
        VERIFY_CONTAINS(reasons(held(290)), "km of 10 km");
    }

    void aLogIsToldWhichBatteryColumnItLacks() {
        const auto judge = [](const QByteArray& header, const JudgeOptions& options) {
            return test::errorOf(
                [&] { judgeTable(parseTable(header + "\n0,0,1,400\n0.05,0,1,400\n", "log.csv"), {}, options); });
        };
        const Profile range = test::chainOf(kCycles);
        VERIFY_CONTAINS(judge("time_s,speed_kmh,amps,volts", {.profile = range}), "--current and --voltage");
        VERIFY_CONTAINS(judge("time_s,speed_kmh,Battery Current [A],volts", {.profile = range}), "battery_voltage_v");
        VERIFY_CONTAINS(judge("time_s,speed_kmh,amps,volts", {.profile = loadProfile("us06"), .currentColumn = "amps"}),
                        "--voltage");
        VERIFY_CONTAINS(
            judge("time_s,speed_kmh,amps,volts", {.profile = range, .currentColumn = "ampere", .voltageColumn = "4"}),
            "ampere");
        QCOMPARE(
            judge("time_s,speed_kmh,amps,volts", {.profile = range, .currentColumn = "amps", .voltageColumn = "4"}),
            "");
    }
};

DYNOAID_TEST(RangeLogTest)

} // namespace dynoaid

#include "range_log_test.moc"
