#include "core/analysis/energy_text.h"
#include "core/verdict/judge.h"
#include "core/verdict/range_check.h"
#include "tests/core/verdict/logs.h"
#include "tests/support/range_tests.h"

#include <random>

namespace dynoaid {

class EnergyTest : public QObject {
    Q_OBJECT

    using Kind = Finding::Kind;
    using Outcome = Finding::Outcome;

    /// At 400 V. Each hill takes 1000 W throughout, 36 kW more while it climbs to 70 km/h, and gives back 18 kW from 70
    /// s to 94 s.
    static double currentA(double timeS) {
        const double s = std::fmod(timeS, 100);
        return 2.5 + (s >= 10 && s < 45 ? 90 : s >= 70 && s < 94 ? -45 : 0);
    }
    static constexpr double kHillWh = 100.0 / 3.6 + 350 - 120;

    static SpeedLog batteryLog(const Profile& profile, double sign = 1, double rateHz = 20) {
        SpeedLog log = test::logOf(profile, {}, rateHz);
        for (const double timeS : log.timeS) {
            log.currentA.push_back(sign * currentA(timeS));
            log.voltageV.push_back(400);
        }
        return log;
    }

    static void silence(SpeedLog& log, double fromS, double toS) {
        for (size_t row = 0; row < log.timeS.size(); ++row)
            log.currentA[row] = log.timeS[row] > fromS && log.timeS[row] < toS ? kNoValue : log.currentA[row];
    }

    const Profile hills_ = test::chainOf("profile,repeat\nhill.csv,2\n");

private slots:
    void eachPhaseAndCycleHasItsEnergyWhicheverSignDischargeHas() {
        for (const double sign : {1, -1}) {
            const Verdict verdict = test::verdictOn(batteryLog(hills_, sign), hills_);
            QCOMPARE(verdict.battery->dischargeIsPositive, sign > 0);
            VERIFY_NEAR(verdict.energy.wh, 2 * kHillWh, 0.01);
            VERIFY_NEAR(verdict.energy.ah, 2 * kHillWh / 400, 1e-4);
            VERIFY_NEAR(verdict.cycles[1].energy.recoveredWh, 17000.0 * 24 / 3600, 0.1);
            VERIFY_NEAR(verdict.cycles[1].energy.whPerKm(), 2 * kHillWh / hills_.distanceKm(), 0.01);
            VERIFY_NEAR(verdict.phases[0].energy.wh, 50 / 3.6 + 350, 0.01);
            QVERIFY(warningsOf(verdict).isEmpty());
        }
    }

    void aHybridThatEndsFullerThanItBeganHasNegativeEnergy() {
        SpeedLog log = batteryLog(hills_);
        for (double& amps : log.currentA)
            amps -= 30;
        VERIFY_NEAR(test::verdictOn(log, hills_).energy.wh, 2 * kHillWh - 12000.0 * 200 / 3600, 0.01);
    }

    void aGapIsNeverNoCurrent() {
        SpeedLog log = batteryLog(hills_);
        silence(log, 20, 22);
        Verdict verdict = test::verdictOn(log, hills_);
        VERIFY_NEAR(verdict.energy.wh, 2 * kHillWh, 0.01);
        VERIFY_CONTAINS(warningsOf(verdict).join(' '), "2.0 s from 20.0 s. They were bridged");

        for (const double toS : {140, 300}) {
            silence(log, 120, toS);
            verdict = test::verdictOn(log, hills_);
            QVERIFY(verdict.valid());
            QVERIFY(std::isnan(verdict.energy.wh) && std::isnan(verdict.cycles[1].energy.wh));
            VERIFY_NEAR(verdict.cycles[0].energy.wh, kHillWh, 0.01);
            QCOMPARE(std::isnan(verdict.phases[3].energy.wh), toS > 150);
            VERIFY_CONTAINS(warningsOf(verdict).join(' '), "is not known");
        }
    }

