#include "core/procedure/rules_library.h"
#include "core/profile/gear_cues.h"
#include "core/profile/library.h"
#include "core/sim/dyno.h"
#include "core/verdict/finding_text.h"
#include "core/verdict/judge.h"
#include "tests/support/test.h"
#include "tests/support/vehicles.h"

namespace dynoaid {

class DynoTest : public QObject {
    Q_OBJECT

    static double kmhOf(std::int16_t counts) { return (0.000305185 * counts + 0.0433363) / 0.0312 * 0.299 * 3.6; }

    /// Drives the profile, with `steer` asked every 10 ms, and judges what the tacho read.
    static Verdict driven(const Profile& profile, SimControls controls,
                          const std::function<int(double, const Car&)>& steer = {}) {
        Dyno dyno;
        dyno.setProfile(profile);
        dyno.setProgress({RunState::Running, 0, 0, profile.durationS()});
        Judge judge(profile, defaultRules(profile), {});
        for (int poll = 0; poll <= profile.durationS() * 100; ++poll) {
            controls.key = steer ? steer(poll / 100.0, dyno.car()) : 0;
            dyno.setControls(controls);
            dyno.advanceTo(poll / 100.0);
            const auto inputs = dyno.readInputs();
            judge.add({poll / 100.0, poll / 100.0, true, kmhOf(inputs[0]), kNoValue, inputs[1] * 0.00305185});
        }
        return judge.finish();
    }

private slots:
    void theRobotDrivesEveryBuiltInCycleValidly_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<int>("car");
        for (const QString& name : builtInProfileNames())
            QTest::addRow("%s", qPrintable(name)) << name << 0;
        QTest::addRow("small car") << "wltc-3b" << 1;
        QTest::addRow("pick-up") << "us06" << 2;
    }

    void theRobotDrivesEveryBuiltInCycleValidly() {
        QFETCH(QString, name);
        QFETCH(int, car);
        const Verdict verdict = driven(loadProfile(name), {.car = size_t(car), .robot = true});
        QVERIFY2(verdict.valid(), qPrintable(reasonsOf(verdict).join("; ")));
    }

    void theCarIsTheVehicleAndTheRobotShiftsOnTheCuesOrByFeel() {
        const std::vector<std::pair<const char*, Vehicle>> tests{
            {"wltc", test::van()}, {"wmtc-class-2-2", test::motorcycle()}, {"hwfet", test::van()}};
        for (const auto& [name, vehicle] : tests) {
            const Profile profile = loadProfile(name, {}, {vehicle});
            Dyno dyno;
            dyno.setVehicle(vehicle);
            dyno.setControls({.robot = true});
            dyno.setProfile(profile);
            dyno.setProgress({RunState::Running, 0, 0, profile.durationS()});
            int highest = 0;
            for (int second = 0; second < profile.durationS(); ++second) {
                const double timeS = second + 0.9;
                dyno.advanceTo(timeS);
                QVERIFY(!cuesGears(profile) || dyno.car().gear() == profile.gearAt(timeS));
                VERIFY_NEAR(dyno.car().speedKmh(), profile.speedAt(timeS), 4);
                QVERIFY(dyno.car().drivePowerW() <= 1001 * vehicle.ratedPowerKw);
                highest = std::max(highest, dyno.car().gear());
            }
            QVERIFY(highest >= 5);
            QCOMPARE(dyno.car().vehicle().massKg, vehicle.massKg);
        }
    }

    void theRobotFeelsTheHillWhereTheCarMeetsIt() {
        const QString file =
            test::writeFile("hill.csv", "distance_m,speed_kmh,grade_pct\n0,54,0\n600,54,-12\n1500,54,-12\n");
        const Profile route = loadProfile(file, {}, {.accelMps2 = 3});
        Dyno dyno;
        dyno.setVehicle({.ratedPowerKw = 10}); // It falls behind at the start, and so comes to the hill late.
        dyno.setControls({.robot = true});
        dyno.setProfile(route);
        dyno.setProgress({RunState::Running, 0, 0, route.durationS()});
        for (int second = 38; second < 70; ++second) {
            dyno.advanceTo(second);
            VERIFY_NEAR(dyno.car().speedKmh(), 54, 1);
        }
    }

    void theBandCanBeHeldWithTwoKeys() {
        const Profile profile = loadProfile("ece15");
        double missKmh = 0;
        double lastKmh = 0;
        // Like a person, it decides five times a second from the speed and its trend alone, and taps for a small miss.
        const Verdict verdict = driven(profile, {}, [&](double timeS, const Car& car) {
            const long sinceDecision = std::lround(timeS * 100) % 20;
            if (sinceDecision == 0) {
                const double soonKmh = car.speedKmh() + (car.speedKmh() - std::exchange(lastKmh, car.speedKmh())) * 6.5;
                missKmh = profile.speedAt(timeS + 1.3) - std::max(soonKmh, 0.0);
            }
            const bool held = std::abs(missKmh) > 0.3 && sinceDecision < std::max(4.0, 5 * std::abs(missKmh));
            return held ? (missKmh > 0 ? 1 : -1) : 0;
        });
        QVERIFY2(verdict.withinTolerance, qPrintable(reasonsOf(verdict).join("; ")));
    }

    void theCarCoastsDownByItsRoadLoad() {
        Car car(carModels().front());
        while (car.speedKmh() < 100)
            car.advance(0.002, {1, 0}, 0);
        while (car.speedKmh() > 80)
            car.advance(0.002, {}, 0);
        const double beforeKmh = car.speedKmh();
        car.advance(0.002, {}, 0);
        VERIFY_NEAR((beforeKmh - car.speedKmh()) / 3.6 / 0.002 * 1531, 111.2 + 0.5269 * 80 + 0.03147 * 80 * 80, 0.5);
        QVERIFY(car.gear() > 4);
    }

    void theTachoHasTheFlawsThatWereSet() {
        Tacho tacho(1);
        double squares = 0;
        int spikes = 0;
        for (int i = 0; i < 20000; ++i) {
            const double errorKmh = kmhOf(tacho.read(50, 0, {0.5, 0, 1, 16})) - 50;
            std::abs(errorKmh) > 3 ? void(++spikes) : void(squares += errorKmh * errorKmh);
        }
        VERIFY_NEAR(std::sqrt(squares / (20000 - spikes)), 0.5, 0.01);
        VERIFY_NEAR(spikes, 200, 50);
        VERIFY_NEAR(kmhOf(tacho.read(100, 0.299 * M_PI / 2, {0, 1, 0, 16})), 101, 0.011);
        QCOMPARE(tacho.read(77, 0, {0, 0, 0, 12}) % 16, 0);
    }
};

DYNOAID_TEST(DynoTest)

} // namespace dynoaid

#include "dyno_test.moc"
