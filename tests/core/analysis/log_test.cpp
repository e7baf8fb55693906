#include "core/verdict/drive_quality.h"
#include "tests/core/verdict/logs.h"

#include <rapidcheck.h>

#include <random>

namespace dynoaid {

class LogTest : public QObject {
    Q_OBJECT

    const Profile wltc_ = loadProfile("wltc-3b");
    const Profile us06_ = loadProfile("us06");

    static QString reasonsFor(const SpeedLog& log, const Profile& profile) {
        return reasonsOf(test::verdictOn(log, profile)).join(' ');
    }

    static Verdict searched(const SpeedLog& log, const Profile& profile) {
        return judgeLog(log, "log.csv", {.profile = profile, .findStart = true}).verdict;
    }

private slots:
    void thePublishedJ2951ExampleIsMet() {
        // UDDS from 0 to 505 s, then 5 s at rest.
        Cycle profile = loadProfile("udds").flattened();
        const size_t points = std::ranges::upper_bound(profile.timeS, 505.0) - profile.timeS.begin();
        profile.timeS.resize(points);
        profile.speedKmh.resize(points);
        profile.timeS.push_back(510);
        profile.speedKmh.push_back(0);
        VERIFY_NEAR(idealSums(profile).speedChangeMps, 204.903, 0.0005);
        VERIFY_NEAR(idealSums(profile).distanceM, 5779.17, 0.005);
    }

    void aDriveOnePerCentFastHasTheFiguresThatFollowFromThat() {
        const SpeedLog log = test::logOf(wltc_, [&](double timeS) { return wltc_.speedAt(timeS) / 100; });
        // With next to no mass and only F2, energy goes with the cube of the speed.
        const Verdict verdict =
            judgeLog(log, {}, {.profile = wltc_, .massKg = 1e-9, .roadLoad = {{0, 0, 0.03}}}).verdict;
        QVERIFY(verdict.valid());
        QCOMPARE(verdict.phases.size(), 4U);
        double distanceKm = 0;
        for (const PhaseFigures& phase : verdict.phases) {
            VERIFY_NEAR(phase.metrics.dr, 1, 0.001);
            VERIFY_NEAR(phase.metrics.ascr, 1, 0.001);
            VERIFY_NEAR(phase.metrics.iwr, 2.01, 0.001);
            VERIFY_NEAR(phase.metrics.er, 3.0301, 0.001);
            VERIFY_NEAR(phase.metrics.eer, 100 * (1 - 1 / 1.0201), 0.001);
            distanceKm += phase.metrics.distanceKm;
        }
        VERIFY_NEAR(distanceKm, 23.266 * 1.01, 0.001);
        QVERIFY(std::isnan(test::verdictOn(log, wltc_).metrics.er));
    }

    void aLateDriveInsideTheBandFailsOnRmsse() {
        const auto late = [&](double byS) {
            const auto errorKmh = [&](double timeS) { return wltc_.speedAt(timeS - byS) - wltc_.speedAt(timeS); };
            return test::verdictOn(test::logOf(wltc_, errorKmh), wltc_, "wltp");
        };
        VERIFY_NEAR(late(0.5).metrics.rmsseKmh, 0.938, 0.001);
        QVERIFY(late(0.5).valid() && late(0.9).withinTolerance);
        VERIFY_CONTAINS(reasonsOf(late(0.9)).join(' '), "RMSSE is");
    }

    void anUnsteadyDriveInsideTheBandFailsOnIwrEvenBehindANoisyTacho() {
        std::mt19937 random(test::seed());
        std::normal_distribution<double> noise(0, 0.5);
        const auto weaving = [&](double timeS) { return wltc_.speedAt(timeS) > 5 ? 0.5 * std::sin(2 * timeS) : 0; };
        const Verdict clean = test::verdictOn(test::logOf(wltc_, weaving), wltc_, "wltp");
        const Verdict noisy =
            test::verdictOn(test::logOf(
                                wltc_, [&](double timeS) { return weaving(timeS) + noise(random); }, 100),
                            wltc_, "wltp");
        QVERIFY(clean.withinTolerance && clean.signal.noiseKmh == 0);
        VERIFY_CONTAINS(reasonsOf(noisy).join(' '), "IWR is");
        VERIFY_NEAR(noisy.metrics.iwr, clean.metrics.iwr, 0.5);
    }

