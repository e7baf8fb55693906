#include "core/procedure/rules_library.h"
#include "core/profile/profile_text.h"
#include "core/verdict/stop_check.h"
#include "core/verdict/verdict_json.h"
#include "tests/core/verdict/logs.h"
#include "tests/support/range_tests.h"
#include "tests/support/robot_drive.h"

namespace dynoaid {

class LiveVerdictTest : public QObject {
    Q_OBJECT

    /// Far steeper than the car can follow, up and down, so that there are excursions of both kinds.
    static TestPlan steepPlan() {
        return {profileFromText("time_s,speed_kmh\n0,0\n5,0\n9,80\n25,80\n26,0\n40,0\n50,30\n60,0\n65,0\n", "steep"),
                loadRules("wltp")};
    }

    static Judgement judgeRecordOf(const test::RobotDrive& drive) {
        return judgeRun(drive.writeTo(test::scratchPath("a.dynorun")));
    }

    static bool at(double nowS, double whenS) { return std::abs(nowS - whenS) < 1e-6; }

private slots:
    void theLiveCountAndTheJudgedRecordAgree() {
        using Meddle = std::function<bool(Station&, double)>;
        const auto pause = [](double fromS) -> Meddle {
            return [fromS](Station& station, double nowS) {
                if (at(nowS, fromS) || at(nowS, fromS + 4))
                    station.pauseOrResume(nowS);
                return true;
            };
        };
        const Meddle gap = [](Station&, double nowS) { return nowS < 20 || nowS > 22; };
        const Meddle abort = [](Station& station, double nowS) {
            if (at(nowS, 42))
                station.abort(nowS);
            return true;
        };
        const TestPlan easy{test::plateau(), loadRules("wltp")};
        for (const auto& [plan, meddle, reason] : std::initializer_list<std::tuple<TestPlan, Meddle, QString>>{
                 {easy, {}, {}},
                 {easy, pause(2), "allow no pause"},
                 {{test::plateau(), loadRules("epa")}, pause(2), {}},
                 {easy, pause(20), "paused for 4.0 s at 20.0 s"},
                 {easy, gap, "gap"},
                 {easy, abort, "ends early"},
                 {steepPlan(), {}, "too long"}}) {
            test::RobotDrive drive{.plan = plan, .meddle = meddle};
            drive.drive();
            const Verdict verdict = judgeRecordOf(drive).verdict;
            QCOMPARE(verdict.valid(), reason.isEmpty());
            VERIFY_CONTAINS(reasonsOf(verdict).join(' '), reason);
            QCOMPARE(drive.standing.lost ? sentenceOf(*drive.standing.lost) : QString(), reasonsOf(verdict).value(0));
            QCOMPARE(drive.stored, summaryJsonOf(verdict));
            QCOMPARE(drive.standing.excursions, verdict.counted);
            QVERIFY(drive.standing.rmsseKmh == verdict.metrics.rmsseKmh &&
                    drive.standing.iwrPct == verdict.metrics.iwr);
        }
    }

    void noTuningChangesTheVerdict() {
        const auto driven = [](std::optional<Tuning> tuning) {
            test::RobotDrive drive{.plan = steepPlan(), .meddle = [&](Station& station, double nowS) {
                                       if (tuning && at(nowS, 3))
                                           station.setTuning(*tuning, nowS);
                                       return true;
                                   }};
            drive.drive();
            return std::pair(jsonOf(judgeRecordOf(drive).verdict), drive.rows.cells());
        };
        const auto [untouched, cells] = driven({});
        QVERIFY(untouched["excursion_count"].toInt() > 0);
        for (const Tuning& tuning : {Tuning{FilterKind::Classic, 1e-9, 1}, Tuning{FilterKind::Classic, 1, 1e-6},
                                     Tuning{FilterKind::Kinematic}, Tuning{FilterKind::Predictive, 1e-3, 50}}) {
            const auto [verdict, tunedCells] = driven(tuning);
            QVERIFY2(std::memcmp(cells.data(), tunedCells.data(), cells.size() * sizeof(double)) != 0,
                     "the cursor moved");
            QCOMPARE(verdict, untouched);
        }
    }

    void theExcursionThatLostARunIsGivenAtItsFullLength() {
        const SpeedLog log = test::logOf(test::plateau(), test::offBy(3, 20, 5), 100);
        Judge judge(test::plateau(), loadRules("wltp"), {});
        Standing standing;
        for (size_t i = 0; log.timeS[i] < 35; ++i) {
            judge.add({log.timeS[i], log.timeS[i], true, log.rawKmh[i]});
            standing = judge.standing();
        }
        VERIFY_NEAR(standing.lost.value_or(Finding()).value, 5, 0.15);
    }

