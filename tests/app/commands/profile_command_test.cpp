#include "tests/support/test.h"
#include "tests/support/vehicles.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace dynoaid {
namespace {

QJsonObject profileJsonOf(const QStringList& arguments) {
    return QJsonDocument::fromJson(test::runDynoaid(QStringList{"profile", "--json"} + arguments).out.toUtf8())
        .object();
}

} // namespace

class ProfileCommandTest : public QObject {
    Q_OBJECT

private slots:
    void theCyclesAreListed() {
        VERIFY_CONTAINS(test::runDynoaid({"profile"}).out, "23.266 km");
        QCOMPARE(profileJsonOf({})["profiles"].toArray().size(), 26);
        QCOMPARE(profileJsonOf({})["tests"][0]["name"], "wltc");
    }

    void jsonHasTheKeysThatScriptsRelyOn() {
        const QJsonObject json = profileJsonOf({"ftp75", "--repeat", "2"});
        QCOMPARE(json.keys().join(' '), "cues distance_km duration_s holds max_speed_kmh name phases read_as rules "
                                        "same_as source title unit warnings");
        QCOMPARE(json["duration_s"].toDouble(), 2 * 1874);
        QCOMPARE(json["phases"][1], (QJsonObject{{"name", "stabilized"}, {"start_s", 505}, {"end_s", 1369}}));
        QCOMPARE(json["holds"][1]["time_s"].toDouble(), 1874 + 1369);
    }

    void aVansWltcIsWrittenDrivenAndJudgedFromALog() {
        const QString van = test::writeFile("van.toml", test::kVanFile), run = test::scratchPath("van.dynorun");
        const QJsonValue wltp = profileJsonOf({"wltc", "--vehicle", van})["wltp"];
        QCOMPARE(wltp["downscale"], 0.091);
        VERIFY_CONTAINS(test::runDynoaid({"profile", "wltc", "--vehicle", van, "--gears", "-"}).out,
                        "\n12,0.2,1,disengaged\n13,1.7,1,slipping\n");
        VERIFY_CONTAINS(test::runDynoaid({"profile", "us06", "--gears", "-"}).err, "prescribes no gears");

        const QString log = test::scratchPath("van.csv");
        test::runDynoaid({"run", "--profile", "wltc", "--vehicle", van, "--robot", "--fast", "--out", run});
        test::runDynoaid({"export", run, "--rate", "20", "--csv", log});
        for (const QStringList& judged :
             QList<QStringList>{{run}, {log, "--vehicle", van, "--column", "raw_speed_kmh"}}) {
            const test::Outcome done = test::runDynoaid(QStringList{"judge", "--json"} + judged);
            QVERIFY2(done.exitCode == 0, qPrintable(done.err + done.out.left(2000)));
            QCOMPARE(QJsonDocument::fromJson(done.out.toUtf8())["wltp"], wltp);
        }
    }

    void eachQuestionNamesTheOptionThatAnswersIt() {
        QStringList arguments{"profile", test::writeFile("bare.txt", "n,x,p,q\n1,0,0,0\n2,5000,20,3\n3,9000,0,0\n"),
                              "--csv", "-"};
        for (const QStringList& option :
             QList<QStringList>{{"--column", "p"}, {"--time-column", "x"}, {"--time-unit", "ms"}, {"--unit", "kmh"}}) {
            const test::Outcome asked = test::runDynoaid(arguments);
            QCOMPARE(asked.exitCode, 2);
            VERIFY_CONTAINS(asked.err, option[0]);
            arguments << option;
        }
        QCOMPARE(test::runDynoaid(arguments).out, "time_s,speed_kmh,phase,title\n0,0,all,bare: p\n5,20,,\n9,0,,\n");
    }

    void warningsGoToStandardErrorAndSpoilNoOutput() {
        const test::Outcome done =
            test::runDynoaid({"profile", test::writeFile("jump.csv", "t,mph\n0,0\n1,60\n"), "--csv", "-"});
        QCOMPARE(done.exitCode, 0);
        VERIFY_CONTAINS(done.err, "hardly drivable");
        QVERIFY(done.out.startsWith("time_s,speed_kmh"));
    }

    void aBadFileLeavesTheOutputAsItWas() {
        const QString out = test::writeFile("out.csv", "earlier");
        const test::Outcome done =
            test::runDynoaid({"profile", test::writeFile("bad.csv", "t,mph\n0,0\n1,x\n2,0\n"), "--csv", out});
        QCOMPARE(done.exitCode, 2);
        VERIFY_CONTAINS(done.err, "bad.csv, line 3");
        QCOMPARE(test::readFile(out), "earlier");
    }

    void aConversionNeverOverwritesItsInput() {
        const QString file = test::writeFile("mine.csv", "t,mph\n0,0\n9,9\n");
        QCOMPARE(test::runDynoaid({"profile", file, "--csv", file}).exitCode, 2);
        QCOMPARE(test::readFile(file), "t,mph\n0,0\n9,9\n");
    }
};

DYNOAID_TEST(ProfileCommandTest)

} // namespace dynoaid

#include "profile_command_test.moc"