    void anyRateGivesTheSameVerdictWithoutDelayAndASlowOneAWarning() {
        for (const double rateHz : {1.0, 5.0, 10.0, 20.0, 33.0, 250.0}) {
            const Verdict verdict = test::verdictOn(test::logOf(us06_, {}, rateHz), us06_);
            QVERIFY(verdict.valid());
            VERIFY_NEAR(verdict.metrics.rmsseKmh, 0, 0.005);
            QCOMPARE(warningsOf(verdict).join(' ').contains("slower than"), rateHz < 10);
        }
    }

    void aSpikeOfAFastTachoIsNoExcursion() {
        const Verdict verdict = test::verdictOn(test::logOf(us06_, test::offBy(40, 300, 0.01), 100), us06_);
        QVERIFY(verdict.excursions.empty());
        QCOMPARE(verdict.signal.spikes, 1);
    }

    void aLogThatIsShortOrHasGapsGetsAReason() {
        VERIFY_CONTAINS(reasonsFor({}, us06_), "no measured speed");
        VERIFY_CONTAINS(reasonsFor({{0}, {0}}, us06_), "ends early");
        VERIFY_CONTAINS(reasonsFor(test::logOf(us06_, test::offBy(kNoValue, 0, 999)), us06_), "no measured speed");
        VERIFY_CONTAINS(reasonsFor(test::logOf(us06_, test::offBy(kNoValue, 200, 2)), us06_), "gap");
        VERIFY_CONTAINS(reasonsFor(test::logOf(us06_, test::offBy(kNoValue, 0, 2)), us06_), "gap");
        VERIFY_CONTAINS(reasonsFor(test::logOf(us06_, test::offBy(kNoValue, 598, 9)), us06_), "gap");
        VERIFY_CONTAINS(reasonsFor(test::logOf(us06_, test::offBy(kNoValue, 500, 999)), us06_),
                        "speed ends after 499.9 s of 600 s");
        VERIFY_CONTAINS(reasonsFor(test::logOf(us06_, {}, 0.1), us06_), "gaps");
        SpeedLog log;
        test::addDrive(log, us06_, 0, 300, 0);
        VERIFY_CONTAINS(reasonsFor(log, us06_), "ends early, after 300.0 s of 600 s");
        // It is cut at 110 km/h, which must not pass for a stop.
        VERIFY_NEAR(test::verdictOn(log, us06_).metrics.ascr, 0, 1e-6);
        test::addDrive(log, us06_, 305, 600, 0);
        VERIFY_CONTAINS(reasonsFor(log, us06_), "5.0 s without a speed from 300.0 s");
    }

    void aShortDropoutIsBridgedWithAWarning() {
        const Verdict verdict = test::verdictOn(test::logOf(us06_, test::offBy(kNoValue, 200, 0.3)), us06_);
        QVERIFY(verdict.valid());
        VERIFY_CONTAINS(warningsOf(verdict).join(' '), "Dropouts");
    }

    void aLogOfAnotherCycleOrInAnotherUnitDoesNotMatch() {
        VERIFY_CONTAINS(reasonsFor(test::logOf(wltc_), us06_), "does not match");
        QVERIFY(!searched(test::logOf(wltc_), us06_).valid());
        SpeedLog mph = test::logOf(us06_, [&](double timeS) { return us06_.speedAt(timeS) * (1 / kKmhPerMph - 1); });
        VERIFY_CONTAINS(reasonsFor(mph, us06_), "does not match");
        // As from a pedal that is scaled wrongly, or stuck.
        mph.throttlePct.assign(mph.timeS.size(), 100);
        VERIFY_CONTAINS(reasonsFor(mph, us06_), "does not match");
        VERIFY_CONTAINS(warningsOf(test::verdictOn(mph, us06_)).join(' '), "reads full while");
    }

