#include "core/record/run_reader.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"
#include "ui/plot/plot.h"
#include "ui/runs/run_table.h"
#include "ui/runs/run_view.h"
#include "ui/runs/runs_screen.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSignalSpy>
#include <QStandardPaths>
#include <QTabBar>
#include <QTableWidget>

#include <algorithm>

namespace dynoaid {

class RunsScreenTest : public QObject {
    Q_OBJECT

    template <typename Widget>
    Widget& find(const QString& name = {}) const {
        const auto found = screen_->findChildren<Widget*>(name);
        if (found.isEmpty())
            qFatal("there is no %s", qPrintable(name));
        return *found.back();
    }

    bool show(const QString& file) {
        QSignalSpy shown(screen_.get(), &RunsScreen::runShown);
        screen_->showRun(file);
        return shown.wait(kPatienceMs);
    }

    QStringList listed() const {
        QStringList rows;
        for (const RunEntry& entry : find<RunTable>().shownEntries())
            rows << (QStringList{entry.title, wordFor(entry.state), dateText(entry.startedAt),
                                 entry.details.value("driver")} +
                     entry.marks)
                        .join(", ");
        return rows;
    }

    bool allRead(qsizetype count) const {
        return QTest::qWaitFor([&] { return listed().size() == count && listed().filter("Judging").isEmpty(); },
                               kPatienceMs);
    }

    void turnTo(RunsScreen::Page page) const { find<QTabBar>("runsTabs").setCurrentIndex(page); }

    static constexpr int kPatienceMs = 20'000;
    std::unique_ptr<RunsScreen> screen_;
    QDir folder_;
    QString good_;
    QString bad_;

private slots:
    void init() {
        folder_ = QFileInfo(test::scratchPath("x")).dir();
        bad_ = test::MadeRun{.errorKmh = test::offBy(-3, 20, 1.5),
                             .driver = "<b>Late shift",
                             .startedAt = "2026-03-02T18:00:00+01:00"}
                   .writeTo(folder_.filePath("a.dynorun"));
        good_ = test::MadeRun{.driver = "Early shift"}.writeTo(folder_.filePath("b.dynorun"));
        screen_ = std::make_unique<RunsScreen>();
        screen_->setFolder(folder_.path());
        screen_->resize(1280, 640);
        screen_->show();
        QVERIFY(allRead(2));
    }

    void cleanup() { screen_.reset(); }

    void theListHasTheNewestOnTopAndCanBeSearched() {
        QVERIFY(listed()[0].startsWith("Plateau, Not valid, 2026-03-02 18:00, <b>Late shift"));
        QVERIFY(listed()[1].startsWith("Plateau, Valid, 2026-03-01 09:30, Early shift"));
        QCOMPARE(find<RunTable>().selectedEntries().value(0).file, bad_);
        find<RunTable>().sortByColumn(int(&runColumn("driver") - runColumns().data()), Qt::DescendingOrder);
        VERIFY_CONTAINS(listed()[0], "Early shift");

        auto& filter = find<QLineEdit>("runsSearch");
        QTest::keyClicks(&filter, "early 03-01");
        QCOMPARE(listed().size(), 1);
        QTest::keyClick(&filter, Qt::Key_Return);
        QTRY_COMPARE_WITH_TIMEOUT(find<QLabel>("verdictLabel").text(), "Valid", kPatienceMs);
        VERIFY_CONTAINS(find<QLabel>("peopleLabel").text(), "Driver: Early shift");
        filter.setText("speed>1");
        VERIFY_CONTAINS(find<QLabel>("runsCount").text(), "no column");

        QVERIFY(show(bad_));
        QCOMPARE(filter.text(), "");
        find<QPushButton>("previousRunButton").click();
        QTRY_COMPARE_WITH_TIMEOUT(find<QLabel>("verdictLabel").text(), "Valid", kPatienceMs);
        QCOMPARE(RunsScreen().folder(), folder_.path());
    }

    void theListFollowsTheFolderAndARunThatChanged() {
        QFile::remove(good_);
        test::MadeRun{.untilS = 10}.writeTo(good_);
        QFile::copy(test::writeFile("c.dynorun", "no run"), folder_.filePath("c.dynorun"));
        QVERIFY(allRead(3));
        QTRY_COMPARE_WITH_TIMEOUT(listed().filter("incomplete").size(), 1, kPatienceMs);
        QCOMPARE(listed().filter("Unreadable").size(), 1);
        screen_->setFolder(folder_.filePath("absent"));
        QVERIFY(allRead(0));

        QVERIFY(!find<QPushButton>("exportButton").isEnabled());
    }

