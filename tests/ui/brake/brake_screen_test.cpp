#include "core/brake/closed_loop.h"
#include "core/sim/brake_rig.h"
#include "tests/support/test.h"
#include "ui/brake/brake_screen.h"
#include "ui/cell/cell.h"
#include "ui/plot/plot.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QProcess>
#include <QPushButton>
#include <QSettings>

namespace dynoaid {

/// A cell whose bench is the brake rig, and whose time the test moves.
class RigCell : public Cell {
public:
    void connectRig() { adoptChannels({{"wheel", "rad/s"}, {"brake_torque", "N*m"}, {"roller", "km/h"}}); }
    void pass(double seconds, bool failing = false) {
        for (int i = 0; i < seconds / kBrakeStepS; ++i) {
            rig_.advance(kBrakeStepS);
            const std::array values{failing ? kNoValue : rig_.wheelRadS(), rig_.brakeTorqueNm(), rig_.rollerKmh()};
            rows_.append({nowS_ += kBrakeStepS, true, values});
        }
        refresh();
    }

    double nowS() const override { return nowS_; }
    bool simulated() const override { return true; }
    void startOrPause() override {}
    void abort() override {}
    void setTuning(const Tuning&) override {}
    void setChannel(const QString&, double) override {}

private:
    CellUpdate take() override { return {.rows = std::exchange(rows_, Rows(3))}; }

    BrakeRig rig_{1};
    Rows rows_{3};
    double nowS_ = 1000;
};

class BrakeScreenTest : public QObject {
    Q_OBJECT

    static constexpr int kPatienceMs = 60'000;
    std::unique_ptr<RigCell> cell_;
    std::unique_ptr<BrakeScreen> screen_;

    template <class Widget>
    Widget* child(const char* name) {
        return screen_->findChild<Widget*>(name);
    }
    QString text(const char* name) { return child<QLabel>(name)->text(); }
    double figure(const char* name) { return text(name).section(' ', 0, 0).toDouble(); }
    void choose(const char* name, const QString& choice) { child<QComboBox>(name)->setCurrentText(choice); }
    void type(const char* name, const QString& keys) {
        auto* box = child<QDoubleSpinBox>(name);
        box->selectAll();
        QTest::keyClicks(box, keys);
        QTest::keyClick(box, Qt::Key_Return);
    }
    void answerDialogOf(const char* button, const QString& file) {
        child<QPushButton>(button)->click();
        const std::unique_ptr<QFileDialog> dialog(screen_->findChild<QFileDialog*>());
        emit dialog->fileSelected(file);
    }
    void open() {
        screen_ = std::make_unique<BrakeScreen>(*cell_);
        screen_->show();
    }

private slots:
    void init() {
        QSettings().clear();
        cell_ = std::make_unique<RigCell>();
        open();
    }
    void cleanup() { screen_.reset(); }

    void itFitsASmallDisplay() {
        QVERIFY(screen_->minimumSizeHint().width() <= 1260 && screen_->minimumSizeHint().height() <= 620);
    }

    void aNewSettingIsSimulatedAtOnceAndRemembered() {
        choose("road", "Wet");
        type("mass", "600");
        VERIFY_NEAR(figure("massFigure"), 600, 3);
        VERIFY_NEAR(figure("distanceFigure"), 61, 1);
        QCOMPARE(text("lockedFigure"), "82.0 m");
        open();
        VERIFY_NEAR(figure("massFigure"), 600, 3);
        child<QPushButton>("defaults")->click();
        VERIFY_NEAR(figure("massFigure"), 450, 3);
    }

    void numbersOutOfRangeAreNotTaken() {
        for (const char* keys : {"-5", "0", "abc", "1e9"}) {
            type("assumedMass", keys);
            QCOMPARE(child<QDoubleSpinBox>("assumedMass")->value(), 450.0);
        }
        type("q", "1");
        QTest::keyClick(child<QDoubleSpinBox>("q"), Qt::Key_Up);
        QCOMPARE(child<QDoubleSpinBox>("q")->value(), 0.02);
    }

    void fieldsAreInAnEngineersUnitsAndAreKeptInTheProgramsOwn() {
        for (const auto& [name, typed, kept] : {std::tuple{"radius", "315", 0.315},
                                                {"setPoint", "12,5", 0.125},
                                                {"rollerR", "0.3", 0.09},
                                                {"r", "2", 4.0},
                                                {"r", "-3", 4.0}}) {
            type(name, typed);
            VERIFY_NEAR(QSettings().value(QString("brake/") + name).toDouble(), kept, 1e-9);
        }
        QTest::keyClick(child<QDoubleSpinBox>("r"), Qt::Key_Up);
        QCOMPARE(child<QDoubleSpinBox>("r")->text(), "5 rad/s");
    }

