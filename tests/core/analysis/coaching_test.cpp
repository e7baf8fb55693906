#include "core/analysis/coaching_text.h"
#include "core/procedure/practice_plan.h"
#include "tests/core/verdict/logs.h"

#include <QJsonArray>

#include <random>

namespace dynoaid {

class CoachingTest : public QObject {
    Q_OBJECT

    static Judgement judged(const Profile& profile, const SpeedLog& log) {
        return judgeLog(log, "log.csv", {.profile = profile});
    }
    static QString adviceOn(const Judgement& judgement) {
        return adviceOf(judgement.coaching, SpeedUnit::Kmh).join(' ');
    }

private slots:
    void lagBiasAndWaverAreToldApartInAnyMix() {
        std::mt19937 random(test::seed(7));
        const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
        for (const char* name : {"us06", "ece15", "nycc", "hwfet"}) {
            const Profile profile = loadProfile(name);
            const double lagS = between(-0.5, 1), biasKmh = between(-1, 1), swingKmh = between(0, 1);
            const Coaching found = judged(profile, test::logOf(profile,
                                                               [&](double timeS) {
                                                                   return profile.speedAt(timeS - lagS) -
                                                                          profile.speedAt(timeS) + biasKmh +
                                                                          swingKmh * std::sin(1.7 * timeS);
                                                               }))
                                       .coaching;
            VERIFY_NEAR(found.lagS, lagS, 0.03);
            VERIFY_NEAR(found.biasKmh, biasKmh, 0.03);
            VERIFY_NEAR(found.waverKmh, swingKmh / std::sqrt(2), 0.03);
        }
    }

    void theHabitThatCostMostComesFirstWithItsRemedy() {
        const Profile profile = loadProfile("nycc");
        const Judgement late = judged(profile, test::logOf(profile, [&](double timeS) {
                                          return profile.speedAt(timeS - 0.6) - profile.speedAt(timeS) - 0.4;
                                      }));
        QCOMPARE(adviceOn(late), "You were 0.6 s late on average. Look further ahead, and move the pedals before the "
                                 "trace turns. You were 0.4 km/h too slow on average.");
        VERIFY_CONTAINS(summaryOf(late), "You were 0.2 mph too slow");
        const Judgement perfect = judged(profile, test::logOf(profile));
        QCOMPARE(adviceOn(perfect), "You were on time, on the line, and steady.");
        QVERIFY(perfect.coaching.worst.empty());
    }

    void whatTheDataCannotTellIsNotGuessed() {
        const Profile level = profileFromText("time_s,speed_kmh\n0,50\n60,50\n", "level");
        const Judgement steady = judged(level, test::logOf(level, [](double) { return 0.5; }));
        QVERIFY(jsonOf(steady)["coaching"].toObject()["lag_s"].isNull());
        VERIFY_NEAR(steady.coaching.biasKmh, 0.5, 1e-4);

        SpeedLog begun;
        test::addDrive(begun, test::plateau(), 0, 7, 0);
        VERIFY_CONTAINS(adviceOn(judged(test::plateau(), begun)), "Too little");
        const Judgement other = judged(loadProfile("us06"), test::logOf(loadProfile("sc03")));
        QVERIFY(std::isnan(other.coaching.biasKmh) && other.coaching.worst.empty());
    }

    void leavingTheBandComesFirstAndTheCloseUpHasThePedals() {
        const Profile profile = test::plateau();
        SpeedLog log = test::logOf(profile, [](double timeS) {
            return test::offBy(-1.9, 8, 4)(timeS) + test::offBy(2.3, 30, 0.5)(timeS) +
                   test::offBy(kNoValue, 40, 2)(timeS);
        });
        for (const double timeS : log.timeS) {
            log.throttlePct.push_back(timeS);
            log.brakePct.push_back(test::offBy(20, 31, 1)(timeS));
        }
        const std::vector<WorstStretch> worst = judged(profile, log).coaching.worst;
        QCOMPARE(worst.size(), 2U);
        QCOMPARE(sentencesOf(worst[0], profile, SpeedUnit::Kmh),
                 "24 to 36 s, in Down: Up to 2.3 km/h too fast at a steady speed. Ease off sooner, by a small step. "
                 "You left the band here. Both pedals were down at once.");
        VERIFY_CONTAINS(sentencesOf(worst[1], profile, SpeedUnit::Kmh), "1.9 km/h too slow w");
        QCOMPARE(worst[0].throttlePct.size(), 121U);
        QCOMPARE(worst[0].throttlePct[60], 30.0);
    }

