// The table of runs: what it reads, how it filters and sorts, corrections, and comparisons.
#include "core/analysis/channel_traces.h"
#include "core/analysis/figure_meaning.h"
#include "core/analysis/glossary.h"
#include "core/analysis/run_comparison.h"
#include "core/record/run_database.h"
#include "core/record/run_reader.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"

#include <QRandomGenerator>
#include <QRegularExpression>

namespace dynoaid {

class RunIndexTest : public QObject {
    Q_OBJECT

    using State = RunEntry::State;

    static QString runStoring(bool valid) {
        return test::MadeRun{.driver = "Ealry", .verdict = {{"valid", valid}, {"metrics", QJsonObject{{"iwr", 1.5}}}}}
            .writeTo(test::scratchPath("a.dynorun"));
    }

    static RunEntry entry(const QString& number, const QString& driver, const QString& day, double rmsseKmh,
                          State state = State::Valid) {
        return {
            .file = '/' + number,
            .state = state,
            .startedAt = QDateTime::fromString(day + "T18:00:00Z", Qt::ISODate),
            .finished = true,
            .profile = "wltc-3b",
            .title = "WLTC class 3b",
            .details = {{"test_number", number}, {"driver", driver}, {"notes", number == "T-9" ? "Fan was\noff" : ""}},
            .verdict = {{"metrics", QJsonObject{{"rmsse_kmh", rmsseKmh}}}}};
    }

    const QList<RunEntry> three_{entry("T-9", "Early shift", "2026-02-28", 0.4),
                                 entry("T-10", "Late shift", "2026-03-01", 0.5),
                                 entry("T-11", "early shift", "2026-03-31", 0.9, State::NotValid)};

    QString passing(const QString& typed) const {
        QStringList numbers;
        for (const RunEntry& run : three_)
            if (RunFilter(typed).passes(run))
                numbers << run.details["test_number"];
        return numbers.join(' ');
    }

private slots:
    void aStoredVerdictIsListedUncheckedAndJudgingCorrectsIt() {
        const QString file = runStoring(true);
        RunDatabase(file, RunDatabase::Mode::Write).run("UPDATE info SET value = 'Other' WHERE key = 'driver'");
        const RunEntry listed = RunIndex().read(file);
        QVERIFY(listed.state == State::Valid && !listed.seal);
        QCOMPARE(listed.figure("iwr"), 1.5);
        QCOMPARE(runColumn("seal").text(listed), "not checked");

        const RunEntry judged = RunIndex().judge(file).entry;
        QVERIFY(judged.state == State::NotValid && judged.seal == Seal::State::Broken);
        VERIFY_CONTAINS(RunIndex().read(file).reasons.join(' '), "seal is broken");
        VERIFY_CONTAINS(test::errorOf([&] { correctRun(file, {{"driver", "x"}}, "why"); }), "broken");
    }

    void aRunIsRunningOnlyWhileItsRecorderLives() {
        const QString file = test::scratchPath("a.dynorun");
        RunInfo info = RunReader(runStoring(true)).info();
        info.ending = Ending::Incomplete;
        {
            RunWriter writer(file, info);
            writer.append({Rows(info.channels.size()), {RunEvent()}});
            QVERIFY(RunIndex().read(file).state == State::Running);
            QVERIFY(RunIndex().judge(file).entry.state == State::Running);
            VERIFY_CONTAINS(test::errorOf([&] { correctRun(file, {{"driver", "x"}}, "why"); }), "still being recorded");
        }
        QVERIFY(RunIndex().read(file).state == State::Unjudged);
        QVERIFY(RunIndex().judge(file).entry.state == State::NotValid);
    }

    void aRunWithoutAStoredVerdictIsJudgedOnce() {
        const QString file =
            test::writeFile("old.dynorun", test::readFile(test::sourcePath("tests/samples/format-1.dynorun")));
        QVERIFY(RunIndex().read(file).state == State::Unjudged);
        const RunEntry judged = RunIndex().judge(file).entry;
        QVERIFY(judged.seal == Seal::State::None);
        QVERIFY(RunIndex().read(file).state == judged.state && judged.state != State::Unjudged);
        QVERIFY(RunIndex().read(test::writeFile("text.dynorun", "no run")).state == State::Unreadable);
    }

