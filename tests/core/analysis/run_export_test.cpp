#include "core/analysis/run_export.h"
#include "core/table/read_table.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"

#include <QDir>

#include <sys/resource.h>

#include <csignal>

namespace dynoaid {

class RunExportTest : public QObject {
    Q_OBJECT

    static QString exported(const test::MadeRun& run, const ExportOptions& options = {}) {
        QString csv = test::scratchPath("a.csv");
        exportRun(run.writeTo(test::scratchPath("a.dynorun")), csv, options);
        return csv;
    }

    static std::vector<double> columnOf(const QString& csv, const QString& name) {
        const Table table = readTable(csv);
        return table.numbers(table.require(name));
    }

private slots:
    void eachPollIsARowAndAFailedReadAnEmptyCell() {
        const auto lines = test::readFile(exported({.errorKmh = test::offBy(kNoValue, 10.1, 0.1)})).split('\n');
        QCOMPARE(lines.size(), 603);
        QCOMPARE(lines[0],
                 "time_s,target_kmh,raw_speed_kmh,speed_kmh,throttle_pct,brake_pct,tacho_v,profile_time_s,running");
        QCOMPARE(lines[101], "10,25,25,25,30,,0.78125,10,1");
        QCOMPARE(lines[102], "10.1,25.5,,,30,,,10.1,1");
    }

    void semicolonsGoWithDecimalCommas() {
        QCOMPARE(test::readFile(exported({}, {.dialect = CsvDialect::DecimalComma})).split('\n')[102],
                 "10,1;25,5;25,5;25,5;30;;0,796875;10,1;1");
    }

    void anotherRateDelaysNothing() {
        for (const double pollHz : {2.0, 25.0, 100.0}) {
            for (const double rateHz : {1.0, 10.0}) {
                const QString csv = exported({.rateHz = pollHz}, {rateHz});
                const std::vector<double> kmh = columnOf(csv, "raw_speed_kmh");
                QCOMPARE(kmh.size(), size_t(60 * rateHz + 1));
                QCOMPARE(columnOf(csv, "time_s").back(), 60.0);
                for (auto row = size_t(7 * rateHz); row < size_t(13 * rateHz); ++row)
                    VERIFY_NEAR(kmh[row], test::plateau().speedAt(double(row) / rateHz), 0.06);
                QCOMPARE(columnOf(csv, "target_kmh").at(size_t(15 * rateHz)), 50.0);
            }
        }
    }

    void aLowerRateAveragesNoiseAndKeepsAGapEmpty() {
        const auto errorKmh = [](double timeS) {
            return (std::llround(timeS * 100) % 2 == 0 ? 1 : -1) + test::offBy(kNoValue, 30, 2)(timeS);
        };
        const auto kmh = columnOf(exported({.errorKmh = errorKmh, .rateHz = 100}, {10}), "raw_speed_kmh");
        QCOMPARE(kmh.at(200), 50.0);
        QVERIFY(std::isnan(kmh.at(310)));
    }

    void anExportThatFailsLeavesTheOldFileAndNoOther() {
        const QString run = test::MadeRun{.rateHz = 200}.writeTo(test::scratchPath("a.dynorun"));
        QByteArray bytes = test::readFile(run);
        bytes.replace(bytes.size() * 3 / 4, 64, QByteArray(64, 'x'));
        const QString damaged = test::writeFile("damaged.dynorun", bytes);
        const QString csv = test::writeFile("a.csv", "old");
        const auto stopHalfWay = [](double share) {
            if (share > 0.5)
                throw Error("stopped");
        };
        QCOMPARE(test::errorOf([&] { exportRun(run, csv, {.progress = stopHalfWay}); }), "stopped");
        VERIFY_CONTAINS(test::errorOf([&] { exportRun(damaged, csv); }), "damaged");
        QCOMPARE(test::readFile(damaged), bytes);
        QCOMPARE(test::readFile(csv), "old");
        QCOMPARE(QFileInfo(csv).dir().entryList(QDir::Files | QDir::Hidden), QStringList{"a.csv"});
    }

    void aDiskThatFillsUpIsNamedAsTheCause() {
        const QString run = test::MadeRun().writeTo(test::scratchPath("a.dynorun"));
        const QString csv = test::scratchPath("a.csv");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit small{1000, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        const QString message = test::errorOf([&] { exportRun(run, csv); });
        setrlimit(RLIMIT_FSIZE, &usual);
        QCOMPARE(message, csv + " cannot be written: " + qt_error_string(EFBIG));
        QVERIFY(QFileInfo(csv).dir().isEmpty(QDir::Files | QDir::Hidden));
    }

    void aRunIsNeverOverwrittenWhateverItsName() {
        const QString run = test::MadeRun().writeTo(test::scratchPath("a.dynorun"));
        const QString other = test::MadeRun().writeTo(test::scratchPath("monday"));
        VERIFY_CONTAINS(test::errorOf([&] { exportRun(run, other); }), "never overwritten");
        QVERIFY(test::readFile(other).startsWith("SQLite"));
    }
};

DYNOAID_TEST(RunExportTest)

} // namespace dynoaid

#include "run_export_test.moc"
