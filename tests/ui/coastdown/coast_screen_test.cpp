#include "core/coastdown/coast_file.h"
#include "tests/support/made_coast.h"
#include "tests/support/test.h"
#include "ui/cell/cell.h"
#include "ui/coastdown/coast_guide.h"
#include "ui/coastdown/coast_screen.h"

#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QTableWidget>

namespace dynoaid {

/// Plays logs, a second to a frame.
class CoastingCell : public Cell {
public:
    CoastingCell() { adoptPlan({.vehicle = {"Van", 1700, 200, 0.35, 0.032, {}, Powertrain::Combustion, 1641.7}}); }

    void play(
        const SpeedLog& log, const std::function<void()>& afterFrame = [] {}) {
        const double startS = nowS_ + 0.05;
        for (size_t row = 0; row < log.timeS.size(); ++row) {
            DriveSample sample{log[row]};
            nowS_ = sample.timeS += startS;
            next_.drive.push_back(sample);
            next_.status.cursor = {nowS_, sample.rawKmh};
            next_.status.signalUntilS = nowS_ + 0.25;
            if (row % 20 == 0 || row + 1 == log.timeS.size()) {
                refresh();
                afterFrame();
            }
        }
    }

    void useVehicle(const Vehicle& vehicle) { adoptPlan({.vehicle = vehicle}); }

    double nowS() const override { return nowS_; }
    bool simulated() const override { return true; }
    void startOrPause() override {
        next_.status.progress.state = RunState::Running;
        refresh();
    }
    void abort() override {}
    void setTuning(const Tuning&) override {}
    void setChannel(const QString&, double) override {}

private:
    CellUpdate take() override { return {next_.status, std::exchange(next_.drive, {}), Rows()}; }

    CellUpdate next_;
    double nowS_ = 5000;
};

class CoastScreenTest : public QObject {
    Q_OBJECT

    std::unique_ptr<CoastingCell> cell_;
    std::unique_ptr<CoastScreen> screen_;

    QPushButton* button(const char* name) const { return screen_->findChild<QPushButton*>(name); }
    const CoastGuidance& guidance() const {
        return static_cast<CoastGuide*>(screen_->findChild<QWidget*>("coastGuide"))->guidance();
    }

    /// On the dyno as the screen would have it set. Gives the orders in turn.
    QStringList coast() {
        const auto [a, b, c] = screen_->simCoast().value_or(SimCoast()).setting;
        QStringList orders;
        cell_->play(test::MadeCoast{.load = RoadLoad{a, b, c} + test::kCarsLosses, .fromKmh = 152}.after(), [&] {
            if (!orders.endsWith(guidance().order))
                orders << guidance().order;
        });
        return orders;
    }

private slots:
    void init() {
        screen_.reset();
        cell_ = std::make_unique<CoastingCell>();
        screen_ = std::make_unique<CoastScreen>(*cell_);
        screen_->show();
        cell_->play({{0}, {0}});
    }

    void cleanup() { screen_.reset(); }

    void itGuidesUntilTwoInARowAreWithin() {
        button("coastStart")->click();
        QCOMPARE(coast(), QStringList({"Run up to 145 km/h", "Select neutral now", "Let it roll",
                                       "Wait for the dyno to be set"}));
        VERIFY_CONTAINS(guidance().detail, "A = 144.");
        button("adoptSetting")->click();
        QCOMPARE(coast().back(), "Run up to 145 km/h");
        VERIFY_CONTAINS(guidance().detail, "once more");
        QVERIFY(!button("adoptSetting")->isEnabled());
        QCOMPARE(coast().back(), "Accepted");
        QVERIFY(!screen_->simCoast());
        QCOMPARE(screen_->findChild<QTableWidget*>("coasts")->rowCount(), 3);
        QVERIFY(!screen_->grab().isNull());

        QVERIFY(!screen_->mayClose());
        screen_->findChild<QMessageBox*>()->reject();
        const QString pdf = test::scratchPath("series.pdf"), csv = test::scratchPath("series.csv");
        screen_->saveReport(pdf);
        QVERIFY(test::readFile(pdf).startsWith("%PDF"));
        QVERIFY(screen_->mayClose());
        screen_->saveLog(csv);
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(csv), 60'000);
        const double timeS = screen_->series().coasts[2].gates[0].timeS;
        screen_->openRecording(csv);
        QCOMPARE(screen_->series().file, csv);
        QVERIFY(screen_->series().accepted());
        VERIFY_NEAR(screen_->series().coasts.at(2).gates[0].timeS, timeS, 0.001);
    }

    void aPedalIsToldAtOnce() {
        button("coastStart")->click();
        cell_->play(test::MadeCoast{.toKmh = 95, .brakeN = [](double kmh) { return kmh < 100 ? 500 : 0; }}.after());
        QCOMPARE(guidance().order, "Run up to 145 km/h");
        VERIFY_CONTAINS(guidance().detail, "The brake is pressed");
        QVERIFY(!button("coastReport")->isEnabled());
    }

    void nothingIsTimedBeforeStartOrInARun() {
        cell_->play(test::MadeCoast().after());
        button("coastStart")->click();
        cell_->startOrPause();
        QVERIFY(!screen_->simCoast());
        QVERIFY(!button("coastStart")->isEnabled());
        cell_->play(test::MadeCoast().after());
        QVERIFY(screen_->series().coasts.empty());
    }

    void anotherVehicleBringsItsOwnTarget() {
        const auto targetOnReturn = [this] {
            screen_->hide();
            screen_->show();
            return screen_->findChild<QLineEdit*>("targetA")->text();
        };
        screen_->findChild<QLineEdit*>("targetA")->setText("210");
        QCOMPARE(targetOnReturn(), "210");
        cell_->useVehicle({"Car", 1500, 120, 0.4, 0.03, {}, Powertrain::Combustion, 1400});
        QCOMPARE(targetOnReturn(), "120");
    }

    void itDoesNotStartWithHalfATarget() {
        screen_->findChild<QLineEdit*>("targetB")->clear();
        button("coastStart")->click();
        VERIFY_CONTAINS(screen_->findChild<QMessageBox*>()->text(), "needs A, B and C");
        QVERIFY(!screen_->simCoast());
    }
};

DYNOAID_TEST(CoastScreenTest)

} // namespace dynoaid

#include "coast_screen_test.moc"