    void theStartIsFoundOnAnyClock() {
        for (const double startS : {0.0, 37.3, 1'700'000'000.4}) {
            SpeedLog log;
            test::addDrive(log, us06_, -37.3, 650, startS);
            const Verdict verdict = searched(log, us06_);
            VERIFY_NEAR(verdict.startS, startS, 0.01);
            QVERIFY(verdict.valid());
        }
    }

    void aLogCutToTheCycleIsWholeThoughTheDriverLedOrLagged() {
        for (const double lagS : {-0.8, 0.8}) {
            const auto errorKmh = [&](double timeS) { return us06_.speedAt(timeS - lagS) - us06_.speedAt(timeS); };
            const Verdict verdict = searched(test::logOf(us06_, errorKmh), us06_);
            QCOMPARE(verdict.startS, 0.0);
            QVERIFY(verdict.valid());
        }
    }

    void theChecksSayWhichLimitWasBroken() {
        const auto resultsOn = [&](const SpeedLog& log) {
            QStringList unmet;
            for (const QStringList& row : checksTable(judgeLog(log, {}, {.profile = wltc_})).rows)
                if (row.back() != "met")
                    unmet << row.front() + ": " + row.back();
            return unmet.join("; ");
        };
        QCOMPARE(resultsOn(test::logOf(wltc_)), "");
        QCOMPARE(resultsOn(test::logOf(wltc_, test::offBy(3, 590, 2))), "Longest excursion, s: NOT MET");
        QCOMPARE(resultsOn(test::logOf(wltc_, test::offBy(1.5, 0, 1800))), "RMSSE, km/h: NOT MET");
        QCOMPARE(resultsOn(test::logOf(wltc_, {}, 5)), "Sampling rate, Hz: NOT MET");
        QCOMPARE(resultsOn(test::logOf(wltc_, test::offBy(kNoValue, 900, 999))),
                 "Driven, s: NOT MET; Gaps in the signal: NOT MET; IWR, %: not applied; RMSSE, km/h: not applied");
    }

    void aClockBeyondReasonIsRefusedAtOnce() {
        VERIFY_CONTAINS(test::errorOf([&] { searched({{1e300, 1e300}, {0, 1}}, us06_); }), "too large");
        VERIFY_CONTAINS(test::errorOf([&] { searched({{0, 1e9}, {0, 1}}, us06_); }), "48 hours");
    }

    void aSecondCycleInALogIsNamed() {
        SpeedLog log = test::logOf(us06_);
        test::addDrive(log, us06_, -89.9, 600, 690);
        QCOMPARE(searched(log, us06_).startS, 0.0);
        VERIFY_CONTAINS(warningsOf(searched(log, us06_)).join(' '), "us06 from 690.0 s");
    }

    void theSoakInALogIsFoundAndTimed() {
        const Profile ftp = loadProfile("ftp75");
        const auto withSoak = [&](double soakS) {
            const double atS = ftp.holds.at(0).timeS;
            SpeedLog log;
            test::addDrive(log, ftp, 0, atS, 0);
            test::addDrive(log, ftp, atS + 0.1, ftp.durationS(), soakS);
            return test::verdictOn(log, ftp, "epa");
        };
        QVERIFY(withSoak(600).valid());
        VERIFY_NEAR(withSoak(600).stops.at(0).durationS, 600, 0.11);
        VERIFY_CONTAINS(reasonsOf(withSoak(300)).join(' '), "at least");
        VERIFY_CONTAINS(reasonsOf(withSoak(900)).join(' '), "at most");
        VERIFY_CONTAINS(warningsOf(withSoak(0)).join(' '), "not checked");
    }

    void garbageNeverPasses() {
        QVERIFY(rc::check([](const std::vector<std::pair<double, double>>& rows, bool findStart) {
            SpeedLog log;
            for (const auto& [stepS, kmh] : rows) {
                log.timeS.push_back((log.timeS.empty() ? 0 : log.timeS.back()) + std::fmod(std::abs(stepS), 3));
                log.rawKmh.push_back(kmh);
            }
            const Judgement judgement = judgeLog(log, {}, {.profile = test::plateau(), .findStart = findStart});
            RC_ASSERT(summaryOf(judgement).startsWith("Not valid"));
        }));
    }
};

DYNOAID_TEST(LogTest)

} // namespace dynoaid

#include "log_test.moc"
