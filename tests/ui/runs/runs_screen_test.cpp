#include "tests/support/made_run.h"
#include "tests/support/test.h"
#include "ui/runs/run_list.h"
#include "ui/runs/run_view.h"
#include "ui/runs/runs_screen.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSignalSpy>
#include <QTableWidget>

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
        for (int row = 0; row < find<RunList>().count(); ++row)
            if (!find<RunList>().item(row)->isHidden())
                rows << find<RunList>().item(row)->text();
        return rows;
    }

    bool allRead(qsizetype count) const {
        return QTest::qWaitFor([&] { return listed().size() == count && listed().filter("Reading").isEmpty(); },
                               kPatienceMs);
    }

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
        QTRY_VERIFY_WITH_TIMEOUT(find<RunView>().isVisible(), kPatienceMs);
        QVERIFY(show(bad_));
        QCOMPARE(find<RunList>().selectedFiles(), QStringList{bad_});
        QTest::keyClick(&find<RunList>(), Qt::Key_Down);
        QTRY_COMPARE_WITH_TIMEOUT(find<QLabel>("verdictLabel").text(), "Valid", kPatienceMs);
        QTest::keyClicks(&find<QLineEdit>("runsSearch"), "early 03-01");
        QCOMPARE(listed().size(), 1);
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
        VERIFY_CONTAINS(find<QLabel>("runsMessage").text(), "No runs yet");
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
        for (const PlotWidget* plot : screen_->findChildren<PlotWidget*>())
            QCOMPARE(plot->xRange(), PlotRange({14, 27.5}));
        table.item(0, table.columnCount() - 1)->setText("Missed a gear");
        QCOMPARE(judgeRun(bad_).verdict.excursions.at(0).reason, "Missed a gear");
        screen_->setUnit(SpeedUnit::Mph);
        QCOMPARE(table.item(0, 2)->text(), "31.1");
        QCOMPARE(table.item(0, table.columnCount() - 1)->text(), "Missed a gear");
        find<QTableWidget>("figuresTable").setCurrentCell(2, 0);
        QCOMPARE(find<PlotWidget>("tracePlot").xRange(), PlotRange({30, 60}));
    }

    void anotherRunIsOverlaidUntilTheNextIsShown() {
        QVERIFY(show(good_));
        const auto& series = find<PlotWidget>("tracePlot").plot().series;
        find<QComboBox>("overlayChoice").setCurrentIndex(1);
        QTRY_COMPARE_WITH_TIMEOUT(series.size(), 3U, kPatienceMs);
        QCOMPARE(series[1].data.valueAt(21), 47.0);
        QVERIFY(show(bad_));
        QCOMPARE(series.size(), 2U);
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
        find<QPushButton>("exportReplace").click();
        QVERIFY(exported.wait(kPatienceMs));
        QCOMPARE(test::readFile(csv).count('\n'), 602);
    }

    void manyRunsAreExportedAtARateWithSemicolons() {
        QSignalSpy exported(screen_.get(), &RunsScreen::exported);
        find<RunList>().selectAll();
        find<QPushButton>("exportButton").click();
        find<QComboBox>("exportRate").setCurrentIndex(2);
        find<QCheckBox>("exportDecimalComma").setChecked(true);
        find<QPushButton>("exportConfirm").click();
        QVERIFY(exported.wait(kPatienceMs));
        for (const char* name : {"a.csv", "b.csv"})
            QCOMPARE(test::readFile(folder_.filePath(name)).split('\n').value(41), "40;50;50;50;30;;1,5625;40;1;0");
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
