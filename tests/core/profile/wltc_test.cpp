#include "core/profile/catalogue.h"
#include "core/profile/gear_cues.h"
#include "core/profile/library.h"
#include "core/profile/profile_text.h"
#include "core/profile/tailoring_text.h"
#include "core/profile/wltc.h"
#include "core/profile/wltc_trace.h"
#include "tests/support/test.h"
#include "tests/support/vehicles.h"

#include <QFileInfo>

#include <rapidcheck.h>

#include <array>

namespace dynoaid {
namespace {

Tailoring madeOf(const Outline& cycle) {
    return cycle.tailoring.value_or(Tailoring());
}

QString cuesOfKind(const Outline& cycle, Cue::Kind kind) {
    QStringList parts;
    for (const Cue& cue : cycle.cues)
        if (cue.kind == kind)
            parts << QString::number(cue.timeS) + ' ' + cue.text;
    return parts.join('|');
}

Profile chainOf(const QByteArray& text, const Vehicle& vehicle = {}) {
    return loadProfile(test::writeFile("chain.csv", text), {}, {vehicle});
}

} // namespace

class WltcTest : public QObject {
    Q_OBJECT

private slots:
    void theClassFollowsFromPowerMassAndTopSpeed() {
        const auto classOf = [](double kw, double kmh, Powertrain powertrain = Powertrain::Combustion) {
            return wltcClassOf(
                {.powertrain = powertrain, .runningOrderMassKg = 1125, .ratedPowerKw = kw, .topSpeedKmh = kmh});
        };
        QCOMPARE(classOf(23.1, 130), "1");
        QCOMPARE(classOf(23.2, 130), "2");
        QCOMPARE(classOf(35.7, 130), "2");
        QCOMPARE(classOf(35.8, 119.9), "3a");
        QCOMPARE(classOf(35.8, 120), "3b");
        QCOMPARE(classOf(10, 90, Powertrain::Electric), "3a");
        VERIFY_CONTAINS(wltcFor(test::van("class = '2'")).warnings.join(' '), "only a higher class");
    }

    void aWeakVanIsDownscaledAsTheTaskForceHasIt() {
        const Cycle cycle = wltcFor(test::van());
        QCOMPARE(madeOf(cycle).downscale, 0.091);
        QCOMPARE(cycle.speedAt(1566), 107.2);
        QCOMPARE(cycle.speedAt(1724), 124.8);
        QCOMPARE(cycle.speedAt(1762), 83.1);
        VERIFY_NEAR(cycle.distanceKm(), 22.9807, 0.00005);
        QCOMPARE(wltcFor(test::van("downscale = 0.010")).maxSpeedKmh(), 131.3);
    }

    void aHybridGetsNeitherDownscalingNorGears() {
        const Cycle cycle = wltcFor(test::vanWith("[gearbox]", "powertrain = 'hybrid'\n[gearbox]"));
        QCOMPARE(cycle.maxSpeedKmh(), 131.3);
        QVERIFY(!cuesGears(cycle));
        QCOMPARE(cuesOfKind(cycle, Cue::Kind::Text), "0 Switch on");
    }

    void aCappedPhaseMakesUpItsDistance() {
        const Cycle capped = wltcFor(test::van("cap_kmh = 110"));
        QCOMPARE(capped.durationS(), 1808);
        VERIFY_NEAR(capped.distanceKm(), 22.966, 0.00005);
        const Cycle slow = wltcFor(test::van("cap_kmh = 90\ndownscale = 0"));
        QCOMPARE(slow.phases[2].endS, 1477 + 4);
        QCOMPARE(slow.phases[3].endS, 1800 + 4 + 58);
        QCOMPARE(wltcFor(test::van("cap_kmh = 124.7")).durationS(), 1800);
        VERIFY_CONTAINS(wltcFor(test::vanWith("= 140", "= 121")).warnings.join(' '), "cap_kmh");
    }

    void gearAndClutchAreCuedAndARunKeepsThem() {
        const Profile profile = loadProfile("wltc", {}, {test::van()});
        QVERIFY(cuesOfKind(profile, Cue::Kind::Gear).startsWith("10 1|17 2|"));
        VERIFY_CONTAINS(cuesOfKind(profile, Cue::Kind::Gear), "Clutch");
        QVERIFY(!cuesOfKind(wltcFor(test::van("automatic_clutch = true")), Cue::Kind::Gear).contains("Clutch"));
        const Profile kept = profileFromText(profileToText(profile), "wltc");
        QCOMPARE(cuesOfKind(kept, Cue::Kind::Gear), cuesOfKind(profile, Cue::Kind::Gear));
        QCOMPARE(tailoringSummary(kept), tailoringSummary(profile));
        VERIFY_CONTAINS(tailoringSummary(kept), "downscaling factor 0.091 · mean gear 3.");
    }

