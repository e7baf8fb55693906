#include "core/profile/breaks.h"
#include "core/profile/profile_text.h"
#include "core/profile/profile_writer.h"
#include "core/profile/steady.h"
#include "tests/support/range_tests.h"

#include <rapidcheck.h>

namespace dynoaid {

class ChainTermsTest : public QObject {
    Q_OBJECT

private slots:
    void aConstantSpeedCoversItsDistanceFromRestToRest() {
        const Profile profile = test::chainOf("profile,until\n100 km/h,50 km\n");
        VERIFY_NEAR(profile.distanceKm(), 50, 0.03);
        QCOMPARE(profile.speedAt(0), 0);
        QCOMPARE(profile.speedAt(kRunUpS), 100);
        QCOMPARE(profile.speedAt(profile.durationS()), 0);
    }

    void oneSpeedLeadsIntoTheNextUnlessAHoldLiesBetween() {
        const Profile profile =
            test::chainOf("profile,until,hold_min_s\n50 km/h,1 min,\n65 mph,2 mi,30\n80km/h,\"0,5 h\",\n");
        QCOMPARE(profile.speedAt(profile.rounds[1].startS), 50);
        QCOMPARE(profile.speedAt(profile.rounds[2].startS), 0);
        QCOMPARE(profile.holds.at(0).timeS, profile.rounds[2].startS);
        QCOMPARE(steadyLengthsOf(profile).front(), 60);
        QCOMPARE(steadyLengthsOf(profile).back(), 1800);
    }

    void aChainReadsAsPeopleSaveIt_data() {
        QTest::addColumn<QByteArray>("text");
        const QByteArray rows = "profile,repeat,hold_min_s\nhwfet,,600\nus06,2,\n";
        QTest::newRow("titles") << "Monday's tests,,\nCell 2, 14 March 2024,\n,,\n" + rows;
        QTest::newRow("sep") << "sep=;\r\n" + QByteArray(rows).replace(',', ';');
        QTest::newRow("a title about time and speed") << "Time,Speed,Notes\n" + rows;
        QTest::newRow("units") << QByteArray(rows).replace("hwfet", ",-,s\nhwfet");
        QTest::newRow("units over numbers") << QByteArray("profile,hold_min_s\n,s\nhwfet,600\nus06,5\nus06,5\n");
        QTest::newRow("minutes") << QByteArray(rows).replace("600", "10 min");
        QTest::newRow("remarks") << QByteArray(
            "Plan\nProfile;Remarks;Hold min s\nhwfet;Ask Lab 2;600\nus06;;\nus06;;\n");
    }
    void aChainReadsAsPeopleSaveIt() {
        QFETCH(QByteArray, text);
        const Profile profile = loadProfile(test::writeFile("saved.csv", text));
        QCOMPARE(profile.durationS(), 765 + 2 * 600);
        QCOMPARE(profile.holds.at(0).minS, 600);
        QCOMPARE(profile.warnings, QStringList());
    }

    void aChainNeedsNoNumbers() {
        for (const char* text : {"Plan\nprofile\nhwfet\nus06\n", "sep=,\nprofile\nhwfet\nus06\n",
                                 "profile,Remarks\nhwfet,checked\nus06,checked\n"})
            QCOMPARE(loadProfile(test::writeFile("saved.csv", text)).rounds.size(), 2);
    }

    void aDetailAboveATraceDoesNotMakeItAChain() {
        for (const char* text :
             {"Cell,2\nprofile,us06\nt,v\n0,0\n10,36\n20,0\n", "Cell,2\nprofile,us06\ntime;speed\n0;0\n10;36\n20;0\n"})
            QCOMPARE(loadProfile(test::writeFile("saved.csv", text), {.unit = SpeedUnit::Kmh}).maxSpeedKmh(), 36);
    }

    void onlyWhatLooksUnmeantIsWarnedOf() {
        QCOMPARE(loadProfile(test::writeFile("own.csv", "profile,until\n90 km/h,2 hours\n")).warnings, QStringList());
        VERIFY_CONTAINS(test::chainOf("profile,repeats\nus06,2\n").warnings.join(' '), "did you mean \"repeat\"");
    }

    void cyclesRepeatUntilTheyCoverADistance() {
        QCOMPARE(test::chainOf("profile,until\nwltc-3b,50 km\n").rounds.size(), 3);
    }

