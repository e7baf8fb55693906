#include "core/analysis/run_export.h"
#include "core/analysis/verdict_text.h"
#include "core/procedure/range_needs.h"
#include "core/procedure/rules_library.h"
#include "core/table/read_table.h"
#include "core/verdict/verdict_json.h"
#include "tests/support/range_tests.h"
#include "tests/support/robot_drive.h"

namespace dynoaid {

class RangeRunTest : public QObject {
    Q_OBJECT

    using Kind = Finding::Kind;

    static test::RobotDrive robotOn(const QByteArray& rows, double kwh) {
        const Profile profile = test::chainOf(rows, test::batteryCar(kwh));
        return {.plan = {profile, defaultRules(profile), test::batteryCar(kwh)}, .pollS = 0.05};
    }

    /// Presses the driver's key at these times, and notes each interlude as it begins.
    void pressAt(test::RobotDrive& robot, std::vector<double> times) {
        seen_.clear();
        robot.meddle = [this, times = std::move(times), next = size_t(0)](Station& station, double nowS) mutable {
            if (next < times.size() && nowS >= times[next]) {
                ++next;
                station.pauseOrResume(nowS);
            }
            if (const Interlude now = station.progress().interlude;
                now != (seen_.empty() ? Interlude::None : seen_.back()))
                seen_.push_back(now);
            return true;
        };
    }

    /// The run file's verdict, once the live one and that on its exports have been found to agree with it.
    static void judgeAllWays(test::RobotDrive& robot, Verdict& verdict) {
        robot.drive();
        const QString name = QString::number(qHash(robot.rows.size())) + QTest::currentTestFunction();
        const QString file = robot.writeTo(test::scratchPath(name + ".dynorun"));
        verdict = judgeRun(file).verdict;
        QCOMPARE(robot.info.ending, Ending::Finished);
        QCOMPARE(summaryJsonOf(verdict), robot.stored);
        for (const std::optional<double> rateHz : {std::optional<double>(), std::optional(10.0)}) {
            exportRun(file, file + ".csv", {.rateHz = rateHz});
            const Verdict exported = judgeTable(readTable(file + ".csv"), {}, {.profile = robot.plan.profile}).verdict;
            QCOMPARE(reasonsOf(exported), reasonsOf(verdict));
            QCOMPARE(exported.cycles.back().startS, verdict.cycles.back().startS);
            VERIFY_NEAR(exported.energy.wh, verdict.energy.wh, 0.005 * verdict.energy.wh);
        }
    }

    std::vector<Interlude> seen_;

private slots:
    void cyclesGoOnUntilTheBatteryGivesOutAndABreakWaitsForItsPlace() {
        test::RobotDrive robot = robotOn("profile,until,breaks\nhill.csv,break-off,10 min\n", 0.4);
        pressAt(robot, {30, 35, 40, 160});
        Verdict verdict;
        judgeAllWays(robot, verdict);
        QCOMPARE(reasonsOf(verdict), QStringList());
        using enum Interlude;
        QCOMPARE(seen_, (std::vector{BreakAhead, None, BreakAhead, Break, None, BreakOff}));
        QCOMPARE(verdict.stops.at(0).atS, 100);
        VERIFY_NEAR(robot.standing.breaksLeftS, 540, 0.2);
        VERIFY_NEAR(verdict.range->usableWh, 400, 8);
        QVERIFY(verdict.energy.recoveredWh > 50);
        QCOMPARE(robot.standing.rangeKm, verdict.range->parts.at(0).rangeKm);
        QCOMPARE(test::findingOf(verdict, Kind::StopAfterBreakOff).outcome, Finding::Outcome::Met);
    }

    void theMiddleSpeedLastsUntilEnoughIsLeftForTheRestEvenIfThePlanWasWrong() {
        test::RobotDrive robot = robotOn("profile,until,breaks,range_test\nhill.csv,,,\n130 km/h,battery,by "
                                         "distance,\nhill.csv,,,\n70 km/h,break-off,by distance,shortened\n",
                                         4);
        robot.plan.vehicle.f2NPerKmh2 *= 1.4;
        pressAt(robot, {200, 300});
        Verdict verdict;
        judgeAllWays(robot, verdict);
        QCOMPARE(reasonsOf(verdict), QStringList());
        using enum Interlude;
        QCOMPARE(seen_, (std::vector{Break, RunUp, None, BreakOff}));
        VERIFY_NEAR(test::findingOf(verdict, Kind::EnergyLeft).value, 7, 3);
        VERIFY_NEAR(test::findingOf(verdict, Kind::Breaks).value, 78, 5);
    }

    void aDistanceGoesByWhatIsReallyDriven() {
        test::RobotDrive robot = robotOn("profile,until\n120 km/h,6 km\n50 km/h,2 km\nhill.csv,\n", 50);
        robot.plan.vehicle.ratedPowerKw = 30; // It reaches the speed late.
        Verdict verdict;
        judgeAllWays(robot, verdict);
        QCOMPARE(reasonsOf(verdict), QStringList());
        VERIFY_NEAR(verdict.cycles[0].energy.distanceKm, 6.02, 0.03);
        VERIFY_NEAR(verdict.cycles[1].energy.distanceKm, 2.01, 0.02);
        QVERIFY(verdict.cycles[0].endS > robot.plan.profile.rounds[0].endS() + 2);
    }

    void theDriverEndsASpeedAndSeesItsEndComing() {
        test::RobotDrive robot = robotOn("profile,until\n60 km/h,driver\nhill.csv,\n", 50);
        pressAt(robot, {100, 105});
        Verdict verdict;
        judgeAllWays(robot, verdict);
        QCOMPARE(reasonsOf(verdict), QStringList());
        VERIFY_NEAR(verdict.cycles[0].endS, 100 + 20 + 34, 1.5);
    }

    void aSpeedThatTheDriverEndsOutlastsItsPlan() {
        Procedure procedure(test::chainOf("profile,until\n60 km/h,driver\n"), 0, Start::WithSignal);
        for (int second = 0; second < 5000; ++second) {
            procedure.measure({.timeS = double(second), .rawKmh = 60});
            while (procedure.advance(second)) {
            }
        }
        QCOMPARE(procedure.profile().speedAt(procedure.progress().profileTimeAt(5000) + 30), 60);
    }

    void aRangeTestIsToldWhatItLacksBeforeItStarts() {
        const std::vector<Channel> battery{{"battery_current", "A"}, {"battery_voltage", "V"}};
        const TestPlan unplanned{loadProfile("wltp-range-short")};
        VERIFY_CONTAINS(test::errorOf([&] { refuseWithoutBattery(unplanned, {}, "cell.toml"); }), "battery_current");
        VERIFY_CONTAINS(test::errorOf([&] { refuseWithoutBattery(unplanned, battery, "cell.toml"); }), "battery_kwh");
        const std::vector<Sample> samples{{1, 0, Quality::Good}, {kNoValue, 0, Quality::Failed}};
        VERIFY_CONTAINS(test::errorOf([&] { refuseSilentBattery(battery, samples); }), "battery_voltage has no value");
    }
};

DYNOAID_TEST(RangeRunTest)

} // namespace dynoaid

#include "range_run_test.moc"