    void aCorrectionKeepsTheSealAndTheOldValue() {
        const QString file = runStoring(true);
        const QString digest = checkSeal(file).digest;
        correctRun(file, {{"driver", " Early "}, {"pressure_kpa", "99,5"}, {"lab", ""}}, "mistyped");
        correctRun(file, {{"driver", "Early shift"}}, "in full");
        QVERIFY(checkSeal(file).state == Seal::State::Intact && checkSeal(file).digest == digest);
        const Judgement judgement = judgeRun(file);
        QCOMPARE(judgement.corrections.size(), 3U);
        QCOMPARE(RunIndex().read(file).details,
                 (QMap<QString, QString>{{"driver", "Early shift"}, {"pressure_kpa", "99.5"}}));
        VERIFY_CONTAINS(summaryOf(judgement), "Driver: from \"Ealry\" to \"Early\"");
        VERIFY_CONTAINS(summaryOf(judgement), "Driver: from \"Early\" to \"Early shift\"");
    }

    void aTerminalShowsEveryCorrection() {
        const QString file = runStoring(true);
        std::vector<Amendment> many;
        many.reserve(30);
        for (int number = 0; number < 30; ++number)
            many.push_back({"cell", QString::number(number), "again"});
        amendRun(file, many);
        VERIFY_CONTAINS(summaryOf(judgeRun(file)), "from \"28\" to \"29\"");
    }

    void aBadCorrectionLeavesTheRunAsItWas() {
        const QString file = runStoring(true);
        const QByteArray before = test::readFile(file);
        const auto refusal = [&](const QString& key, const QString& value, const QString& reason = "why") {
            return test::errorOf([&] { correctRun(file, {{"cell", ""}, {key, value}}, reason); });
        };
        VERIFY_CONTAINS(refusal("mass_kg", "1"), "not among the details");
        VERIFY_CONTAINS(refusal("drivr", "x"), "Did you mean \"driver\"");
        VERIFY_CONTAINS(refusal("pressure_kpa", "1013"), "from 40 to 120");
        VERIFY_CONTAINS(refusal("calibrated", "03/04/2026"), "year first");
        VERIFY_CONTAINS(refusal("driver", "Ealry"), "nothing to correct");
        VERIFY_CONTAINS(refusal("driver", "Early", " "), "reason");
        QCOMPARE(test::readFile(file), before);
    }

    void theNextRunCountsOnAndForgetsTheWeather() {
        using Details = QMap<QString, QString>;
        QCOMPARE(detailsForNextRun({{"test_number", "26-0099/b"}, {"lab", "North"}, {"temperature_c", "23"}}),
                 (Details{{"test_number", "26-0100/b"}, {"lab", "North"}}));
        QCOMPARE(detailsForNextRun({{"test_number", "first"}}), Details());
    }

    void theFilterTakesWordsColumnsAndComparisons() {
        for (const auto& [typed, numbers] : QList<std::pair<QString, QString>>{{"", "T-9 T-10 T-11"},
                                                                               {"t-10", "T-10"},
                                                                               {"EARLY fan", "T-9"},
                                                                               {"valid", "T-9 T-10"},
                                                                               {"not valid", "T-11"},
                                                                               {"verdict:not valid", "T-11"},
                                                                               {"\"late shift\" 18:00", "T-10"},
                                                                               {"driver=early", ""},
                                                                               {"driver=\"early shift\"", "T-9 T-11"},
                                                                               {"rmsse>0,45", "T-10 T-11"},
                                                                               {"rmsse <= 0.5", "T-9 T-10"},
                                                                               {"iwr<9", ""},
                                                                               {"date=2026-03", "T-10 T-11"},
                                                                               {"date>2026-02", "T-10 T-11"},
                                                                               {"date<=2026-03-01", "T-9 T-10"},
                                                                               {"number>T-9", "T-10 T-11"},
                                                                               {"test=wltc-3b notes=", "T-10 T-11"},
                                                                               {"driver:", "T-9 T-10 T-11"}})
            QVERIFY2(passing(typed) == numbers, qPrintable(typed + " gives " + passing(typed)));
        VERIFY_CONTAINS(test::errorOf([&] { passing("rmse>1"); }), "rmsse");
        VERIFY_CONTAINS(test::errorOf([&] { passing("iwr>high"); }), "number");
    }