    void theShortenedTestIsPlannedFromTheBattery() {
        const Profile small = loadProfile("wltp-range-short", {}, {test::batteryCar(25)}),
                      large = loadProfile("wltp-range-short", {}, {test::batteryCar(80)});
        QCOMPARE(small.rounds.size(), 6);
        QCOMPARE(small.rounds[2].startS, 2822);
        QVERIFY(small.endsAtBreakOff() && small.warnings.isEmpty());
        VERIFY_NEAR(small.distanceKm(), 165, 20);
        VERIFY_NEAR(large.distanceKm(), 510, 60);
        VERIFY_CONTAINS(loadProfile("wltp-range", {}, {test::batteryCar(80)}).warnings.join(' '), "wltp-range-short");
    }

    void aSlowVehicleHoldsItsTopSpeed() {
        Vehicle slow = test::batteryCar(25);
        slow.topSpeedKmh = 90;
        const Profile profile = test::chainOf("profile,until\n100 km/h,break-off\n", slow);
        QCOMPARE(profile.maxSpeedKmh(), 90);
        VERIFY_CONTAINS(profile.warnings.join(' '), "top speed");
    }

    void breaksGoByTheTableOfTheRegulation() {
        const Profile profile = loadProfile("wltp-range-short", {}, {test::batteryCar(25)});
        for (const auto& [km, minutes] : {std::pair(100.0, 10), {100.1, 20}, {150, 20}, {200, 30}, {300, 60}})
            QCOMPARE(breaksAllowedS(profile, km), minutes * 60);
        QVERIFY(std::isnan(breaksAllowedS(profile, 301)));
        QCOMPARE(nextBreakS(profile, 100), 2822);
        QVERIFY(!mayBreakAt(profile, 1800) && mayBreakAt(profile, 3000));
    }

    void anyLengthsGiveWhatAChainOfThemGivesAndThePlanComesBack() {
        const auto chain = [](int firstS, int secondS) {
            return test::chainOf(
                QString("profile,until,hold_min_s\nhill.csv,,\n60 km/h,%1 s,\n90 km/h,%2 s,10\nftp75,,\n")
                    .arg(firstS)
                    .arg(secondS)
                    .toUtf8());
        };
        const auto text = [](const Profile& profile) { return cycleToText(profile.flattened()); };
        const Profile planned = chain(100, 200);
        Profile profile = planned;
        QVERIFY(rc::check([&] {
            const int firstS = *rc::gen::inRange(1, 5000), secondS = *rc::gen::inRange(1, 5000);
            retime(profile, {double(firstS), double(secondS)});
            RC_ASSERT(text(profile) == text(chain(firstS, secondS)));
        }));
        QCOMPARE(text(profileFromText(profileToText(profile), "chain")), text(planned));
        retime(profile, {-5, 1e300});
        QCOMPARE(text(profile), text(planned));
    }

    void aRunKeepsTheTerms() {
        for (const Profile& profile : {loadProfile("wltp-range-short", {}, {test::batteryCar(25)}),
                                       test::chainOf("profile,until\n80 km/h,driver\n")}) {
            const Profile kept = profileFromText(profileToText(profile), profile.name);
            QVERIFY(std::ranges::equal(kept.steps, profile.steps, {}, &Step::terms, &Step::terms));
            QCOMPARE(kept.durationS(), profile.durationS());
        }
    }

    void badRowsNameTheirCause_data() {
        QTest::addColumn<QByteArray>("rows");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* rows, const char* cause) {
            QTest::newRow(cause) << "profile,until,breaks,range_test\n" + QByteArray(rows) << cause;
        };
        row("100 km/h,,,", "say how long");
        row("100 km/h,50,,", "until must be");
        row("100,50 km,,", "needs its unit");
        row("us6,,,", "the nearest is us06");
        row("100 km/h,-5 km,,", "not \"-5 km\"");
        row("100 km/h,1 km,,", "takes at least");
        row("100 km/h,\"1,500 m\",,", "decimals or thousands");
        row("100 km/h,99999 h,,", "longer than the limit");
        row("900 km/h,1 h,,", "from 10 to 400");
        row("hill.csv,driver,,", "only a constant speed");
        row("hill.csv,9000 km,,", "more than 1000 rounds");
        row("hill.csv,break-off,,\nus06,,,", "nothing can be driven after");
        row("hill.csv,break-off,10,", "breaks must be");
        row("hill.csv,break-off,by distance,", "are for a constant speed");
        row("80 km/h,driver,5 min,", "the same key");
        row("hill.csv,,,shortened", "range_test must be");
        row("wltp-range,break-off,,", "says itself");
    }

    void badRowsNameTheirCause() {
        QFETCH(QByteArray, rows);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(test::errorOf([&] { test::chainOf(rows + '\n'); }), cause);
    }
};

DYNOAID_TEST(ChainTermsTest)

} // namespace dynoaid

#include "chain_terms_test.moc"