    void aLostRunIsKnownWithinAMoment() {
        const auto knownAtS = [](const std::function<double(double)>& errorKmh) {
            const SpeedLog log = test::logOf(test::plateau(), errorKmh, 100);
            Judge judge(test::plateau(), loadRules("wltp"), {});
            for (size_t i = 0; i < log.timeS.size(); ++i) {
                judge.add({log.timeS[i], log.timeS[i], true, log.rawKmh[i]});
                if (judge.standing().lost)
                    return log.timeS[i];
            }
            return kNoValue;
        };
        VERIFY_NEAR(knownAtS(test::offBy(3, 20, 5)), 21.2, 0.15);
        VERIFY_NEAR(knownAtS(test::offBy(kNoValue, 20, 5)), 20.55, 0.1);
        QVERIFY(std::isnan(knownAtS(test::offBy(0.5, 20, 5))));
    }

    void aStopThatVoidsTheRunIsKnownWhileItLasts() {
        const Profile ftp = loadProfile("ftp75");
        const auto breach = [&](double atS, double forS) {
            const TestRules rules = loadRules("epa");
            StopCheck stops(ftp, rules);
            stops.add({atS - 0.01, atS - 0.01, true, 0});
            stops.add({atS + forS, atS, false, 0});
            return stops.breach() ? sentenceOf(*stops.breach()) : QString();
        };
        VERIFY_CONTAINS(breach(50, 0), "should be moving");
        VERIFY_CONTAINS(breach(ftp.holds[0].timeS, 700), "at most");
        QCOMPARE(breach(5, 100) + breach(ftp.holds[0].timeS, 100), "");
    }

    void holdsInARowAreTimedAgainstTheSumOfTheirWindows() {
        const auto voidedAfter = [](std::vector<Hold> holds, double forS) {
            Profile profile = test::plateau();
            profile.holds = std::move(holds);
            const TestRules rules = loadRules("epa");
            StopCheck stops(profile, rules);
            stops.add({1.99, 1.99, true, 0});
            stops.add({2, 2, false, 0});
            stops.add({2.01 + forS, 2.01, true, 0});
            return stops.breach().has_value();
        };
        const Hold timed{.timeS = 2, .minS = 10}, soak{.timeS = 2, .minS = 20, .maxS = 30, .waitsForDriver = true},
            open{.timeS = 2, .waitsForDriver = true};
        QVERIFY(voidedAfter({timed, soak}, 29) && !voidedAfter({timed, soak}, 39) && voidedAfter({timed, soak}, 41));
        QVERIFY(!voidedAfter({open, timed, timed}, 900) && voidedAfter({open, timed, timed}, 19));
    }

    void aFourthWholeCycleShowsAtOnceThatConsecutiveCyclesAreTheWrongTest() {
        const auto lostAtS = [](const QByteArray& rangeTest) {
            const Profile profile = test::chainOf("profile,until,range_test\nhill.csv,break-off," + rangeTest + '\n');
            Judge judge(profile, defaultRules(profile), {});
            for (int tick = 0; tick < 6000; ++tick) {
                const double timeS = tick / 10.0;
                judge.add(
                    {timeS, timeS, true, profile.speedAt(timeS), kNoValue, 30, 0, {.longestS = 0.1F, .samples = 1}});
                if (const auto lost = judge.standing().lost)
                    return sentenceOf(*lost).contains("shortened test") ? timeS : 0;
            }
            return kNoValue;
        };
        VERIFY_NEAR(lostAtS("consecutive"), 413, 1);
        QVERIFY(std::isnan(lostAtS("")));
    }

    void theNoisyTachoGivesTheFiguresOfTheTrueSpeed() {
        for (const char* cycle : {"wltc-3b", "nycc", "hwfet", "ece15"}) {
            test::RobotDrive drive{.plan = {loadProfile(cycle), loadRules("wltp")}};
            drive.drive();
            const Metrics truth = test::verdictOn(drive.truth, drive.plan.profile, "wltp").metrics;
            QVERIFY(!drive.standing.lost);
            VERIFY_NEAR(drive.standing.iwrPct - truth.iwr, 0, 0.5);
            VERIFY_NEAR(drive.standing.rmsseKmh - truth.rmsseKmh, 0, 0.03);
        }
    }

    void aReasonStaysWithTheRunAndEndsTheWarning() {
        const QString file =
            test::MadeRun{.rules = "epa", .errorKmh = test::offBy(-5, 20, 1)}.writeTo(test::scratchPath("a.dynorun"));
        Judgement judgement = judgeRun(file);
        VERIFY_CONTAINS(warningsOf(judgement.verdict).join(' '), "ask for a reason");
        giveReason(judgement, 0, "Missed a gear");
        QCOMPARE(judgeRun(file).verdict.excursions.at(0).reason, "Missed a gear");
        QCOMPARE(warningsOf(judgeRun(file).verdict), QStringList());
    }
};

DYNOAID_TEST(LiveVerdictTest)

} // namespace dynoaid

#include "live_verdict_test.moc"
