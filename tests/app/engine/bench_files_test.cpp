// Bench files that users keep or copy: an old one, the examples, and those of the manual. No device is started.
#include "app/engine/engine.h"
#include "core/bench/load_bench.h"
#include "tests/core/bus/rig.h"
#include "tests/support/test.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>

namespace dynoaid {
namespace {

constexpr auto kDriversPage = "reference/drivers.md";

QList<QByteArray> codeBlocksOf(const QString& page, const QString& language) {
    const QRegularExpression block("```" + language + "\n(.*?)```", QRegularExpression::DotMatchesEverythingOption);
    QList<QByteArray> blocks;
    for (const auto& match : block.globalMatch(QString::fromUtf8(test::readFile(test::sourcePath("docs/" + page)))))
        blocks << match.captured(1).toUtf8();
    return blocks;
}

QString refusalOfEngine(const QString& file) {
    return test::errorOf([&] { const Engine unstarted(file); });
}

} // namespace

class BenchFilesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { qputenv("DYNOAID_PLUGIN_PATH", test::builtPath("plugins").toUtf8()); }

    void aBenchOfTheFirstVersionMeansWhatItMeant() {
        const QString file = test::sourcePath("tests/samples/bench-1.0.toml");
        QCOMPARE(refusalOfEngine(file), "");
        test::Rig rig(loadBench(file));
        rig.run = {.phase = 2, .running = true};
        for (int i = 0; i < 500; ++i)
            rig.poll({double((0xFFFF00 + 100 * i) % 0x1000000), 4183.1, 0, 0});
        VERIFY_NEAR(rig["raw_speed"], 36 / 1.609344, 1e-6);
        for (const char* name : {"top_speed", "speed", "published_speed"})
            VERIFY_NEAR(rig[name], 36, 0.01);
        VERIFY_NEAR(rig["motion"], 10, 0.01);
        VERIFY_NEAR(rig["acceleration"], 0, 0.01);
        VERIFY_NEAR(rig["slip"], 0, 0.001);
        QCOMPARE(rig.outputs(), (std::vector<double>{0, 0}));
        rig.bus.setArmed(true);
        VERIFY_NEAR(rig.outputs()[0], 6000, 2);
        QCOMPARE(rig.outputs()[1], 1);
    }

    void everyExampleSuitsItsDrivers() {
        const QFileInfoList examples = QDir(test::sourcePath("resources/benches")).entryInfoList(QDir::Files);
        QVERIFY(!examples.isEmpty());
        for (const QFileInfo& example : examples)
            QCOMPARE(refusalOfEngine(example.filePath()), "");
    }

    void theBenchOfTheManualLoads() {
        const QByteArray text =
            codeBlocksOf("reference/bench-files.md", "toml").join() + codeBlocksOf(kDriversPage, "toml").value(0);
        QCOMPARE(refusalOfEngine(test::writeFile("manual.toml", text)), "");
    }

    void thePlugInOfTheManualBuildsAloneAndRuns() {
        const QDir folder = QFileInfo(test::scratchPath("file")).dir();
        for (const auto& [name, language] :
             {std::pair{"file_driver.cpp", "cpp"}, {"CMakeLists.txt", "cmake"}, {"files.toml", "toml"}})
            QFile::copy(test::writeFile(name, codeBlocksOf(kDriversPage, language).constLast()), folder.filePath(name));
        const QByteArray commands = codeBlocksOf(kDriversPage, "sh").constLast();
        QProcess shell;
        shell.setWorkingDirectory(folder.path());
        shell.setProcessChannelMode(QProcess::MergedChannels);
        shell.start("env", {"DYNOAID=" + test::sourcePath({}), "PROGRAM=" + test::builtPath("dynoaid"), "sh", "-ec",
                            QString(commands).replace("$DYNOAID/build/dynoaid", "\"$PROGRAM\"")});
        QVERIFY(shell.waitForFinished(250'000));
        const QString said = shell.readAll();
        VERIFY_CONTAINS(said, "time_s,air_degc,");
        VERIFY_CONTAINS(said, "\n0,21.5,");
    }
};

DYNOAID_TEST(BenchFilesTest)

} // namespace dynoaid

#include "bench_files_test.moc"