    void aDriverWhoStaysOnTheBrakeIsNotToldToAddThrottle() {
        const Profile profile = test::plateau();
        SpeedLog log = test::logOf(profile, test::offBy(-3, 22, 2));
        for (const double timeS : log.timeS)
            log.brakePct.push_back(test::offBy(6, 20, 4)(timeS));
        VERIFY_CONTAINS(sentencesOf(judged(profile, log).coaching.worst.at(0), profile, SpeedUnit::Kmh),
                        "too slow, with the brake on");
    }

    void aWeakCarIsNotHeldAgainstItsDriver() {
        const Profile profile = test::plateau();
        SpeedLog log = test::logOf(profile, [](double timeS) { return std::min(std::abs(timeS - 15) * 2 - 10, 0.0); });
        for (const double timeS : log.timeS)
            log.throttlePct.push_back(timeS > 9 && timeS < 20 ? 100 : 20);
        const Judgement judgement = judged(profile, log);
        QCOMPARE(judgement.verdict.excused, 1);
        QVERIFY(judgement.coaching.worst.empty() && std::abs(judgement.coaching.biasKmh) < 0.01);
    }

    void aPracticeHoldsItsStretchBetweenAGentleRunUpAndRunDown() {
        std::mt19937 random(test::seed(3));
        for (const Cycle& cycle : builtInCycles()) {
            const Profile profile = profileOf(cycle);
            double steepestKmh = 0;
            for (int second = 0; second < profile.durationS(); ++second)
                steepestKmh = std::max(steepestKmh, std::abs(profile.speedAt(second + 1) - profile.speedAt(second)));
            for (int trial = 0; trial < 6; ++trial) {
                const double fromS = trial == 0   ? 0
                                     : trial == 1 ? cycle.durationS() - 12
                                                  : double(random() % size_t(cycle.durationS() - 12));
                const TestPlan plan = practicePlanOf({profile, defaultRules(profile)}, fromS, fromS + 12, "a stretch");
                // As a run keeps it.
                const Profile practice = profileFromText(profileToText(plan.profile), plan.profile.name);
                QVERIFY(plan.training && practice.holds.empty() && practice.phases.size() == 3 &&
                        practice.durationS() < 180);
                QVERIFY(practice.speedAt(3) < 0.1 && practice.speedAt(practice.durationS()) == 0);
                const double startS = practice.phases[1].startS;
                for (int half = 0; half < 24; ++half) {
                    VERIFY_NEAR(practice.speedAt(startS + half / 2.0), profile.speedAt(fromS + half / 2.0), 0.01);
                    QCOMPARE(practice.gearAt(startS + half / 2.0), profile.gearAt(fromS + half / 2.0));
                }
                for (int second = 0; second < practice.durationS(); ++second)
                    QVERIFY(std::abs(practice.speedAt(second + 1) - practice.speedAt(second)) <
                            std::max(steepestKmh, 3.5) + 0.02);
            }
        }
    }

    void aRunUpGoesThroughTheGearsAsTheCycleDoes() {
        const Profile practice = practiceOf(loadProfile("nedc"), 1070, 1082, "fast");
        QStringList gears;
        for (const Cue& cue : practice.cues)
            gears << QString("%1@%2").arg(cue.text).arg(qRound(practice.speedAt(cue.timeS)));
        QCOMPARE(gears.join(' '), "1@0 2@15 3@35 4@50 5@70 Clutch@100 N@0");
        VERIFY_CONTAINS(test::errorOf([] { practiceOf(test::plateau(), 70, 80, "late"); }), "not part of the profile");
    }
};

DYNOAID_TEST(CoachingTest)

} // namespace dynoaid

#include "coaching_test.moc"