    void aLateFirstSampleIsAGapToo() {
        SpeedLog log = batteryLog(hills_);
        silence(log, -1, 30);
        const Verdict verdict = test::verdictOn(log, hills_);
        QVERIFY(std::isnan(verdict.cycles[0].energy.wh));
        VERIFY_NEAR(verdict.battery->gaps.at(0).durationS, 30, 0.01);
    }

    void aSlowRateGetsAWarning() {
        const Finding rate = test::findingOf(test::verdictOn(batteryLog(hills_, 1, 10), hills_), Kind::BatteryRate);
        QCOMPARE(rate.outcome, Outcome::Warns);
        VERIFY_NEAR(rate.value, 10, 0.01);
    }

    void anotherDevicesPollsAreIntegratedAtTheirOwnRate() {
        const std::vector<Channel> channels{{"profile_time", "s"},
                                            {"running", ""},
                                            {"raw_speed", "km/h"},
                                            {"battery_current", "mA"},
                                            {"battery_voltage", "V"}};
        PointMaker points(channels);
        Judge judge(hills_, loadRules("general"), {});
        // The tacho at 10 Hz. The current at 100 Hz, with a ripple that peaks at each of those polls. The voltage at 2
        // Hz.
        for (int step = 0; step <= 20'000; ++step) {
            const double timeS = step / 100.0;
            const bool tacho = step % 10 == 0;
            const std::array values{timeS, 1.0, tacho ? hills_.speedAt(timeS) : kNoValue,
                                    1000 * (currentA(timeS) + (tacho ? 45 : -5)), step % 50 == 0 ? 400 : kNoValue};
            if (const auto point = points.add({timeS, tacho, values}))
                judge.add(*point);
        }
        const Verdict verdict = judge.finish();
        VERIFY_NEAR(verdict.energy.wh, 2 * kHillWh, 0.05);
        VERIFY_NEAR(verdict.battery->rateHz, 100, 0.1);
        QCOMPARE(judge.standing().energy.wh, verdict.energy.wh);
    }

    void channelsOfThoseNamesInOtherUnitsAreNoBattery() {
        const std::vector<Channel> channels{{"battery_current", "V"}, {"battery_voltage", "V"}};
        QVERIFY(!hasBatteryChannels(channels));
        QVERIFY(!PointMaker(channels).add({0, true, std::array{1.0, 12.0}})->battery.wired);
    }

    void phasesAddUpToTheWholeWhateverTheSamples() {
        std::mt19937 random(test::seed(7));
        std::uniform_real_distribution<double> amps(-200, 300);
        for (int trial = 0; trial < 5; ++trial) {
            SpeedLog log = batteryLog(hills_, 1, 13 + 11 * trial);
            for (double& value : log.currentA)
                value = random() % 4 == 0 ? kNoValue : amps(random);
            const Verdict verdict = test::verdictOn(log, hills_);
            double wh = 0;
            for (const PhaseFigures& phase : verdict.phases)
                wh += phase.energy.wh;
            VERIFY_NEAR(wh, verdict.energy.wh, 1e-6);
            VERIFY_NEAR(wh, 50 * 400 * 200 / 3600.0, 150);
            QCOMPARE(test::findingOf(verdict, Kind::BatterySign).outcome, Outcome::Warns);
        }
    }

    void theFirstCycleWeighsAsItsShareOfTheUsableEnergy() {
        const RangePart part =
            rangePartOf("city", {{.wh = 3700, .distanceKm = 23.266}, {.wh = 3500, .distanceKm = 23.266}}, 60'000);
        VERIFY_NEAR(part.whPerKm, 150.964, 0.001);
        VERIFY_NEAR(part.rangeKm, 397.45, 0.01);
        Judgement judgement;
        judgement.verdict.range = {.rechargedWh = 67'000, .parts = {part}};
        QCOMPARE(rangeTable(judgement).rows.at(0), (QStringList{"City", "2", "151", "397", "169"}));
    }
};

DYNOAID_TEST(EnergyTest)

} // namespace dynoaid

#include "energy_test.moc"
