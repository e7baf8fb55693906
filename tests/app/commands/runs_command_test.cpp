// runs, amend, and a free recording that becomes a profile.
#include "tests/support/test.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace dynoaid {

class RunsCommandTest : public QObject {
    Q_OBJECT

    static QJsonDocument json(const QStringList& arguments) {
        return QJsonDocument::fromJson(test::runDynoaid(arguments + QStringList{"--json"}).out.toUtf8());
    }

private slots:
    void seededRunsAreListedCorrectedAndFiltered() {
        const QString profile = test::writeFile("hill.csv", "time_s,speed_kmh\n0,0\n3,0\n13,40\n23,0\n25,0\n");
        const QDir folder = QFileInfo(test::scratchPath("x")).dir();
        for (const QString seed : {"1", "2"})
            QCOMPARE(test::runDynoaid({"run", "--profile", profile, "--robot", "--fast", "--seed", seed, "--detail",
                                       "test_number=T-" + seed, "--out", folder.filePath(seed + ".dynorun")})
                         .exitCode,
                     0);
        VERIFY_CONTAINS(
            test::runDynoaid({"amend", folder.filePath("2.dynorun"), "--set", "lab=North", "--reason", "left out"}).out,
            "from nothing to \"North\"");
        QCOMPARE(test::runDynoaid({"amend", folder.filePath("2.dynorun"), "--set", "rules=epa", "--reason", "wider"})
                     .exitCode,
                 2);

        const QJsonValue runs = json({"runs", folder.path()})["runs"];
        QVERIFY(runs[0]["valid"].toBool() && runs[1]["valid"].toBool() && runs[0]["metrics"] != runs[1]["metrics"]);
        QCOMPARE(runs[0]["seal"], "unchecked");
        const QJsonArray found = json({"runs", folder.path(), "--filter", "lab=north", "--check"})["runs"].toArray();
        QCOMPARE(found.size(), 1);
        QCOMPARE(found[0]["details"]["test_number"], "T-2");
        QCOMPARE(found[0]["seal"], "intact");
    }

    void aFreeRecordingIsNeverValidAndHasNoTarget() {
        const QString run = test::scratchPath("free.dynorun");
        QCOMPARE(test::runDynoaid({"run", "--free", "--fast", "--out", run}).exitCode, 2);
        QCOMPARE(test::runDynoaid({"run", "--free", "--fast", "--duration", "3", "--out", run}).exitCode, 0);
        const test::Outcome judged = test::runDynoaid({"judge", run});
        QCOMPARE(judged.exitCode, 1);
        VERIFY_CONTAINS(judged.out, "no profile");
        const QJsonValue listed = json({"runs", QFileInfo(run).path()})["runs"][0];
        QVERIFY(listed["state"] == "free" && listed["valid"].isNull());
        VERIFY_CONTAINS(test::runDynoaid({"export", run, "--csv", "-", "--rate", "1"}).out, "\n2,,");
        VERIFY_CONTAINS(test::runDynoaid({"export", run, "--as-profile", "-"}).err, "never moved");
    }
};

DYNOAID_TEST(RunsCommandTest)

} // namespace dynoaid

#include "runs_command_test.moc"
