#include "core/profile/chain.h"
#include "core/table/read_table.h"
#include "tests/core/verdict/logs.h"

namespace dynoaid {

class PlacementTest : public QObject {
    Q_OBJECT

    /// At 10 Hz, each cycle after so long at rest.
    static SpeedLog logOfCycles(const std::vector<std::pair<double, Profile>>& cycles,
                                const std::function<double(size_t)>& offKmh = {}) {
        SpeedLog log;
        for (size_t i = 0; i < cycles.size(); ++i) {
            const auto& [restS, profile] = cycles[i];
            for (qint64 tick = -tickAt(restS); tick < tickAt(profile.durationS()) + (i + 1 == cycles.size()); ++tick) {
                const double kmh = profile.speedAt(double(tick) / 10);
                log.timeS.push_back(double(log.timeS.size()) / 10);
                log.rawKmh.push_back(kmh + (offKmh ? offKmh(i) * std::min(kmh / 15, 1.0) : 0));
            }
        }
        return log;
    }

    static Judgement withOwnTarget(const SpeedLog& target, const QByteArray& header, double kmhPerNumber) {
        QByteArray text = header;
        for (size_t row = 0; row < target.timeS.size(); ++row)
            text += QString("\n%1,%2,%3")
                        .arg(target.timeS[row])
                        .arg(target.rawKmh[row] / kmhPerNumber)
                        .arg(1.005 * target.rawKmh[row] / kmhPerNumber)
                        .toUtf8();
        return judgeTable(parseTable(text, "own.csv"), {}, {});
    }

    static QString words(const Verdict& verdict) { return (reasonsOf(verdict) + warningsOf(verdict)).join(' '); }

    const Profile us06_ = loadProfile("us06");
    const Profile hwfet_ = loadProfile("hwfet");

private slots:
    void aLogOfAnotherCycleIsToldSoWithItsName() {
        for (const char* driven : {"udds", "nedc", "wltc-2"}) {
            const SpeedLog log = logOfCycles({{100, loadProfile(driven)}});
            const Verdict verdict = judgeLog(log, {}, {.profile = loadProfile("wltc-1"), .findStart = true}).verdict;
            QCOMPARE(reasonsOf(verdict),
                     QStringList{
                         QString("The speed does not match the profile: it is a drive of %1, from 100.0 s of the log.")
                             .arg(driven)});
        }
    }

    void aSearchNamesEveryCycleBadlyDrivenOnesToo() {
        const SpeedLog log =
            logOfCycles({{20, hwfet_}, {15, hwfet_}, {30, us06_}}, [](size_t i) { return i == 1 ? 4 : 0; });
        const Verdict verdict = judgeLog(log, {}, {.profile = hwfet_, .findStart = true}).verdict;
        QCOMPARE(verdict.startS, 20);
        VERIFY_CONTAINS(words(verdict), "also holds hwfet from 800.0 s, us06 from 1595.0 s");
    }

    void findingHoldsSkipsNoRound() {
        Chain chain;
        chain.add(us06_, 12, Hold{.minS = 60, .maxS = 120, .waitsForDriver = true});
        std::vector<std::pair<double, Profile>> rounds(12, {75.3, us06_});
        rounds.front().first = 0;
        const SpeedLog log = logOfCycles(rounds, [](size_t i) { return i == 1 ? 1.5 : i == 5 ? 4.5 : 0; });
        const Verdict verdict = judgeLog(log, {}, {.profile = withoutLastHold(chain.finish())}).verdict;
        QCOMPARE(verdict.stops.size(), 11U);
        for (size_t round = 0; round < 11; ++round) {
            VERIFY_NEAR(verdict.stops[round].durationS, 75.3, 0.6);
            QCOMPARE(verdict.valid(round), round != 5);
        }
    }

    void drivingInASoakVoidsTheTest() {
        const Profile ftp = loadProfile("ftp75");
        SpeedLog log;
        test::addDrive(log, ftp, 0, 1369, 0);
        test::addDrive(log, test::plateau(), 0.1, 600, 1369);
        test::addDrive(log, ftp, 1369.1, ftp.durationS(), 600);
        VERIFY_CONTAINS(reasonsOf(test::verdictOn(log, ftp, "epa")).join(' '), "m in the soak");
    }

    void rowsThatShareTheirTimeAreAllJudged() {
        SpeedLog log = test::logOf(test::plateau(), test::offBy(3, 20.2, 0.7));
        for (double& timeS : log.timeS)
            timeS = std::floor(timeS);
        const Verdict verdict = test::verdictOn(log, test::plateau());
        QVERIFY(verdict.counted == 1 && verdict.longestS == 0.7);
        VERIFY_CONTAINS(words(verdict), "540 rows have the time of the row before");
    }

    void aLogsOwnTargetGivesItsCycleStartAndUnit() {
        const Judgement judgement =
            withOwnTarget(logOfCycles({{12.3, us06_}}), "Time,ScheduleSpeed,ActualSpeed", kKmhPerMph);
        QVERIFY(judgement.profile.name == "us06" && judgement.rules.name == "epa" && judgement.verdict.valid());
        VERIFY_NEAR(judgement.verdict.startS, 12.3, 1e-6);
        VERIFY_NEAR(judgement.verdict.metrics.dr, 0.5, 0.01);
    }

    void eachCycleOfALogsOwnTargetIsJudged() {
        const Verdict verdict =
            withOwnTarget(logOfCycles({{0, hwfet_}, {15, us06_}}), "time_s,target_kmh,actual_kmh", 1).verdict;
        QVERIFY(verdict.valid() && verdict.cycles.size() == 2 && verdict.cycles[1].name == "us06");
    }

    void aLogThatIsCutShortIsNoShorterTest() {
        SpeedLog target;
        test::addDrive(target, us06_, 0, 130, 0);
        VERIFY_CONTAINS(words(withOwnTarget(target, "time_s,target_kmh,actual_kmh", 1).verdict),
                        "ends early, after 130.0 s of 600 s");
    }

    void anUnknownTargetIsTakenAsItStandsButItsUnitIsNotGuessed() {
        const SpeedLog target = test::logOf(test::plateau());
        const Verdict verdict = withOwnTarget(target, "time_s,target_kmh,actual_kmh", 1).verdict;
        QVERIFY(verdict.valid());
        VERIFY_CONTAINS(words(verdict), "is no built-in cycle");
        VERIFY_CONTAINS(test::errorOf([&] { withOwnTarget(target, "Time,ScheduleSpeed,ActualSpeed", 1); }), "--unit");
    }
};

DYNOAID_TEST(PlacementTest)

} // namespace dynoaid

#include "placement_test.moc"
