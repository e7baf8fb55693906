#include "core/analysis/driven_cycle.h"
#include "core/analysis/run_export.h"
#include "core/record/run_reader.h"
#include "core/table/read_table.h"
#include "core/verdict/finding_text.h"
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
                 "time_s,target_kmh,raw_speed_kmh,speed_kmh,throttle_pct,brake_pct,tacho_v,profile_time_s,running,"
                 "distance_km,gear,cycle,band_low_kmh,band_high_kmh,outside_band");
        QCOMPARE(lines[101], "10,25,25,25,30,,0.78125,10,1,0.0173611111,0,1,18,32,0");
        QCOMPARE(lines[102], "10.1,25.5,,,30,,,10.1,1,0.0173611111,0,1,18.5,32.5,0");
    }

    void aChannelOfTheBenchKeepsAHeaderThatTheExportWouldUse() {
        const QString run = test::scratchPath("a.dynorun"), csv = test::scratchPath("a.csv");
        const RunInfo info{.channels = {{"raw_speed", "km/h"}, {"distance_km", ""}, {"cycle", ""}}};
        {
            RunWriter writer(run, info);
            RunBatch batch{Rows(info.channels.size())};
            batch.rows.append({0, true, std::array{10.0, 7.0, 8.0}});
            writer.append(batch);
            writer.finish(info, {});
        }
        exportRun(run, csv, {});
        VERIFY_CONTAINS(test::readFile(csv), ",distance_km,cycle,test_distance_km,gear,test_cycle,");
    }

    void semicolonsGoWithDecimalCommas() {
        QCOMPARE(test::readFile(exported({}, {.dialect = CsvDialect::DecimalComma})).split('\n')[102],
                 "10,1;25,5;25,5;25,5;30;;0,796875;10,1;1;0,0180625;0;1;18,5;32,5;0");
    }

    void whatIsOutsideTheBandIsWhatTheVerdictFound() {
        const auto errorKmh = [](double timeS) {
            return test::offBy(3, 20.2, 0.6)(timeS) + test::offBy(kNoValue, 35, 2)(timeS);
        };
        const std::vector<double> outside = columnOf(exported({.errorKmh = errorKmh}, {10}), "outside_band");
        QCOMPARE(std::ranges::count(outside, 1), 6);
        QCOMPARE(outside.at(202), 1.0);
        QVERIFY(std::isnan(outside.at(360)));
        // No row of these falls within the excursion.
        QCOMPARE(std::ranges::count(columnOf(exported({.errorKmh = errorKmh}, {1}), "outside_band"), 1), 2);
    }

    void detailsAboveTheHeaderChangeNoVerdictAndStayText() {
        const QString run = test::MadeRun{.errorKmh = test::offBy(-3, 20, 1.5), .driver = "=1+1"}.writeTo(
            test::scratchPath("a.dynorun"));
        correctRun(run, {{"notes", "time_s;speed_kmh\n0,\"1\"\n1,2\n# rules: epa"}, {"temperature_c", "22,5"}},
                   "forgotten");
        const QString csv = test::scratchPath("a.csv");
        for (const CsvDialect dialect : {CsvDialect::Standard, CsvDialect::DecimalComma}) {
            exportRun(run, csv, {10, dialect, true});
            VERIFY_CONTAINS(test::readFile(csv), "'=1+1\n");
            VERIFY_CONTAINS(test::readFile(csv), "Not valid");
            const Verdict verdict = judgeTable(readTable(csv), {}, {.rules = loadRules("wltp")}).verdict;
            QCOMPARE(reasonsOf(verdict), reasonsOf(judgeRun(run).verdict));
        }
    }

    void aFileTooLongForASpreadsheetIsWarnedOf() {
        const Profile longer = profileFromText("time_s,speed_kmh\n0,0\n1100,5\n", "longer");
        const QString run = test::MadeRun{.profile = longer, .rateHz = 1}.writeTo(test::scratchPath("a.dynorun"));
        QCOMPARE(RunReader(run).rowCount(), 1101);
        QCOMPARE(spreadsheetWarning(run, {}), "");
        VERIFY_CONTAINS(spreadsheetWarning(run, 1000), "1100001 rows");
    }

    void whatWasDrivenBecomesAProfile() {
        const QString csv = test::scratchPath("driven.csv");
        writeDrivenProfile(test::MadeRun{.errorKmh = test::offBy(4, 20, 10)}.writeTo(test::scratchPath("a.dynorun")),
                           csv);
        const Profile driven = loadProfile(csv);
        QCOMPARE(driven.durationS(), 60.0);
        QCOMPARE(driven.speedAt(2), 0.0);
        QCOMPARE(driven.speedAt(10), 25.0);
        QCOMPARE(driven.speedAt(25), 54.0);
        const QString cut =
            test::MadeRun{.errorKmh = test::offBy(kNoValue, 20, 10)}.writeTo(test::scratchPath("b.dynorun"));
        VERIFY_CONTAINS(test::errorOf([&] { writeDrivenProfile(cut, csv); }), "no speed for 10");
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
