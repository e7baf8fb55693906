#include "app/engine/diagnostics.h"
#include "app/engine/log_file.h"
#include "core/base/log.h"
#include "core/bench/load_bench.h"
#include "hardware/simulator/simulator.h"
#include "tests/support/benches.h"
#include "tests/support/child_process.h"
#include "tests/support/test.h"

#include <QFileInfo>

namespace dynoaid {

class DiagnosticsTest : public QObject {
    Q_OBJECT

private slots:
    void theLogKeepsTheLatestLinesWithinItsSize() {
        const QString file = test::scratchPath("new/dynoaid.log");
        const LogFile log(file);
        for (int batch = 0; batch < 25; ++batch) {
            for (int line = 0; line < 60; ++line)
                qCInfo(logDevice).noquote() << QString(1800, 'x');
            qCInfo(logDevice) << "batch" << batch << "ends";
            QTRY_VERIFY(LogFile::contents().endsWith("batch " + QByteArray::number(batch) + " ends\n"));
        }
        for (const QString& part : {file, QString(file + ".1")})
            QVERIFY(QFileInfo(part).size() > 0 && QFileInfo(part).size() <= LogFile::kLargestBytes);
        QVERIFY(!LogFile::contents().contains("batch 0 ends"));
    }

    void diagnosticsHoldNoPassword() {
        const Bench bench = parseBench(
            "[channel.x]\nvalue = 1 # mqtt://lab:secret1@127.0.0.1\n[publish.mqtt]\npassword = 'secret2'", "cell.toml");
        const QString file = test::scratchPath("diagnostics.txt");
        saveDiagnostics(file, &bench, {});
        VERIFY_CONTAINS(test::readFile(file), "[channel.x]");
        QVERIFY(!test::readFile(file).contains("secret"));
    }

    void watchSavesVersionBenchLogAndBytes() {
        const Simulator simulator;
        const QString bench =
            test::writeFile("cell.toml", test::couplerAt(simulator.address().port) + test::tachoChannels());
        const QString file = test::scratchPath("diagnostics.txt");
        test::ChildProcess watch(
            {test::builtPath("dynoaid"), "watch", "--bench", bench, "--seconds", "0.1", "--diagnostics", file});
        QCOMPARE(watch.exitCode(), 0);
        for (const char* part : {"\nQt 6", "[channel.raw_speed]", "dynoaid.device: coupler at", " polls, ",
                                 "01 04 00 07 00 01  Read input 7"})
            VERIFY_CONTAINS(test::readFile(file), part);
    }
};

DYNOAID_TEST(DiagnosticsTest)

} // namespace dynoaid

#include "diagnostics_test.moc"