    void todayAndYesterdayAreDates() {
        const RunEntry old = entry("T-1", "Early shift", "2020-03-01", 0.25);
        RunEntry fresh = old;
        // Midnight may pass meanwhile, so the day is asked for on both sides.
        for (bool sameDay = false; !sameDay;) {
            fresh.startedAt = QDateTime::currentDateTime();
            const RunFilter today("Today"), since("date>=yesterday"), yesterday("yesterday");
            sameDay = fresh.startedAt.date() == QDate::currentDate();
            QVERIFY(!sameDay || (today.passes(fresh) && since.passes(fresh) && !yesterday.passes(fresh)));
            QVERIFY(!today.passes(old) && !since.passes(old));
        }
    }

    void everyAbbreviationAmongTheColumnsIsExplained() {
        const QRegularExpression abbreviation("[A-Z]{2}");
        for (const RunColumn& column : runColumns()) {
            QCOMPARE(explanationsIn(column.title).size(), column.title.contains(abbreviation) ? 1 : 0);
            if (column.title.contains(abbreviation))
                QVERIFY(explanationsIn(column.title).front().endsWith("– " + meaningOfFigure(column.key)));
        }
    }

    void aFurtherWordNeverLetsMorePass() {
        const QStringList parts{"iwr", "date", "driver", "T-1", ":",     "=", "<",
                                ">",   "!",    "0,5",    "not", "valid", " ", "-"};
        QRandomGenerator random(test::seed());
        for (int round = 0; round < 300; ++round) {
            QString typed;
            for (int count = random.bounded(6); count > 0; --count)
                typed += parts[random.bounded(int(parts.size()))];
            QString numbers;
            test::errorOf([&] { numbers = passing("\"late\" " + typed); });
            QVERIFY2(numbers.isEmpty() || numbers == "T-10", qPrintable(typed));
        }
    }

    void numbersSortByTheirValueAndNamesStayText() {
        QVERIFY(runColumn("number").before(three_[0], three_[1]) && !runColumn("number").before(three_[1], three_[0]));
        const QString csv = test::scratchPath("runs.csv");
        writeRunsCsv({entry("=1+1", "a;\"b\"", "2026-03-01", 0.25)}, csv, CsvDialect::DecimalComma);
        VERIFY_CONTAINS(test::readFile(csv),
                        "2026-03-01 18:00;'=1+1;WLTC class 3b;;\"a;\"\"b\"\"\";Valid;not checked;;0,25;");
    }

    void aComparisonHasMeanAndSpreadOfTheRunsThatEnded() {
        QList<RunEntry> runs = three_;
        runs << entry("T-12", "Late shift", "2026-04-01", 7);
        runs.back().finished = false;
        const TextTable table = comparisonTable(runs);
        QCOMPARE(table.rows[0], (QStringList{"T-9 · Early shift", "Valid", "0.400"}));
        QCOMPARE((QStringList{table.rows[4].back(), table.rows[5].back(), table.rows[6].back()}),
                 (QStringList{"0.600", "0.265", "0.500"}));
        VERIFY_CONTAINS(comparisonCaveat(runs), "left out");

        const auto histories = historiesOf(runs, runColumn("rmsse"));
        QCOMPARE(historyTable(histories, runColumn("rmsse")).rows[0].mid(3),
                 (QStringList{"2", "1", "0.400", "0.900", "0.650", "0.354"}));
        runs = {three_[0], three_[0]};
        runs[1].file = "/elsewhere/T-9";
        QCOMPARE(distinctNames(runs), (QStringList{"/T-9", "/elsewhere/T-9"}));
    }

    void channelsAreReadOnTheProfilesTime() {
        const QString file = runStoring(true);
        QCOMPARE(channelsToPlot(RunReader(file).info()).front().name, "throttle");
        const auto traces = channelTraces(file, {"absent", "tacho"});
        QCOMPARE(traces.size(), 1U);
        QCOMPARE(traces[0].timeS.at(200), 20.0);
        QCOMPARE(traces[0].values.at(200), 50.0 / 32);
    }
};

DYNOAID_TEST(RunIndexTest)

} // namespace dynoaid

#include "run_index_test.moc"