    void aVehicleThatCannotDriveItIsRefusedWithFileAndKey() {
        const std::vector<std::array<const char*, 3>> faults{
            {"test_mass_kg", "#", "test_mass_kg = 1700"},
            {"road_load", "#", "road_load"},
            {"running_order", "#", "running_order_mass_kg"},
            {"idle_rpm", "#", "idle_rpm"},
            {"full_load", "#", "full_load"},
            {"[800, 9], ", "", "down to 1138 rpm"},
            {"37.08, 28, 23", "45", "Extend it"},
            {"56.64, 37.08, 28, 23", "18", "a gear that is missing"},
            {"3500\n", "700\n", "not above"},
            {"= 63", "= 3", "no downscaling brings it"},
            {"[wltp]", "[wltp]\nmin_up_rpm = 2300", "2276 or less"},
            {"[wltp]", "[wltp]\nstart_up_rpm = 1500", "start_until_s"},
            {"[wltp]", "[wltp]\nstart_until_s = 30", "in which the vehicle stands"},
        };
        for (const auto& fault : faults) {
            const QString error = test::errorOf([&] { chainOf("profile\nwltc\n", test::vanWith(fault[0], fault[1])); });
            QVERIFY2(error.startsWith("van.toml: ") && error.contains(fault[2]), qPrintable(fault[2] + (": " + error)));
        }
        VERIFY_CONTAINS(test::errorOf([] { loadProfile("wltc"); }), "--vehicle");
    }

    void anyGearboxGetsGearsThatItHasOrIsRefused() {
        QVERIFY(rc::check([] {
            Vehicle vehicle = test::van(*rc::gen::element<QByteArray>(
                "", "suppress_gear_0 = true", "skip_crawler_gear = true", "cap_kmh = 30", "limiter_rpm = 2500"));
            Gearbox gearbox = vehicle.gearbox.value_or(Gearbox());
            gearbox.rpmPerKmh = {double(*rc::gen::inRange(60, 200))};
            while (gearbox.rpmPerKmh.back() > 28 && gearbox.rpmPerKmh.size() < 24)
                gearbox.rpmPerKmh.push_back(gearbox.rpmPerKmh.back() * *rc::gen::inRange(45, 96) / 100);
            vehicle.gearbox = gearbox;
            Cycle cycle;
            const QString error = test::errorOf([&] { cycle = wltcFor(vehicle, 1); });
            RC_ASSERT(error.isEmpty() || error.startsWith("van.toml: "));
            const std::vector<GearSecond> gears = madeOf(cycle).gears;
            RC_ASSERT(gears.size() == cycle.timeS.size());
            for (const GearSecond& second : gears)
                RC_ASSERT(second.gear >= 0 && second.gear <= std::ssize(gearbox.rpmPerKmh));
        }));
    }

    void theShortWltcsAreOneCycleAndClass3bWithoutAVehicle() {
        const Profile city = loadProfile("wltc-city");
        QCOMPARE(city.rounds.size(), 1);
        VERIFY_NEAR(city.distanceKm(), 7.850, 0.0006);
        QCOMPARE(city.rules, "wltp");
        const Profile three = loadProfile("wltc-3phase", {}, {test::van()});
        QCOMPARE(three.durationS(), 1477);
        QCOMPARE(madeOf(three).downscale, 0);
        QCOMPARE(madeOf(three).gears.size(), 1478);
    }

    void theEngineIsStartedOnlyWhereItDoesNotRun() {
        QCOMPARE(cuesOfKind(chainOf("profile,repeat,hold\nwltc-3b,2,\n,,Soak\nnedc,,\n"), Cue::Kind::Text),
                 "0 Engine on|3600 Engine on");
    }