    void theReportHasEachStopAndTakesANameAsText() {
        cell_->connectRig();
        choose("source", "Live from the bench");
        cell_->pass(20);
        child<QPushButton>("pause")->click();
        const QString table = test::scratchPath("<b>%1 & co.csv"), report = test::scratchPath("stops.pdf");
        screen_->exportCsv(table);
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(table), kPatienceMs);
        screen_->openRecording(table);
        QTRY_COMPARE_WITH_TIMEOUT(text("note"), "<b>%1 & co.csv", kPatienceMs);
        answerDialogOf("brakeReport", report);
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(report), kPatienceMs);
        QProcess reader;
        reader.start("pdftotext", {"-layout", report, "-"});
        QVERIFY(reader.waitForFinished(kPatienceMs));
        const QString words = QString::fromUtf8(reader.readAll()).simplified();
        for (const QString& part : {QString("Source <b>%1 & co.csv"), QString("Stop 2"), QString("agrees"),
                                    text("distanceFigure").chopped(2), text("massFigure")})
            VERIFY_CONTAINS(words, part);
    }

    void aDivergingEstimateIsNeverShownAsGood() {
        choose("estimator", "Wheel only");
        type("mass", "550");
        VERIFY_CONTAINS(text("health"), "diverged");
        QCOMPARE(text("massFigure"), "Not found");
        const Plot& plot = child<PlotWidget>("slipPlot")->plot();
        QVERIFY(!plot.spans.empty());
        QVERIFY(std::isnan(std::ranges::find(plot.series, "Estimated", &PlotSeries::name)->data.valueAt(1.5)));
    }

    void speedsFollowTheUnit() {
        screen_->setUnit(SpeedUnit::Mps);
        QCOMPARE(child<QDoubleSpinBox>("v0")->text(), "30 m/s");
        type("v0", "20");
        VERIFY_CONTAINS(text("distanceDetail"), "20 to 0 m/s");
        QCOMPARE(child<PlotWidget>("speedPlot")->plot().yTitle, "Speed, m/s");
    }

    void liveChannelsAreEstimatedEvenWhileHidden() {
        choose("source", "Live from the bench");
        VERIFY_CONTAINS(text("advice"), "no channel wheel");
        QVERIFY(!child<QPushButton>("export")->isEnabled());
        cell_->connectRig();
        cell_->pass(2);
        QTRY_COMPARE_WITH_TIMEOUT((cell_->refresh(), text("massDetail")), "no braking yet", kPatienceMs);
        screen_->hide();
        cell_->pass(5);
        QCOMPARE(text("massFigure"), "Not found");
        screen_->show();
        QTRY_VERIFY_WITH_TIMEOUT((cell_->refresh(), std::abs(figure("massFigure") - BrakeRig::kMassKg) < 3),
                                 kPatienceMs);
        cell_->pass(1, true);
        QTRY_VERIFY_WITH_TIMEOUT((cell_->refresh(), text("health").startsWith("No signal")), kPatienceMs);
    }

    void theFiguresAreThoseOfTheStopInView() {
        cell_->connectRig();
        choose("source", "Live from the bench");
        cell_->pass(20);
        child<QPushButton>("pause")->click();
        VERIFY_CONTAINS(text("slipDetail"), "stop at 15.");
        child<PlotWidget>("speedPlot")->setXRange({2, 6});
        VERIFY_CONTAINS(text("slipDetail"), "stop at 2.");
    }

    void anExportOpensAsARecordingAndIsNotOverwritten() {
        type("mass", "380");
        const QString file = test::scratchPath("stop.csv");
        answerDialogOf("export", file);
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(file), kPatienceMs);
        child<QPushButton>("defaults")->click();
        choose("source", "Recording");
        answerDialogOf("open", file);
        QTRY_COMPARE_WITH_TIMEOUT(text("note"), "stop.csv", kPatienceMs);
        VERIFY_NEAR(figure("massFigure"), 380, 3);
        screen_->exportCsv(file);
        VERIFY_CONTAINS(screen_->findChild<QMessageBox*>()->text(), "another name");
    }

    void aBadFileLeavesWhatWasShown() {
        screen_->openRecording(test::writeFile("bad.csv", "time_s,speed_kmh\n0,1\n1,2\n"));
        QTRY_VERIFY_WITH_TIMEOUT(screen_->findChild<QMessageBox*>(), kPatienceMs);
        VERIFY_CONTAINS(screen_->findChild<QMessageBox*>()->text(), "wheel_rad_s");
        QCOMPARE(child<QComboBox>("source")->currentText(), "Simulated stop");
    }
};

DYNOAID_TEST(BrakeScreenTest)

} // namespace dynoaid

#include "brake_screen_test.moc"