    void aRunFromElsewhereIsShownAndABrokenOneExplained() {
        const QString elsewhere = test::MadeRun{.untilS = 30}.writeTo(test::scratchPath("far.dynorun"));
        QVERIFY(show(elsewhere) && allRead(3));
        VERIFY_CONTAINS(find<QLabel>("marksLabel").text(), "incomplete");
        VERIFY_CONTAINS(find<QLabel>("reasonsLabel").text(), "ends early");
        VERIFY_NEAR(find<PlotWidget>("tracePlot").xRange().max, 37.5, 0.2);
        QSignalSpy replay(screen_.get(), &RunsScreen::replayRequested);
        find<QPushButton>("replayButton").click();
        QCOMPARE(replay.at(0).at(0), elsewhere);
        screen_->showRun(test::writeFile("text.dynorun", "no run"));
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("runsMessage").text().contains("not a dynoaid run"), kPatienceMs);
        QVERIFY(!find<RunView>().isVisible());
    }

    void anExcursionIsZoomedToAndGivenAReason() {
        QVERIFY(show(bad_));
        auto& table = find<QTableWidget>("excursionsTable");
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualItemRect(table.item(0, 0)).center());
        for (const PlotWidget* plot : find<RunView>().findChildren<PlotWidget*>())
            QCOMPARE(plot->xRange(), PlotRange({14, 27.5}));
        table.item(0, table.columnCount() - 1)->setText("Missed a gear");
        QCOMPARE(judgeRun(bad_).verdict.excursions.at(0).reason, "Missed a gear");
        screen_->setUnit(SpeedUnit::Mph);
        QCOMPARE(table.item(0, 2)->text(), "31.1");
        QCOMPARE(table.item(0, table.columnCount() - 1)->text(), "Missed a gear");
        find<QTableWidget>("figuresTable").setCurrentCell(2, 0);
        QCOMPARE(find<PlotWidget>("tracePlot").xRange(), PlotRange({30, 60}));
    }

    void aStoredVerdictIsMarkedAndCorrectedWhenTheRunIsOpened() {
        const QString file =
            test::MadeRun{.driver = "Honest", .verdict = {{"valid", true}}}.writeTo(test::scratchPath("c.dynorun"));
        QFile::copy(test::writeFile("edited.dynorun", test::readFile(file).replace("Honest", "Edited")),
                    folder_.filePath("c.dynorun"));
        QVERIFY(allRead(3));
        VERIFY_CONTAINS(listed().filter("Edited").value(0), ", Valid");
        VERIFY_CONTAINS(find<QLabel>("runsCount").text(), "not checked");
        QVERIFY(show(folder_.filePath("c.dynorun")));
        VERIFY_CONTAINS(listed().filter("Edited").value(0), "Not valid");
        VERIFY_CONTAINS(find<QLabel>("runsCount").text(), "Broken seals: 1");
    }

    void aNameIsCorrectedForAReason() {
        QVERIFY(show(good_));
        find<QPushButton>("correctButton").click();
        find<QLineEdit>("driver").setText("Day shift");
        find<QLineEdit>("temperature_c").setText("22,5");
        find<QPushButton>("correctionConfirm").click();
        VERIFY_CONTAINS(find<QLabel>("correctionProblem").text(), "reason");
        find<QLineEdit>("correctionReason").setText("wrong shift");
        find<QPushButton>("correctionConfirm").click();
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("peopleLabel").text().contains("Day shift"), kPatienceMs);
        QCOMPARE(listed().filter("Day shift").size(), 1);
        QCOMPARE(RunReader(good_).info().details["temperature_c"], "22.5");
    }

    void aJunkRunGoesToTheTrash() {
        find<QAction>("trashRuns").trigger();
        find<QPushButton>("trashConfirm").click();
        QVERIFY(allRead(1));
        const QDir trash(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/Trash/files");
        QCOMPARE(RunReader(trash.filePath("a.dynorun")).info().driver, "<b>Late shift");
    }

    void selectedRunsAreComparedAndDriversFollowed() {
        find<RunTable>().selectAll();
        turnTo(RunsScreen::kCompare);
        const auto& series = find<PlotWidget>("compareTrace").plot().series;
        QTRY_COMPARE_WITH_TIMEOUT(series.size(), 3U, kPatienceMs);
        QCOMPARE(series[1].name, "A: <b>Late shift");
        QCOMPARE(series[1].data.valueAt(21), 47.0);
        QVERIFY(series[1].colour != series[2].colour);
        QCOMPARE(find<QTableWidget>("comparisonTable").item(2, 2)->text(), "0.5");
        turnTo(RunsScreen::kOverTime);
        QCOMPARE(find<PlotWidget>("historyPlot").plot().markers.size(), 2U);
    }

    void figuresHaveTheirLimitsAndChannelsTheirPlots() {
        QVERIFY(show(good_));
        const auto& figures = find<QTableWidget>("checksTable");
        const int row = figures.findItems("RMSSE, km/h", Qt::MatchExactly).at(0)->row();
        QCOMPARE(figures.item(row, 2)->text(), "under 1.3");
        VERIFY_CONTAINS(figures.item(row, 4)->text(), "speed error");
        QCOMPARE(std::ranges::count(find<PlotWidget>("tracePlot").plot().spans, "Down", &PlotSpan::label), 1);

        find<QAction>("plot_throttle").trigger();
        const auto& plot = find<PlotWidget>("channelPlot1");
        QTRY_VERIFY_WITH_TIMEOUT(plot.isVisible(), kPatienceMs);
        QCOMPARE(plot.plot().series.at(0).data.valueAt(21), 30.0);
        find<QAction>("plot_throttle").trigger();
        QTRY_VERIFY_WITH_TIMEOUT(!plot.isVisible(), kPatienceMs);
    }

    void theTableIsExportedAsItIsFiltered() {
        find<QLineEdit>("runsSearch").setText("not valid");
        find<QPushButton>("exportTableButton").click();
        static_cast<QDialog&>(find<QFileDialog>()).accept();
        const QByteArrayList lines = test::readFile(folder_.filePath("runs.csv")).trimmed().split('\n');
        QCOMPARE(lines.size(), 2);
        VERIFY_CONTAINS(lines[1], "<b>Late shift,Not valid");
    }

    void exportAsksBeforeItReplacesAndRefusesARun() {
        QVERIFY(show(good_));
        const QString csv = test::writeFile("old.csv", "old");
        QSignalSpy exported(screen_.get(), &RunsScreen::exported);
        find<QPushButton>("exportButton").click();
        find<QLineEdit>("exportTarget").setText(bad_);
        find<QPushButton>("exportConfirm").click();
        VERIFY_CONTAINS(find<QLabel>("exportProblem").text(), "a run");
        find<QLineEdit>("exportTarget").setText(csv);
        find<QPushButton>("exportConfirm").click();
        find<QMessageBox>().button(QMessageBox::Cancel)->click();
        QVERIFY(find<QDialog>("exportDialog").isVisible());
        QCOMPARE(test::readFile(csv), "old");
        find<QPushButton>("exportConfirm").click();
        find<QPushButton>("replaceFiles").click();
        QVERIFY(exported.wait(kPatienceMs));
        QCOMPARE(test::readFile(csv).count('\n'), 602);
    }

    void manyRunsAreExportedAtARateWithSemicolons() {
        QSignalSpy exported(screen_.get(), &RunsScreen::exported);
        find<RunTable>().selectAll();
        find<QPushButton>("exportButton").click();
        QCOMPARE(find<QComboBox>("exportRate").currentData(), 10);
        find<QComboBox>("exportRate").setCurrentIndex(1);
        find<QCheckBox>("exportDecimalComma").setChecked(true);
        find<QPushButton>("exportConfirm").click();
        QVERIFY(exported.wait(kPatienceMs));
        for (const char* name : {"a.csv", "b.csv"})
            VERIFY_CONTAINS(test::readFile(folder_.filePath(name)), "\n40;50;50;50;30;;1,5625;40;1;0,41");
    }

    void eachSelectedRunGetsAReportAndAnUnreadableOneStopsNoOther() {
        QFile::copy(test::writeFile("junk.dynorun", "no run"), folder_.filePath("junk.dynorun"));
        QFile::copy(test::writeFile("old.pdf", "old"), folder_.filePath("b.pdf"));
        QVERIFY(allRead(3));
        find<RunTable>().selectAll();
        find<QPushButton>("reportButton").click();
        static_cast<QDialog&>(find<QFileDialog>()).accept();
        QCOMPARE(test::readFile(folder_.filePath("b.pdf")), "old");
        find<QPushButton>("replaceFiles").click();
        const auto told = [this] {
            return std::ranges::any_of(screen_->findChildren<QMessageBox*>(),
                                       [](const QMessageBox* box) { return box->text().contains("2 of 3"); });
        };
        QTRY_VERIFY_WITH_TIMEOUT(told(), kPatienceMs);
        for (const char* name : {"a.pdf", "b.pdf"})
            QVERIFY(test::readFile(folder_.filePath(name)).startsWith("%PDF"));
    }

    void theTableSaysWhyARunIsNotValidAndTheKeysReachIt() {
        VERIFY_CONTAINS(find<QLabel>("runsCount").text(), "Valid: 1. Not valid: 1.");
        VERIFY_CONTAINS(find<QLabel>("runsWhyNot").text(), "excursion");
        QCOMPARE(screen_->focusWidget(), &find<RunTable>());
        QTest::keyClick(screen_->focusWidget(), Qt::Key_Down);
        QCOMPARE(find<QLabel>("runsWhyNot").text(), "");
        QTest::keyClick(screen_->focusWidget(), Qt::Key_Return);
        QTRY_COMPARE_WITH_TIMEOUT(screen_->focusWidget(), &find<PlotWidget>("tracePlot"), kPatienceMs);
        VERIFY_CONTAINS(find<QTableWidget>("figuresTable").horizontalHeaderItem(4)->toolTip(), "Inertial work");
    }

    void theReportIsWrittenBesideTheRun() {
        QVERIFY(show(bad_));
        QSignalSpy exported(screen_.get(), &RunsScreen::exported);
        find<QPushButton>("reportButton").click();
        static_cast<QDialog&>(find<QFileDialog>()).accept();
        QVERIFY(exported.wait(kPatienceMs));
        QVERIFY(test::readFile(folder_.filePath("a.pdf")).startsWith("%PDF"));
    }
};

DYNOAID_TEST(RunsScreenTest)

} // namespace dynoaid

#include "runs_screen_test.moc"