    void theEpaWarmsUpAndHolds() {
        const std::vector<std::tuple<const char*, double, double, double>> tests{
            {"hwfet-test", 765, 15, kNoValue}, {"us06-test", 600, 60, 120}, {"sc03-test", 600, 540, 660}};
        for (const auto& [name, cycleS, leastS, mostS] : tests) {
            const Profile profile = loadProfile(name);
            QCOMPARE(profile.durationS(), 2 * cycleS);
            QVERIFY(profile.steps[0].role == Role::Preconditioning && profile.steps[1].role == Role::Test);
            QCOMPARE(profile.steps[0].rules + ' ' + profile.steps[1].rules, "epa-prep epa");
            QCOMPARE(profile.holds.size(), 1);
            QCOMPARE(profile.holds[0].minS, leastS);
            QCOMPARE(profile.holds[0].maxS, mostS);
            VERIFY_CONTAINS(profile.cues.back().text, "Engine off");
            QCOMPARE(profile.speedAt(profile.cues.back().timeS), 0);
        }
        const Profile ftp = loadProfile("ftp-4bag");
        QCOMPARE(ftp.phases.back().name, "hot-stabilized");
        VERIFY_CONTAINS(cuesOfKind(ftp, Cue::Kind::Text),
                        "1369 Engine off|1370 Hot start: bag 3|1384 Into gear|1874 Bag 4");
    }

    void aChainsRowCutsAndCuesItsCycleOrIsRefused() {
        const Profile cut = chainOf("profile,first_phases,cue_s,cue\nudds,1,5,Fan on\n,,500,Fan off\nus06,,,\n");
        QCOMPARE(cut.durationS(), 505 + 600);
        QCOMPARE(cuesOfKind(cut, Cue::Kind::Text), "5 Fan on|500 Fan off");
        const std::vector<std::array<const char*, 2>> faults{
            {"profile,first_phases\nudds,3\n", "has only 2"},
            {"profile,first_phases\nudds,0.5\n", "whole number"},
            {"profile,cue_s,cue\nus06,700,Late\n", "after the end"},
            {"profile,cue_s,cue\nus06,,When\n", "under cue_s"},
            {"profile,phase_names\nudds,one\n", "each of the 2 phases"},
            {"profile,first_phases\nus06-test,1\n", "has several"},
            {"profile,gears\nus06,wmtc\n", "us06 is none"},
            {"# judged: as one\nprofile\nus06\nnedc\n", "same rules"}};
        for (const auto& fault : faults)
            VERIFY_CONTAINS(test::errorOf([&] { chainOf(fault[0]); }), fault[1]);
    }

    void aFileKeepsANameThatABuiltInHasTakenSince() {
        const QString chain = test::writeFile("chain.csv", "profile\nla92\n");
        QVERIFY(QFile::copy(test::writeFile("own.csv", "time_s,speed_kmh\n0,0\n9,20\n18,0\n"),
                            QFileInfo(chain).path() + "/la92"));
        QCOMPARE(loadProfile(chain).durationS(), 18);
    }

    void eachWmtcClassIsOneCycleOfItsParts() {
        const std::vector<std::pair<QString, double>> classes{
            {"1", 7.676}, {"2-1", 12.287}, {"2-2", 13.178}, {"3-1", 27.615}, {"3-2", 28.915}};
        for (const auto& [name, km] : classes) {
            const Profile profile = loadProfile("wmtc-class-" + name);
            VERIFY_NEAR(profile.distanceKm(), km, 0.0011);
            QCOMPARE(profile.rounds.size(), 1);
            QCOMPARE(profile.phases.size() * 600.0, profile.durationS());
            QVERIFY(profile.rules == "wmtc" && !cuesGears(profile));
        }
    }

    void aMotorcycleShiftsOneGearAtATimeOnUnconfirmedCues() {
        const Profile profile = loadProfile("wmtc-class-3-2", {}, {test::motorcycle()});
        VERIFY_CONTAINS(profile.title, "unconfirmed");
        QVERIFY(cuesOfKind(profile, Cue::Kind::Gear).startsWith("17 1|"));
        const std::vector<GearSecond> gears = gearsBySecond(profile);
        QCOMPARE(gears.at(1600).gear, 6);
        for (size_t t = 1; t < gears.size(); ++t)
            QVERIFY2(std::abs(gears[t].gear - gears[t - 1].gear) <= (gears[t].gear == 0 ? 2 : 1),
                     qPrintable(QString::number(t)));
    }

    void everyBuiltInIsInOneGroupAndHasATitle() {
        QStringList grouped, all = builtInProfileNames() + builtInTestNames();
        for (const ProfileGroup& group : builtInGroups())
            grouped << group.names;
        grouped.sort();
        all.sort();
        QCOMPARE(grouped, all);
        for (const QString& name : all)
            QVERIFY2(!builtInTitle(name).isEmpty(), qPrintable(name));
    }
};

DYNOAID_TEST(WltcTest)

} // namespace dynoaid

#include "wltc_test.moc"
