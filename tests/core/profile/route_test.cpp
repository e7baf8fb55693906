#include "core/draft/trace_rows.h"
#include "core/profile/library.h"
#include "core/profile/practice.h"
#include "core/profile/profile_text.h"
#include "core/profile/profile_writer.h"
#include "core/profile/route.h"
#include "core/profile/route_place.h"
#include "core/table/taken_text.h"
#include "tests/support/test.h"

#include <QJsonValue>

#include <rapidcheck.h>

namespace dynoaid {
namespace {

constexpr auto kHillRoute =
    "distance_m,speed_kmh,grade_pct,stop_s,phase,cue\n"
    "0,36,0,2,town,\n200,72,4,,climb,Overtake\n1000,36,-2,,,\n1200,0,-2,10,,\n1300,36,0,,,\n1400,36,0,,,\n";

Profile routeOfText(const QByteArray& text, double accelMps2 = 1) {
    return loadProfile(test::writeFile("route.csv", text), {}, {.accelMps2 = accelMps2});
}

QString cornersOf(const Profile& profile) {
    QStringList corners;
    const Cycle whole = profile.flattened();
    for (size_t i = 0; i < whole.timeS.size(); ++i)
        corners << QString("%1:%2").arg(whole.timeS[i]).arg(whole.speedKmh[i]);
    return corners.join(' ');
}

double gradeAfter(RoutePlace& road, const Profile& profile, double profileTimeS, double drivenM) {
    road.follow(profile, profileTimeS, drivenM);
    return road.gradePct(profile, profileTimeS);
}

} // namespace

class RouteTest : public QObject {
    Q_OBJECT

private slots:
    void itSpeedsUpAfterASignAndBrakesBeforeOne() {
        const Profile hill = routeOfText(kHillRoute);
        QCOMPARE(cornersOf(hill), "0:0 2:0 12:36 27:36 37:72 62:72 72:36 87:36 97:0 107:0 117:36 122:36 127:36 137:0");
        QCOMPARE(hill.distanceKm(), 1.4);
        QCOMPARE(hill.title, "route, at 1 m/s²");
        QCOMPARE(hill.warnings, QStringList());
        QCOMPARE(takenText(hill.taken),
                 R"(speed from "speed_kmh" in km/h, against the distance in "distance_m", in m)");
        QVERIFY(takenJson(hill.taken)["step_s"].isNull());
        QCOMPARE(hill.phases.at(1).startS, 27);
        QCOMPARE(hill.cues.at(0).text, "Overtake");
        QCOMPARE(hill.cues.at(0).timeS, 27);
        QCOMPARE(hill.gradeAt(26.9), 0);
        QCOMPARE(hill.gradeAt(71.9), 4);
    }

    void aShortStretchDoesNotReachItsSpeed() {
        QCOMPARE(cornersOf(routeOfText("distance_m,speed_kmh\n0,100\n50,100\n", 2)), "0:0 5:36 10:0");
    }

    void aHoldStopsTheVehicle() {
        const Profile route = routeOfText("distance_m,speed_kmh,hold\n0,36,\n200,36,Doors\n400,36,\n");
        QCOMPARE(route.holds.at(0).timeS, 30);
        QCOMPARE(route.speedAt(30), 0);
    }

    void itReadsAsPeopleSaveIt_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::newRow("VECTO") << QByteArray(
            "<s>,<v>,<grad>,<stop>\n0,0,0,0\n1,36,0,0\n2,36,0,0\n999,36,0,0\n1000,0,0,30\n");
        QTest::newRow("VECTO with units")
            << QByteArray("<s>,<v>,<grad>,<stop>\nc [m],[km/h],[%],[s]\n0,36,0,0\n1000,0,0,30\n");
        QTest::newRow("km and minutes") << QByteArray(
            "Strecke [km];Geschwindigkeit [km/h];Haltezeit [min]\r\n12,5;36;\r\n13,5;36;0,5\r\n");
        QTest::newRow("a row of units") << QByteArray("x\tspeed\tstop\nkm\tm/s\ts\n0\t10\t0\n1\t0\t30\n");
        QTest::newRow("two rows at a place")
            << QByteArray("distance_m,speed_kmh,stop_s\n0,0,\n0,36,\n500,,\n1000,36,\n1000,0,30\n");
        QTest::newRow("units in the cells")
            << QByteArray("distance,speed,stop\n0 m,36 km/h,0 s\n1000 m,36 km/h,30 s\n");
        QTest::newRow("mixed units") << QByteArray("distance_m,speed_kmh,stop_s\n0,36,\n500 m,36,\n1km,36,0.5 min\n");
        QTest::newRow("miles") << QByteArray(
            "Distance (miles),Speed (km/h),Stop time (s)\n0,36,0\n0.621371192237,36,30\n");
    }

