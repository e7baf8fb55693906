#include "core/procedure/rules_library.h"
#include "core/profile/profile_text.h"
#include "tests/core/verdict/logs.h"

#include <QStringEncoder>

#include <rapidcheck.h>

namespace dynoaid {

class RulesTest : public QObject {
    Q_OBJECT

private slots:
    void excursionsAreAllowedUpToTheLimitsOfEachRuleSet_data() {
        QTest::addColumn<QString>("rules");
        QTest::addColumn<double>("offKmh");
        QTest::addColumn<double>("forS");
        QTest::addColumn<int>("times");
        QTest::addColumn<int>("counted");
        QTest::addColumn<bool>("allowed");
        const auto row = [](const char* rules, double offKmh, double forS, int times, int counted, bool allowed) {
            QTest::addRow("%s, %d x %g s at %g", rules, times, forS, offKmh)
                << rules << offKmh << forS << times << counted << allowed;
        };
        row("wltp", 2, 2, 1, 0, true);
        row("wltp", 2.01, 1, 1, 1, true);
        row("wltp", -2.01, 1.1, 1, 1, false);
        row("wltp", 2.5, 0.1, 10, 10, true);
        row("wltp", 9, 0.1, 11, 11, false);
        row("cltc", 2.5, 0.2, 11, 11, false);
        row("epa", 3.21, 2.2, 1, 0, true);
        row("epa", 3.22, 2, 11, 11, true);
        row("epa", 3.22, 2.1, 1, 1, false);
        row("epa-86", 3.3, 1.9, 1, 1, true);
        row("epa-86", 3.3, 2, 1, 1, false);
        row("epa-prep", 6.4, 2.2, 1, 0, true);
        row("epa-prep", 6.5, 2.1, 3, 3, true);
        row("epa-prep", 6.5, 2.1, 4, 4, false);
        row("epa-prep", 6.5, 14.9, 1, 1, true);
        row("epa-prep", 6.5, 15, 1, 1, false);
        row("wmtc", 3.21, 1.9, 1, 1, true);
        row("wmtc", 3.21, 2, 1, 1, false);
        row("nedc", -2.5, 0.5, 1, 1, true);
        row("nedc", -2.5, 0.6, 1, 1, false);
        row("jc08", 2.5, 1, 2, 2, true);
        row("jc08", 2.5, 0.7, 3, 3, false);
    }

    void excursionsAreAllowedUpToTheLimitsOfEachRuleSet() {
        QFETCH(QString, rules);
        QFETCH(double, offKmh);
        QFETCH(double, forS);
        QFETCH(int, times);
        const auto errorKmh = [&](double timeS) {
            double sum = 0;
            for (int i = 0; i < times; ++i)
                sum += test::offBy(offKmh, 17 + 2.3 * i, forS)(timeS);
            return sum;
        };
        const Verdict verdict = test::verdictOn(test::logOf(test::plateau(), errorKmh), test::plateau(), rules);
        QTEST(verdict.counted, "counted");
        QTEST(verdict.withinTolerance, "allowed");
        for (const Excursion& excursion : verdict.excursions) {
            QCOMPARE(excursion.durationS, forS);
            QCOMPARE(excursion.above, offKmh > 0);
            VERIFY_NEAR(excursion.peakKmh, std::abs(offKmh) - loadRules(rules).toleranceKmh, 1e-9);
        }
    }

    void theBandTakesInASecondOnEitherSide() {
        const Band ramp = bandAt(test::plateau(), loadRules("wltp"), 10);
        QCOMPARE(ramp.lowKmh, 18.0);
        QCOMPARE(ramp.highKmh, 32.0);
        const Profile peak = profileFromText("time_s,speed_kmh\n0,0\n10,30\n20,0\n", "peak");
        QCOMPARE(bandAt(peak, loadRules("wltp"), 10.5).highKmh, 32.0);
    }

    void onlyTooSlowAtFullThrottleIsExcusedAndStillListed() {
        const auto judged = [](double offKmh, double throttlePct) {
            SpeedLog log = test::logOf(test::plateau(), test::offBy(offKmh, 20, 5));
            for (const double timeS : log.timeS)
                log.throttlePct.push_back(test::offBy(throttlePct, 20, 5)(timeS));
            return test::verdictOn(log, test::plateau(), "wltp");
        };
        const Verdict excused = judged(-3, 95);
        QVERIFY(excused.valid() && excused.excursions.at(0).excused && excused.counted == 0);
        VERIFY_NEAR(excused.metrics.rmsseKmh, 0, 1e-9);
        QVERIFY(!judged(-3, 94).valid());
        QVERIFY(!judged(3, 100).valid());
    }

    void everyCycleHasItsRulesAndUnconfirmedOnesSaySo() {
        for (const Cycle& profile : builtInCycles())
            QVERIFY2((defaultRules(profileOf(profile)).name == "general") == profile.name.startsWith("artemis"),
                     qPrintable(profile.name));
        for (const QString& name : builtInRuleNames()) {
            QCOMPARE(citationOf(loadRules(name)).contains("unconfirmed"),
                     QStringList({"cltc", "jc08", "nedc"}).contains(name));
            QCOMPARE(loadRules(name).hideBand, name == "wltp");
        }
    }

