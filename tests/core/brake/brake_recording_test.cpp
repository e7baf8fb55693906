#include "core/analysis/brake_file.h"
#include "core/brake/brake_recording.h"
#include "core/brake/brake_summary.h"
#include "core/brake/closed_loop.h"
#include "core/brake/live_brake.h"
#include "core/record/run_writer.h"
#include "core/sim/brake_rig.h"
#include "tests/support/test.h"

#include <numbers>

namespace dynoaid {
namespace {

std::vector<Channel> rigChannels() {
    return {{"raw_speed", "m/s"}, {"wheel", "rpm"}, {"brake_torque", "N*m"}};
}

/// With an empty row after each, as if another device were polled in between.
Rows rigRows(double seconds, double stepS = kBrakeStepS) {
    BrakeRig rig(1);
    Rows rows(3);
    for (int i = 0; i < seconds / stepS; ++i) {
        rig.advance(stepS);
        const std::array values{rig.rollerKmh() / kKmhPerMps, rig.wheelRadS() * 30 / std::numbers::pi,
                                rig.brakeTorqueNm()};
        rows.append({i * stepS, true, values});
        rows.append({(i + 0.5) * stepS, false, std::array{kNoValue, kNoValue, kNoValue}});
    }
    return rows;
}

QString tableRefusal(const QByteArray& text, EstimatorKind kind = EstimatorKind::Published) {
    return test::errorOf([&] { checkRecording(loadBrakeRecording(test::writeFile("in.csv", text)), kind); });
}

} // namespace

class BrakeRecordingTest : public QObject {
    Q_OBJECT

private slots:
    void anExportReadsBackToTheSameFigures() {
        const BrakeTrace simulated = simulateStop({.road = kWetRoad, .massKg = 380});
        const QString file = test::scratchPath("stop.csv");
        writeBrakeCsv(simulated, file);
        const BrakeTrace again = estimateRecording(loadBrakeRecording(file), {});
        QCOMPARE(again.size(), simulated.size());
        const BrakeSummary summary = summarise(again, kWetRoad);
        QCOMPARE(summary.stops.size(), 1U);
        VERIFY_NEAR(summary.stops[0].distanceM, simulated.back().truth.distanceM, 0.5);
        VERIFY_NEAR(summary.stops[0].lockedDistanceM, 82, 1);
        VERIFY_NEAR(summary.massKg, 380, 3);
    }

    void aRunIsReadInItsOwnUnitsAndEveryStopIsFound() {
        const QString file = test::scratchPath("rig.dynorun");
        RunWriter(file, {.simulated = true, .channels = rigChannels()}).append({rigRows(22)});
        const BrakeRecording recording = loadBrakeRecording(file);
        QVERIFY(recording.simulated && checkRecording(recording, EstimatorKind::Roller).isEmpty());
        const BrakeSummary summary = summarise(estimateRecording(recording, {}), kDryRoad);
        QCOMPARE(summary.stops.size(), 2U);
        for (const StopFigures& stop : summary.stops) {
            VERIFY_NEAR(stop.fromKmh, 108, 1);
            QCOMPARE(stop.toKmh, 0.0);
            VERIFY_NEAR(stop.distanceM, 46.5, 1);
            VERIFY_NEAR(stop.slip, 0.095, 0.01);
        }
        VERIFY_NEAR(summary.massKg, BrakeRig::kMassKg, 3);
    }

    void clockTimesAreSecondsUnderAnyHeader() {
        const QByteArray text = "time_ms,wheel_rad_s,brake_torque_nm\n0:00:00.000,90,0\n0:00:00.005,90,10\n";
        QCOMPARE(loadBrakeRecording(test::writeFile("in.csv", text)).samples.at(1).timeS, 0.005);
    }

    void aDivergedStopHasNoSlip() {
        BrakeRecording recording;
        for (const BrakeStep& step : simulateStop({.massKg = 600}))
            recording.samples.push_back(step.sample);
        const BrakeSummary summary = summarise(estimateRecording(recording, {EstimatorKind::Published}), kDryRoad);
        QVERIFY(summary.divergedS > 1 && std::isnan(summary.stops.at(0).slip));
    }

