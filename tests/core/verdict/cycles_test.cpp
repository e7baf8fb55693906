#include "core/profile/chain.h"
#include "core/verdict/judge.h"
#include "tests/core/verdict/logs.h"

namespace dynoaid {

class CyclesTest : public QObject {
    Q_OBJECT

    static Profile twice(Role firstRole = Role::Test, const QString& firstRules = "wltp") {
        const auto cycle = test::plateau().steps.front().cycle;
        Chain chain;
        chain.add({.cycle = cycle, .role = firstRole, .rules = firstRules});
        chain.add({.cycle = cycle, .rules = "wltp"});
        return chain.finish();
    }

    static Verdict judged(const Profile& profile, const std::function<double(double)>& errorKmh) {
        return judgeLog(test::logOf(profile, errorKmh), {}, {.profile = profile}).verdict;
    }

    static double wavering(double timeS) { return timeS > 15 && timeS < 45 ? 0.08 * std::sin(2 * timeS) : 0; }

    /// The plateau, with the trace stopped at `atS`, while the vehicle does `kmh`.
    static Verdict paused(const QString& rules, double atS, double forS, double kmh) {
        const Profile profile = test::plateau();
        Judge judge(profile, loadRules(rules), {});
        for (int tick = 0; tick <= qRound((60 + forS) * 10); ++tick) {
            const double timeS = tick / 10.0, profileS = timeS - std::clamp(timeS - atS, 0.0, forS);
            const bool running = timeS <= atS || timeS >= atS + forS;
            judge.add({timeS, profileS, running, running ? profile.speedAt(profileS) : kmh});
        }
        return judge.finish();
    }

private slots:
    void aGoodCycleDoesNotMendABadOne() {
        const Verdict verdict = judged(twice(), wavering);
        QVERIFY(verdict.metrics.iwr < 4 && verdict.cycles[0].metrics.iwr > 4);
        QVERIFY(!verdict.valid() && !verdict.valid(0) && verdict.valid(1));
        VERIFY_CONTAINS(reasonsOf(verdict).join(' '), "Cycle 1, plateau: IWR is");
    }

    void excursionsAreCountedForEachCycle() {
        const Verdict verdict = judged(twice(), [](double timeS) {
            const double ownS = std::fmod(timeS + 0.01, 60);
            return (ownS < 3 || ownS > 57) && std::fmod(ownS + 0.5, 1) < 0.1 ? 2.1 : 0;
        });
        QVERIFY(verdict.counted == 12 && verdict.cycles[1].excursions == 6 && verdict.valid());
    }

    void aSeamDoesNotCutAnExcursionInTwo() {
        const Verdict verdict = judged(twice(), test::offBy(2.5, 59.3, 1.6));
        QVERIFY(!verdict.valid(0) && verdict.counted == 1 && verdict.longestS == 1.6);
    }

    void preconditioningHasItsOwnRulesAndNoLimitOnDriveQuality() {
        QVERIFY(judged(twice(Role::Preconditioning), wavering).valid());
        const Profile lenient = twice(Role::Preconditioning, "epa-prep");
        QVERIFY(judged(lenient, test::offBy(-5, 20, 10)).valid());
        QVERIFY(!judged(lenient, test::offBy(-5, 80, 10)).valid());
        QVERIFY(!judged(lenient, test::offBy(-8, 20, 16)).valid());
    }

    void aCycleThatWasDrivenWholeStandsThoughTheRunEndsEarly() {
        SpeedLog log;
        test::addDrive(log, twice(), 0, 80, 0);
        const Verdict verdict = judgeLog(log, {}, {.profile = twice()}).verdict;
        QVERIFY(!verdict.valid() && verdict.valid(0) && !verdict.valid(1));
    }

    void theLiveLineIsOfTheCycleUnderWay() {
        const Profile profile = twice();
        Judge judge(profile, defaultRules(profile), {});
        for (int tick = 0; tick < 900; ++tick)
            judge.add(
                {tick / 10.0, tick / 10.0, true, profile.speedAt(tick / 10.0) + test::offBy(2.5, 2, 0.5)(tick / 10.0)});
        const Standing standing = judge.standing();
        QVERIFY(standing.cycle == 1 && standing.excursions == 1 && standing.ofCycle.excursions == 0 && !standing.lost);
    }

    void eachRuleSetHasItsOwnViewOfPauses() {
        QVERIFY(!paused("wltp", 2, 5, 0).valid());
        QVERIFY(paused("epa", 2, 100, 0).valid() && !paused("epa", 30, 5, 0).valid());
        for (const char* rules : {"epa-86", "wmtc"})
            QVERIFY(paused(rules, 30, 59, 0).valid() && !paused(rules, 30, 61, 0).valid());
        VERIFY_NEAR(paused("epa", 2, 7.5, 0).stops.at(0).durationS, 7.5, 1e-9);
        VERIFY_CONTAINS(reasonsOf(paused("epa", 2, 30, 20)).join(' '), "was driven");
    }

    void slowingEarlyIsNoExcursionForAMotorcycle() {
        const Profile profile = test::plateau();
        const SpeedLog early = test::logOf(profile, [&](double timeS) {
            return timeS > 30 ? profile.speedAt(timeS + 3) - profile.speedAt(timeS) : 0;
        });
        QVERIFY(test::verdictOn(early, profile, "wmtc").excursions.empty());
        QVERIFY(!test::verdictOn(early, profile, "epa").valid());
        QVERIFY(!test::verdictOn(test::logOf(profile, test::offBy(-5, 20, 3)), profile, "wmtc").valid());
    }

    void wltpNeedsTenHertzThroughoutWithSomeSlack() {
        const Profile us06 = loadProfile("us06");
        QVERIFY(test::verdictOn(test::logOf(us06, {}, 9.5), us06, "wltp").valid());
        SpeedLog log;
        test::addDrive(log, us06, 0, 500, 0, 100);
        test::addDrive(log, us06, 500.5, 600, 0, 2);
        VERIFY_CONTAINS(reasonsOf(test::verdictOn(log, us06, "wltp")).join(' '), "sampled at 2 Hz");
    }
};

DYNOAID_TEST(CyclesTest)

} // namespace dynoaid

#include "cycles_test.moc"