    void itReadsAsPeopleSaveIt() {
        QFETCH(QByteArray, text);
        QCOMPARE(cornersOf(routeOfText(text)), "0:0 10:36 100:36 110:0 140:0");
    }

    void badInputIsNamed_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("message");
        QTest::newRow("no unit") << QByteArray("distance,speed_kmh\n0,30\n9,30\n") << "distance_km";
        QTest::newRow("two units") << QByteArray("distance,speed_kmh\n0 m,30\n500 m,30\n1 km,30\n")
                                   << "line 4: \"1 km\" under \"distance\" is not a number in the unit of its column";
        QTest::newRow("words") << QByteArray("distance_m,speed_kmh\nstart,30\nend,30\n") << "line 2: \"start\"";
        QTest::newRow("metres or minutes")
            << QByteArray("distance_m,speed_kmh,stop_s\n0,30,2m\n90,30,\n") << "line 2: \"2m\"";
        QTest::newRow("back") << QByteArray("distance_m,speed_kmh\n0,30\n90,30\n50,30\n")
                              << "line 4: the distance goes back";
        QTest::newRow("stuck") << QByteArray("distance_m,speed_kmh\n0,30\n50,0\n90,0\n")
                               << "line 4: the speed is 0 all the way from 50 m";
        QTest::newRow("one place") << QByteArray("distance_m,speed_kmh\n5,30\n5,50\n") << "two distances";
        QTest::newRow("reverse") << QByteArray("distance_m,speed_kmh\n0,30\n50,-5\n") << "line 3";
        QTest::newRow("a slip") << QByteArray("distance_m,speed_kmh\n0,30\n50,3o\n90,30\n") << "line 3";
        QTest::newRow("no distance") << QByteArray("distance_m,speed_kmh\n0,30\n,40\n90,30\n") << "line 3";
        QTest::newRow("stop") << QByteArray("distance_m,speed_kmh,stop_s\n0,30,-1\n90,30,0\n")
                              << "line 2: a stop cannot";
        QTest::newRow("endless") << QByteArray("distance_km,speed_kmh\n0,30\n1e307,30\n") << "longer than the limit";
        QTest::newRow("long stop") << QByteArray("distance_m,speed_kmh,stop_s\n0,30,1e30\n90,30,0\n")
                                   << "longer than the limit";
        QTest::newRow("place") << QByteArray("time_s,speed_kmh,route_m\n0,0,0\n5,9,7\n9,0,3\n")
                               << "line 4: route_m goes back";
    }

    void badInputIsNamed() {
        QFETCH(QByteArray, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(test::errorOf([&] { routeOfText(text); }), message);
    }

    void withoutAnAccelerationItIsRefused() {
        const QByteArray chain = "profile\n" + test::writeFile("part.csv", kHillRoute).toUtf8();
        VERIFY_CONTAINS(test::errorOf([&] { loadProfile(test::writeFile("whole.csv", chain)); }), "--accel");
    }

    void theEditorDoesNotMoveItsGradientsOntoTheClock() {
        VERIFY_CONTAINS(test::errorOf([] { draftOf(routeOfText(kHillRoute).flattened()); }), "is a route");
    }

    void aStretchToPractiseIsARouteToo() {
        const Cycle practice = practiceOf(routeOfText(kHillRoute), 10, 40, "climb").flattened();
        QCOMPARE(gradeAlong(practice, 199), 0);
        QCOMPARE(gradeAlong(practice, 201), 4);
    }

    void theGradientFollowsTheDistanceDriven() {
        const Profile hill = routeOfText(kHillRoute);
        const QString csv = test::scratchPath("converted.csv");
        writeProfileCsv(hill.flattened(), csv);
        for (const Profile& kept : {hill, profileFromText(profileToText(hill), "hill"), loadProfile(csv)}) {
            RoutePlace road;
            QCOMPARE(gradeAfter(road, kept, 50, 199), 0);
            QCOMPARE(gradeAfter(road, kept, 50, 200), 4);
            QCOMPARE(gradeAfter(road, kept, 50, 1000), -2);
            QCOMPARE(gradeAfter(road, kept, 50, 9000), 0);
            QCOMPARE(gradeAfter(road, kept, 50, kNoValue), 4);
            QCOMPARE(road.placeM(), 610);
        }
    }

    void inAChainEachRouteCountsFromItsOwnStart() {
        const QString part =
            test::writeFile("part.csv", "distance_m,speed_kmh,grade_pct\n0,36,3\n200,36,-1\n400,36,-1\n");
        const Profile chain = routeOfText("profile,repeat\nece15,\n" + part.toUtf8() + ",2\n");
        for (const Profile& kept : {chain, profileFromText(profileToText(chain), "chain")}) {
            RoutePlace road;
            QCOMPARE(gradeAfter(road, kept, 100, 500), 0);
            QCOMPARE(gradeAfter(road, kept, 195, 900), 3);
            QCOMPARE(gradeAfter(road, kept, 230, 1099), 3);
            QCOMPARE(gradeAfter(road, kept, 231, 1101), -1);
            QCOMPARE(gradeAfter(road, kept, 245, 1250), 3);
            QCOMPARE(gradeAfter(road, kept, 270, 1451), -1);
        }
        const Cycle whole = chain.flattened();
        const double firstM = 1000 * chain.rounds[0].cycle->distanceKm();
        QCOMPARE(gradeAlong(whole, firstM + 1), 3);
        QCOMPARE(gradeAlong(whole, firstM + 399), -1);
        QCOMPARE(gradeAlong(whole, firstM + 401), 3);
    }

    void anyRouteIsDrivenWithinItsLimits() {
        QVERIFY(rc::check([] {
            const double accelMps2 = *rc::gen::inRange(5, 600) / 100.0;
            std::vector<Waypoint> waypoints;
            double atM = 0;
            for (int i = *rc::gen::inRange(2, 40); i > 0; --i) {
                const bool stops = *rc::gen::inRange(0, 5) == 0;
                waypoints.push_back({atM, *rc::gen::inRange(1, 1500) / 10.0, double(*rc::gen::inRange(-1, 2)), stops,
                                     stops ? 3.0 : 0.0});
                atM += *rc::gen::element(0.001, 1.0, 37.5, 2000.0);
            }
            const auto [cycle, arrivalS] = driveRoute(waypoints, accelMps2);
            RC_ASSERT(cycle.speedKmh.front() == 0 && cycle.speedKmh.back() == 0);
            RC_ASSERT(std::abs(1000 * cycle.distanceKm() - waypoints.back().atM) < 0.01);
            for (size_t i = 1; i < cycle.timeS.size(); ++i) {
                const double stepS = cycle.timeS[i] - cycle.timeS[i - 1];
                RC_ASSERT(stepS > 0);
                RC_ASSERT(std::abs(cycle.speedKmh[i] - cycle.speedKmh[i - 1]) / kKmhPerMps <=
                          1.001 * accelMps2 * stepS);
            }
            for (size_t i = 0; i + 1 < waypoints.size(); ++i) {
                RC_ASSERT(std::abs(plannedPlaceM(cycle, arrivalS[i]) - waypoints[i].atM) < 0.01);
                RC_ASSERT(!waypoints[i].stops || cycle.speedAt(arrivalS[i] + 2.9) == 0);
                RC_ASSERT(cycle.speedAt((arrivalS[i] + arrivalS[i + 1]) / 2) < waypoints[i].kmh + 1e-3);
                RC_ASSERT(gradeAlong(cycle, waypoints[i].atM) == waypoints[i].gradePct);
            }
        }));
    }
};

DYNOAID_TEST(RouteTest)

} // namespace dynoaid

#include "route_test.moc"