    void anEstimateThatNoRollerChecksIsNotCalledGood() {
        BrakeRecording recording;
        for (const BrakeStep& step : simulateStop({.massKg = 350}))
            recording.samples.push_back({step.sample.timeS, step.sample.wheelRadS, step.sample.brakeTorqueNm});
        const BrakeSummary summary = summarise(estimateRecording(recording, {EstimatorKind::Published}), kDryRoad);
        QVERIFY(!summary.checked && !describeDoubt(summary).isEmpty());
        QCOMPARE(describeDoubt(summarise(simulateStop({}), kDryRoad)), "");
    }

    void aLoggersOwnUnitsAreConverted() {
        const QByteArray text =
            "Time [ms];Wheel speed [rpm];Brake torque [kNm];Roller [mph]\n0;600;1,5;50\n5;600;1,5;50\n";
        const BrakeSample sample = loadBrakeRecording(test::writeFile("logger.csv", text)).samples.at(1);
        QCOMPARE(sample.timeS, 0.005);
        QCOMPARE(sample.wheelRadS, 20 * std::numbers::pi);
        QCOMPARE(sample.brakeTorqueNm, 1500.0);
        QCOMPARE(sample.rollerKmh, 80.4672);
    }

    void badTablesAreRefusedByName() {
        const QByteArray header = "time_s,wheel_rad_s,brake_torque_nm\n";
        VERIFY_CONTAINS(tableRefusal("time_s,wheel_rad_s\n0,90\n0.005,90\n"), "brake_torque_nm");
        VERIFY_CONTAINS(tableRefusal(header + "0,,0\n0.005,,0\n"), "wheel_rad_s");
        VERIFY_CONTAINS(tableRefusal(header + "0,90,0\n0.005,90,0\n", EstimatorKind::Roller), "roller_kmh");
        VERIFY_CONTAINS(tableRefusal(header + "0,90,0\n0.005,90,0\n0.005,90,0\n"), "line 4: time_s must rise");
        VERIFY_CONTAINS(tableRefusal(header + "0,90,0\n0.1,90,0\n0.2,90,0\n"), "line 3: a step of 0.1 s");
    }

    void aSingleGapIsOnlyAWarning() {
        BrakeRecording recording;
        for (const double timeS : {0.0, 0.005, 0.01, 0.06, 0.065})
            recording.samples.push_back({timeS, 90, 0});
        VERIFY_CONTAINS(checkRecording(recording, EstimatorKind::Published).value(0), "the first at 0.060 s");
    }

    void liveKeepsHalfAMinuteAndEstimatesItAgainForNewSettings() {
        LiveBrake live(rigChannels(), {});
        live.add(rigRows(33));
        QCOMPARE(live.obstacle(), QString());
        VERIFY_NEAR(live.trace().front().sample.timeS, 3, 0.02);
        VERIFY_NEAR(live.trace().back().estimate.massKg, BrakeRig::kMassKg, 3);
        live.setSettings({EstimatorKind::Published});
        VERIFY_NEAR(live.trace().back().estimate.massKg, 450, 0.1);
    }

    void liveSaysWhatStandsInItsWay() {
        LiveBrake slow(rigChannels(), {});
        slow.add(rigRows(2, 0.1));
        VERIFY_CONTAINS(slow.obstacle(), "too long");
        VERIFY_CONTAINS(test::errorOf([] {
                            BrakeChannels(std::vector<Channel>{{"wheel", "rad/s"}});
                        }),
                        "no channel brake_torque");
        VERIFY_CONTAINS(test::errorOf([] {
                            BrakeChannels(std::vector<Channel>{{"wheel", "V"}});
                        }),
                        "a unit like rad/s");
    }
};

DYNOAID_TEST(BrakeRecordingTest)

} // namespace dynoaid

#include "brake_recording_test.moc"
