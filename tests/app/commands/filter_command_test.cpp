#include "tests/support/test.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace dynoaid {

class FilterCommandTest : public QObject {
    Q_OBJECT

    static QString shortLog() { return test::writeFile("short.csv", "time_s,raw_speed_kmh\n100,10\n100.5,\n101,16\n"); }

    static test::Outcome filter(const QString& options) {
        return test::runDynoaid(QStringList{"filter", shortLog(), "--csv", "-"} + options.split(' '));
    }

private slots:
    void aRowPerSampleKeepsTheLogsClock() {
        // With Q = 0 and P0 = R, the classic filter is the mean of x0 and the samples.
        QCOMPARE(filter("--filter classic --q 0 --r 1 --p0 1 --x0 4").out.simplified(),
                 "time_s,speed_kmh,predicted_kmh,raw_speed_kmh 100,7,4,10 100.5,7,7, 101,10,7,16");
    }

    void aRowPerFrameShowsOnlyWhatHasArrived() {
        QCOMPARE(filter("--filter classic --q 0 --r 1 --p0 1 --x0 4 --rate 4").out.simplified(),
                 "time_s,speed_kmh 100,7 100.25,7 100.5,7 100.75,7 101,10");
    }

    void theColumnsThatWereTakenAreNamed() {
        VERIFY_CONTAINS(filter("--filter classic").err,
                        R"(speed from "raw_speed_kmh" in km/h, time from "time_s" in s)");
    }

    void aLateRampIsShownOnTimeAndAhead() {
        QByteArray text = "time_s,raw_speed_kmh\n";
        for (int tenth = 0; tenth <= 200; ++tenth)
            text += QString("%1,%2\n").arg(tenth / 10.0).arg(10 + 0.2 * tenth).toUtf8();
        const QStringList rows = test::runDynoaid({"filter", test::writeFile("ramp.csv", text), "--latency", "0.5",
                                                   "--rate", "1", "--ahead", "1", "--csv", "-"})
                                     .out.simplified()
                                     .split(' ');
        QCOMPARE(rows.front(), "time_s,speed_kmh,ahead_kmh");
        VERIFY_NEAR(rows.back().section(',', 1, 1).toDouble(), 51, 0.05);
        VERIFY_NEAR(rows.back().section(',', 2, 2).toDouble(), 52.7, 0.1);
    }

    void aBadOptionIsNamed() {
        for (const char* options :
             {"--r 0", "--r nan", "--q -1", "--p0 -1", "--x0 inf", "--rate 0", "--rate 1e6", "--latency -0.1",
              "--latency 150", "--latency 0.1 --filter classic", "--ahead 1", "--ahead 9 --rate 60", "--filter best",
              "--order 1", "--order 6 --filter kinematic"}) {
            const test::Outcome outcome = filter(options);
            QCOMPARE(outcome.exitCode, 2);
            QCOMPARE(outcome.out, QString());
            VERIFY_CONTAINS(outcome.err, QString(options).section(' ', 0, 0));
        }
    }

    void aRunIsTunedAndFiltered() {
        const QString run = test::scratchPath("tuned.dynorun");
        const QString profile = test::writeFile("hill.csv", "time_s,speed_kmh\n0,0\n2,0\n12,40\n20,10\n");
        QCOMPARE(test::runDynoaid({"run", "--profile", profile, "--robot", "--fast", "--out", run}).exitCode, 0);
        const QJsonObject advice =
            QJsonDocument::fromJson(test::runDynoaid({"tune", run, "--json"}).out.toUtf8()).object();
        VERIFY_NEAR(advice["noise_kmh"].toDouble(), 0.5, 0.1);
        VERIFY_NEAR(advice["period_s"].toDouble(), 0.01, 1e-4);
        VERIFY_NEAR(advice["classic"]["lag_s"].toDouble(), 0.05, 0.04);
        QVERIFY(advice["kinematic"]["q"].toDouble() > 0 && advice["predictive"]["r"].toDouble() > 0);
        VERIFY_CONTAINS(test::runDynoaid({"tune", run}).out, "Classic     --q ");
        VERIFY_NEAR(test::runDynoaid({"filter", run, "--rate", "10", "--csv", "-"}).out.count('\n'), 210, 15);
    }

    void tuneRefusesALogThatIsTooShort() {
        const test::Outcome outcome = test::runDynoaid({"tune", shortLog()});
        QCOMPARE(outcome.exitCode, 2);
        VERIFY_CONTAINS(outcome.err, "short.csv: tuning needs at least 30");
    }
};

DYNOAID_TEST(FilterCommandTest)

} // namespace dynoaid

#include "filter_command_test.moc"
