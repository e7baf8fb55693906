#include "core/profile/profile_text.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

namespace dynoaid {

class JudgeCommandTest : public QObject {
    Q_OBJECT

    static QJsonObject verdictOf(const QStringList& arguments) {
        return QJsonDocument::fromJson(test::runDynoaid(QStringList{"judge", "--json"} + arguments).out.toUtf8())
            .object();
    }

    const QString profile_ = test::writeFile("plateau.csv", profileToText(test::plateau()));

private slots:
    void theRobotsRunIsValidAndGetsItsReport() {
        const QString run = test::scratchPath("robot.dynorun");
        const QString pdf = test::scratchPath("robot.pdf");
        QCOMPARE(test::runDynoaid({"run", "--profile", "ece15", "--robot", "--fast", "--out", run}).exitCode, 0);
        const auto outcome = test::runDynoaid({"judge", run, "--pdf", pdf});
        QCOMPARE(outcome.exitCode, 0);
        QCOMPARE(outcome.err, "");
        QVERIFY(outcome.out.startsWith("Valid (simulator"));
        VERIFY_CONTAINS(outcome.out, "(unconfirmed)");
        const QJsonObject verdict = verdictOf({run});
        QCOMPARE(verdict["stored_verdict"]["metrics"], verdict["metrics"]);
        QVERIFY(test::readFile(pdf).startsWith("%PDF"));
    }

    void theReportCanBeFiled() {
        const QString run = test::scratchPath("robot.dynorun"), pdf = test::scratchPath("robot.pdf");
        const QString chain =
            test::writeFile("chain.csv", "profile,role,rules,hold_min_s\n" + profile_.toUtf8() +
                                             ",preconditioning,epa-prep,5\n" + profile_.toUtf8() + ",test,wltp,\n");
        QCOMPARE(
            test::runDynoaid({"run", "--profile", chain, "--robot", "--fast", "--driver", "Driver 7", "--out", run})
                .exitCode,
            0);
        QCOMPARE(test::runDynoaid({"judge", run, "--pdf", pdf}).exitCode, 0);
        const auto verified = test::runDynoaid({"verify", run, "--json"});
        QCOMPARE(verified.exitCode, 0);
        QProcess reader;
        reader.start("pdftotext", {"-layout", pdf, "-"});
        QVERIFY(reader.waitForFinished());
        const QString text = QString::fromUtf8(reader.readAll()).simplified();
        for (const QString& part : QStringList{
                 QJsonDocument::fromJson(verified.out.toUtf8())["digest"].toString("no digest"),
                 "Driver 7; the robot drove", "-2 to 4", "±2 km/h", "wltp: WLTP", "preconditioning epa-prep Valid",
                 "Hold at 60 s", "Pauses", "A dash means", "Channel tacho", "ASCR – Absolute speed change"})
            VERIFY_CONTAINS(text, part);
        VERIFY_CONTAINS(text.left(text.indexOf("Page 1 of")), "Reviewed by");
    }

    void aRunAndItsExportGetTheSameVerdict() {
        const QString run = test::MadeRun{.errorKmh = test::offBy(-3, 20, 1.5)}.writeTo(test::scratchPath("a.dynorun"));
        const QString csv = test::scratchPath("a.csv");
        QCOMPARE(test::runDynoaid({"judge", run}).exitCode, 1);
        QCOMPARE(test::runDynoaid({"export", run, "--csv", csv, "--decimal-comma"}).exitCode, 0);
        const QJsonObject verdict = verdictOf({run});
        const QJsonObject exported = verdictOf({csv, "--profile", profile_, "--rules", "wltp"});
        for (const QString& key : exported.keys())
            QVERIFY2(key == "findings" || key == "read_as" || exported[key] == verdict[key], qPrintable(key));
        QCOMPARE(exported["read_as"]["column"], "raw_speed_kmh");
        QVERIFY(!verdict["valid"].toBool(true) && !verdict["within_tolerance"].toBool(true));
        QCOMPARE(verdict["excursions"].toArray().at(0).toObject(), QJsonObject({{"start_s", 20},
                                                                                {"duration_s", 1.5},
                                                                                {"side", "below"},
                                                                                {"peak_kmh", 1},
                                                                                {"excused", false},
                                                                                {"reason", ""}}));
        QCOMPARE(verdict["metrics"].toObject().keys(), QStringList({"ascr", "dr", "iwr", "rmsse_kmh"}));
        QVERIFY(verdictOf({run, "--rules", "epa"})["valid"].toBool());
        QVERIFY(verdictOf({run, "--mass", "1500", "--road-load", "150,-0.5,0.035"}).value("metrics")["eer"].isDouble());
        VERIFY_CONTAINS(test::runDynoaid({"judge", run, "--mass", "1500"}).err, "need both");
    }

