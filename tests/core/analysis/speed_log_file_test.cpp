#include "core/analysis/speed_log_file.h"
#include "core/table/taken_text.h"
#include "tests/support/test.h"

#include <QTime>

namespace dynoaid {
namespace {

SpeedLog logOfText(const QByteArray& text, const LogOptions& options = {}) {
    return loadSpeedLog(test::writeFile("log.csv", text), options);
}

QString refusalOfLog(const QByteArray& text) {
    return test::errorOf([&] { logOfText(text); });
}

} // namespace

class SpeedLogFileTest : public QObject {
    Q_OBJECT

private slots:
    void withOneReadingARowOnlyTheSpeedHasRowsAndThePedalIsKeptWhileFresh() {
        const SpeedLog log = loadSpeedLog(test::writeFile(
            "long.csv",
            "ms,PID,Value,Unit\n0,Throttle,40,%\n50,Engine RPM,994,rpm\n"
            "100,Vehicle speed,10,mph\n200,Vehicle speed,,mph\n9000,Engine RPM,990,rpm\n9100,Vehicle speed,0,mph\n"));
        QCOMPARE(log.timeS, (std::vector{0.1, 0.2, 9.1}));
        QCOMPARE(log.rawKmh[0], 10 * kKmhPerMph);
        QVERIFY(std::isnan(log.rawKmh[1]));
        QCOMPARE(log.throttlePct[0], 40);
        QVERIFY(std::isnan(log.throttlePct[2]));
        QCOMPARE(takenText(log.taken), R"(speed from "Vehicle speed" in mph, time from "ms" in ms, one reading a row)");
    }

    void aPackedClockGainsNothingAtAFullMinute() {
        QByteArray text = "time,speed_kmh\n";
        for (int tick = 0; tick < 1500; ++tick)
            text += QTime(23, 58, 50).addMSecs(100 * tick).toString("HHmmss.zzz").toUtf8() + ",50\n";
        const SpeedLog log = loadSpeedLog(test::writeFile("packed.csv", text));
        for (size_t tick = 0; tick < 1500; ++tick)
            QCOMPARE(log.timeS.at(tick), double(tick) / 10);
        QCOMPARE(log.taken.timeUnit, "hhmmss");
    }

    void theMeasurementIsTakenAndNeverTheTarget() {
        QCOMPARE(logOfText("time_s,target_kmh,speed_kmh,raw_speed_kmh\n0,1,2,3\n1,1,2,3\n").rawKmh[0], 3);
        QCOMPARE(logOfText("Zeit [s];v_soll [km/h];v_ist [km/h]\n0;1;2\n1;1;2\n").rawKmh[0], 2);
        VERIFY_CONTAINS(refusalOfLog("time_s,target_kmh\n0,1\n1,2\n"), "--column");
    }

    void aTestBedsLogKeepsItsClockAndItsPedal() {
        const SpeedLog log =
            logOfText("Time[s]\tDyno_Spd[mph]\tEng_Spd[RPM]\tDrive_Trace_Schedule[mph]\tPedal_accel_pos_CAN[per]\n"
                      "-10\t0\t700\t0\t0\n-9.9\t10\t900\t11\t25\n");
        QCOMPARE(log.timeS, (std::vector<double>{-10, -9.9}));
        QCOMPARE(log.rawKmh[1], 10 * kKmhPerMph);
        QCOMPARE(log.throttlePct, (std::vector<double>{0, 25}));
        QVERIFY(log.brakePct.empty());
    }

    void ofTwoMeasurementsOneMustBeNamed() {
        const QByteArray text = "time_s,front_kmh,rear_kmh\n0,1,2\n1,1,2\n";
        VERIFY_CONTAINS(refusalOfLog(text), R"(--column with one of "front_kmh", "rear_kmh")");
        QCOMPARE(logOfText(text, {.column = "rear"}).rawKmh[0], 2);
        QCOMPARE(logOfText(text, {.column = "2"}).rawKmh[0], 1);
    }

    void aMissingValueIsAGapAndNeverZero() {
        const SpeedLog log = logOfText("time_s,speed_kmh\n0,5\n1,\n2,NaN\n3,#N/A\n4,6\n");
        QCOMPARE(std::ranges::count_if(log.rawKmh, [](double value) { return std::isnan(value); }), 3);
    }

    void aPedalWithoutPerCentIsLeftOut() {
        QVERIFY(logOfText("time_s,speed_kmh,throttle [V]\n0,5,1\n1,6,2\n").throttlePct.empty());
    }

    void faultsNameTheirLine() {
        VERIFY_CONTAINS(refusalOfLog("time_s,speed_kmh\n0,5\n2,6\n1,7\n"), "line 4: the time goes back");
        VERIFY_CONTAINS(refusalOfLog("time_s,speed_kmh\n0,5\n1,fault\n2,7\n"), "line 3: \"fault\"");
        VERIFY_CONTAINS(refusalOfLog("time_s,speed_kmh\n0,5\n,6\n2,7\n"), "line 3");
    }
};

DYNOAID_TEST(SpeedLogFileTest)

} // namespace dynoaid

#include "speed_log_file_test.moc"