    void aLabsFileWithEveryKeyIsReadHoweverItWasSaved() {
        const QString text = "title = \"Prüfstand 2\"\nsource = \"Own\"\nunconfirmed = true\ntolerance_mph = 1\n"
                             "time_tolerance_s = 0.5\nexcursion_under_s = 3\nmax_excursions = 4\nmax_total_s = 5\n"
                             "iwr_pct = [-1, 2.5]\nrmsse_under_kmh = 0.8\nfull_throttle_pct = 90\n"
                             "excuse_full_throttle = false\ntarget_at_full_throttle = true\nhide_band = true\n"
                             "ask_for_reasons = true\nallow_pause_at_rest = false\nmax_gap_s = 2\n";
        const QByteArray utf16 = QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(text);
        for (const QByteArray& bytes : {text.toUtf8(), text.toLatin1(), utf16, text.toUtf8().replace('\n', '\r'),
                                        QByteArray("\xEF\xBB\xBF" + text.toUtf8().replace('\n', "\r\n"))}) {
            const Rules rules = loadRules(test::writeFile("wltp.toml", bytes));
            QCOMPARE(rules.name, "wltp.toml");
            QCOMPARE(citationOf(rules), "Prüfstand 2, Own (unconfirmed)");
            QCOMPARE(limitsOf(rules),
                     "±1 mph within ±0.5 s; an excursion lasts under 3 s; at most 4 excursions; at most "
                     "5 s outside in all; IWR from -1 to 2.5 %; RMSSE under 0.8 km/h");
            QVERIFY(rules.hideBand && rules.askForReasons && rules.targetAtFullThrottle && !rules.excuseFullThrottle &&
                    !rules.allowPauseAtRest && rules.maxGapS == 2 && rules.fullThrottlePct == 90);
            QCOMPARE(limitsOf(parseRules(rules.text.toUtf8(), rules.name)), limitsOf(rules));
        }
    }

    void aFileFromWindowsKeepsItsDashesAndLineEnds() {
        const Rules rules =
            parseRules("title = \"Cell 2 \x96 cold\"\r\ntolerance_kmh = 2\r\nmax_excursions = 2", "own");
        QCOMPARE(rules.title, "Cell 2 – cold");
        QCOMPARE(rules.text.count("\r\n"), 2);
    }

    void aKeyOfEndlessPartsIsRefused() {
        const QByteArray text = "tolerance_kmh = 2\n" + QByteArray("a.").repeated(32'000) + "a = 1";
        VERIFY_CONTAINS(test::errorOf([&] { parseRules(text, "own"); }), "line 2: a key may have at most 16");
    }

    void aBrokenFileIsRefusedWithItsLine() {
        for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"", "empty"},
                 {"%PDF-1.4", "not a rule set"},
                 {"tolerance_kmh = 2", "no limit on excursions"},
                 {"max_excursions = 2", "no tolerance"},
                 {"max_excursions = 2\ntolerance_kmh = 2,5", "line 2"},
                 {"max_excursions = 2\ntolerance_kmh = nan", "line 2: \"tolerance_kmh\" must be a finite number"},
                 {"tolerance_kmh = 2\ntolerance_mph = 2", "keep one"},
                 {"tolerance_kmh = 2\nmax_excursions = 2.5", "line 2: \"max_excursions\" must be a whole"},
                 {"tolerance_kmh = 2\niwr_pct = [4, -2]", "line 2: iwr_pct"},
                 {"tolerance_kmh = 2\nhide_band = \"yes\"", "line 2: \"hide_band\""},
                 {"tolerance_kmh = 2\n\nmax_excursion = 1", "line 3: unknown key \"max_excursion\""}})
            VERIFY_CONTAINS(test::errorOf([text = text] { loadRules(test::writeFile("own.toml", text)); }), message);
        VERIFY_CONTAINS(test::errorOf([] { loadRules("wltc"); }), "wltp");
    }

    void aGarbledFileIsReadOrRefusedAndNeverCrashes() {
        const QByteArray good = loadRules("wltp").text.toUtf8();
        QVERIFY(rc::check([&] {
            QByteArray text = good;
            for (int edits = *rc::gen::inRange(1, 5); edits > 0; --edits)
                text[*rc::gen::inRange<qsizetype>(0, text.size())] = *rc::gen::arbitrary<char>();
            double toleranceKmh = 0;
            const QString error = test::errorOf([&] { toleranceKmh = parseRules(text, "own.toml").toleranceKmh; });
            RC_ASSERT(error.startsWith("own.toml") || toleranceKmh > 0);
        }));
    }
};

DYNOAID_TEST(RulesTest)

} // namespace dynoaid

#include "rules_test.moc"