    void anotherDynosLogIsSearchedAndItsTargetLeftAlone() {
        QByteArray log = "Time [s];Target speed [mph];Roller speed [mph]\r\n";
        for (int row = 0; row < 400; ++row)
            log += QString("%1;0;%2\r\n")
                       .arg(row / 5.0)
                       .arg(test::plateau().speedAt(row / 5.0 - 12) / kKmhPerMph)
                       .replace('.', ',')
                       .toUtf8();
        const QString file = test::writeFile("log.csv", log);
        const QJsonObject verdict = verdictOf({file, "--profile", profile_, "--start", "auto"});
        QVERIFY(verdict["valid"].toBool());
        QCOMPARE(verdict["start_s"].toDouble(), 12.0);
        QVERIFY(verdictOf({file, "--profile", profile_, "--start", "12"})["valid"].toBool());
        QCOMPARE(test::runDynoaid({"judge", file, "--profile", profile_}).exitCode, 1);
        VERIFY_CONTAINS(test::runDynoaid({"judge", file}).err, "add --profile");
    }

    void badOptionsAreRefusedByName() {
        const QString run = test::MadeRun().writeTo(test::scratchPath("a.dynorun"));
        for (const QString call : {"--mass 1.5", "--road-load 1,2", "--road-load 150,0,5,0,035", "--road-load 1,nan,1",
                                   "--start soon", "--pdf -", "--column speed_kmh"}) {
            const auto outcome = test::runDynoaid(QStringList{"judge", run} + call.split(' '));
            QCOMPARE(outcome.exitCode, 2);
            VERIFY_CONTAINS(outcome.err, call.section(' ', 0, 0));
        }
        QCOMPARE(test::runDynoaid({"judge", run, "--pdf", run}).exitCode, 2);
        QCOMPARE(test::runDynoaid({"judge", run, "--pdf", test::scratchPath("absent/a.pdf")}).exitCode, 3);
    }

    void aFolderIsExportedPastABadRunAndReplacesNothingUnasked() {
        const QDir folder = QFileInfo(test::writeFile("a.dynorun", "no run")).dir();
        test::MadeRun().writeTo(folder.filePath("b.dynorun"));
        test::MadeRun{.untilS = 20}.writeTo(folder.filePath("c.dynorun"));
        const QString kept = test::writeFile("b.csv", "mine");
        const QDir out = QFileInfo(kept).dir();
        const QStringList call{"export", folder.path(), "--csv", out.path(), "--rate", "1"};
        const auto outcome = test::runDynoaid(call);
        QCOMPARE(outcome.exitCode, 2);
        for (const char* message :
             {"a.dynorun: it is not a dynoaid run", "b.csv: it exists", "c.dynorun is incomplete"})
            VERIFY_CONTAINS(outcome.err, message);
        QCOMPARE(test::readFile(kept), "mine");
        QCOMPARE(test::readFile(out.filePath("c.csv")).count('\n'), 22);
        test::runDynoaid(call + QStringList{"--overwrite"});
        QCOMPARE(test::readFile(kept).count('\n'), 62);
    }
};

DYNOAID_TEST(JudgeCommandTest)

} // namespace dynoaid

#include "judge_command_test.moc"
