#include "app/engine/engine.h"
#include "core/bench/load_bench.h"
#include "hardware/os/clock.h"
#include "tests/support/benches.h"
#include "tests/support/test.h"
#include "ui/bench/bench_screen.h"
#include "ui/plot/plot.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QSignalSpy>
#include <QTabWidget>
#include <QTableView>
#include <QTcpServer>
#include <QTimer>
#include <QTreeWidget>

namespace dynoaid {
namespace {

/// Does the window's part: it loads what the screen asks for, and refreshes.
class ScreenRig : public Cell {
public:
    ScreenRig() : screen(*this) {
        connect(&screen, &BenchScreen::benchRequested, this, [this](const QString& file) { load(file); });
        frames_.callOnTimeout(this, &Cell::refresh);
        frames_.start(20);
        load({});
        screen.resize(1260, 620);
        screen.show();
    }

    void load(const QString& file) {
        error = test::errorOf([&] {
            engine_ = std::make_unique<Engine>(file);
            feed_ = engine_->worker().subscribe();
            engine_->start();
            adoptChannels(engine_->bench().channels);
            screen.setBenchFile(file);
        });
    }

    template <typename Widget>
    Widget* find(const QString& name, const QString& within = {}) const {
        return (within.isEmpty() ? &screen : screen.findChild<QWidget*>(within))->findChild<Widget*>(name);
    }
    QAbstractItemModel* table(const QString& name) const { return find<QTableView>(name)->model(); }
    QString shown(const QString& name, int row, int column) const {
        return table(name)->index(row, column).data().toString();
    }
    std::vector<PlotWidget*> lanes() const {
        std::vector<PlotWidget*> visible;
        for (PlotWidget* lane : screen.findChildren<PlotWidget*>())
            if (lane->isVisible())
                visible.push_back(lane);
        return visible;
    }
    void fillForm(int port, const QString& file) const {
        screen.findChild<QTabWidget*>()->setCurrentIndex(1);
        QTest::keyClicks(find<QLineEdit>("host"), QString("127.0.0.1:%1").arg(port));
        find<QLineEdit>("file")->setText(file);
    }

    double nowS() const override { return monotonicS(); }
    bool simulated() const override { return true; }
    void startOrPause() override {}
    void abort() override {}
    void setTuning(const Tuning&) override {}
    void setChannel(const QString&, double) override {}

    BenchScreen screen;
    QString error;

private:
    CellUpdate take() override { return feed_->take(); }

    std::unique_ptr<Engine> engine_;
    std::shared_ptr<Feed> feed_;
    QTimer frames_;
};

} // namespace

class BenchScreenTest : public QObject {
    Q_OBJECT

private slots:
    void init() { QSettings().clear(); }

    void devicesAndChannelsAreLiveAndFitASmallScreen() {
        const ScreenRig rig;
        QTRY_COMPARE(rig.shown("devices", 0, 2), "Online");
        QCOMPARE(rig.shown("channels", 0, 0), "tacho");
        QTRY_COMPARE(rig.shown("channels", 0, 3), "good");
        QCOMPARE(rig.screen.size(), QSize(1260, 620));
        QVERIFY(!rig.find<QPushButton>("reload")->isEnabled());
    }

    void aTickedChannelGetsALaneAndIsRemembered() {
        ScreenRig rig;
        QCOMPARE(rig.lanes().size(), 1);
        auto* view = rig.find<QTableView>("channels");
        view->setCurrentIndex(view->model()->index(0, 0));
        QTest::keyClick(view, Qt::Key_Space);
        rig.load({});
        QCOMPARE(rig.lanes().size(), 2);
        QCOMPARE(rig.lanes()[1]->plot().yTitle, "V");
        QTRY_VERIFY(rig.lanes()[1]->plot().series[0].data.size() > 3);
    }

    void aChannelTickedDuringAPauseShowsItsPast() {
        const ScreenRig rig;
        QTRY_VERIFY(rig.lanes()[0]->plot().series[0].data.size() > 3);
        rig.find<QPushButton>("pauseScope")->click();
        rig.table("channels")->setData(rig.table("channels")->index(0, 0), Qt::Checked, Qt::CheckStateRole);
        QCOMPARE(rig.lanes().at(1)->plot().series[0].data.size(), rig.lanes()[0]->plot().series[0].data.size());
    }

    void everyExampleCanBeCopiedAndIsThenAskedFor() {
        ScreenRig rig;
        rig.screen.disconnect(&rig); // The examples name devices that are not this test's.
        QSignalSpy requests(&rig.screen, &BenchScreen::benchRequested);
        QSet<QByteArray> copies, examples;
        for (QAction* example : rig.find<QPushButton>("examples")->menu()->actions()) {
            example->trigger();
            auto* dialog = rig.screen.findChildren<QFileDialog*>().constLast();
            emit dialog->fileSelected(test::scratchPath("copy.toml"));
            dialog->close();
            copies << test::readFile(requests.constLast().constFirst().toString());
        }
        for (const QFileInfo& file : QDir(test::sourcePath("resources/benches")).entryInfoList(QDir::Files))
            examples << test::readFile(file.filePath());
        QCOMPARE(copies, examples);
    }

    void reloadTakesAnEditAndAMistakeKeepsTheRunningBench() {
        ScreenRig rig;
        const QString file = test::writeFile("cell.toml", "[channel.x]\nvalue = 1");
        const auto edit = [&](const QByteArray& text) { test::writeFile(file, text); };
        rig.load(file);
        edit("[channel.x]\nvalue = 2.5");
        rig.find<QPushButton>("reload")->click();
        QTRY_COMPARE(rig.shown("channels", 0, 1), "2.5000");
        edit("[channel.x]\nvalu = 3");
        rig.find<QPushButton>("reload")->click();
        VERIFY_CONTAINS(rig.error, "line 2");
        QCOMPARE(rig.shown("channels", 0, 1), "2.5000");
        rig.screen.setLocked("A run is on");
        for (const char* name : {"open", "examples", "reload", "simulator", "connect", "save"}) {
            QVERIFY(!rig.find<QPushButton>(name)->isEnabled());
            QCOMPARE(rig.find<QPushButton>(name)->toolTip(), "A run is on");
        }
    }

    void theFormLeadsFromAnAddressToAMovingCursor() {
        auto coupler = std::make_unique<Simulator>();
        ScreenRig rig;
        rig.fillForm(coupler->address().port, test::scratchPath("new.toml"));
        auto* take = rig.find<QPushButton>("take0", "raw_speed");
        QVERIFY(!take->isEnabled());
        rig.find<QPushButton>("connect")->click();
        QTRY_VERIFY((take->click(), rig.find<QDoubleSpinBox>("counts0", "raw_speed")->value() > -1e9));
        QCOMPARE(rig.find<QLabel>("value", "raw_speed")->text(), "No calibration saved");
        QVERIFY(!rig.find<QPushButton>("save")->isEnabled());

        rig.find<QDoubleSpinBox>("counts1", "raw_speed")->setValue(4607);
        rig.find<QPushButton>("save")->click();
        QTRY_VERIFY(rig.find<QLabel>("nextStep")->text().startsWith("Saved"));
        coupler->setControls({.key = 1});
        QTRY_VERIFY(rig.status().cursor.value > 5);

        // A point that is taken on the move is not accepted.
        QTRY_VERIFY((take->click(), rig.find<QLabel>("nextStep")->text().contains("moving")));
        QVERIFY(!rig.find<QPushButton>("save")->isEnabled());

        coupler.reset();
        QTRY_VERIFY(rig.find<QLabel>("nextStep")->text().contains("cannot be read"));
        QTRY_VERIFY(!take->isEnabled());
    }

    void theFormTakesStatusBitsAnEncoderAndAThirdPoint() {
        const Simulator coupler;
        const ScreenRig rig;
        const QString file = test::scratchPath("new.toml");
        rig.fillForm(coupler.address().port, file);
        rig.find<QCheckBox>("statusBits", "throttle")->click();
        auto* type = rig.find<QComboBox>("type", "raw_speed");
        type->setCurrentIndex(type->findText("16-bit counter"));
        rig.find<QSpinBox>("pulses", "raw_speed")->setValue(3600);
        rig.find<QDoubleSpinBox>("diameter", "raw_speed")->setValue(500);
        VERIFY_NEAR(rig.find<QDoubleSpinBox>("counts1", "raw_speed")->value(), 31830.99, 0.01);
        rig.find<QDoubleSpinBox>("counts2", "raw_speed")->setValue(2.02 * 31830.99);
        VERIFY_CONTAINS(rig.find<QLabel>("checked", "raw_speed")->text(), "1.00 km/h too high");
        rig.find<QPushButton>("save")->click();
        QTRY_VERIFY(rig.find<QLabel>("nextStep")->text().contains("off the line"));
        QVERIFY(loadBench(file).calibrated.daysTo(QDate::currentDate()) <= 1 && loadBench(file).calibrated.isValid());
        VERIFY_CONTAINS(test::readFile(file), "fault_mask = 0x0003");

        const ScreenRig later;
        QVERIFY(later.find<QCheckBox>("statusBits", "throttle")->isChecked());
        VERIFY_CONTAINS(later.find<QLabel>("checked", "raw_speed")->text(), "1.00 km/h too high");
    }

    void requestsAndRepliesAreShownAsBytesAndWords() {
        const ScreenRig rig;
        rig.screen.findChild<QTabWidget*>()->setCurrentIndex(2);
        const auto* list = rig.find<QTreeWidget>("traffic");
        QTRY_VERIFY(list->topLevelItemCount() >= 2);
        VERIFY_CONTAINS(list->topLevelItem(0)->text(2), "00 00 00 06 01 04 00 00 00 03");
        QCOMPARE(list->topLevelItem(0)->text(3), "Read input 0 to 2");
    }

    void aDeviceThatDoesNotAnswerIsSaidToBeOfflineAboveItsRequests() {
        QTcpServer mute;
        QVERIFY(mute.listen(QHostAddress::LocalHost));
        ScreenRig rig;
        rig.load(test::writeFile("mute.toml", test::couplerAt(mute.serverPort()) + test::tachoChannels()));
        rig.screen.findChild<QTabWidget*>()->setCurrentIndex(2);
        QTRY_VERIFY(rig.find<QLabel>("trafficRemarks")->text().startsWith("Offline: "));
    }

    void aBenchThatWasAddedToIsConnectedToAsItIs() {
        const Simulator coupler;
        const ScreenRig rig;
        const QString file = test::scratchPath("added.toml");
        rig.fillForm(coupler.address().port, file);
        rig.find<QPushButton>("connect")->click();
        const QByteArray added = test::readFile(file) + "[channel.mine]\nvalue = 1\n";
        test::writeFile(file, added);
        rig.find<QPushButton>("connect")->click();
        QVERIFY(!rig.screen.findChild<QMessageBox*>());
        QCOMPARE(test::readFile(file), added);
        QVERIFY(findChannel(rig.channels(), "mine"));
        QTRY_VERIFY(rig.find<QLabel>("nextStep")->text().startsWith("Calibrate the tacho"));
    }

    void theFormAsksBeforeItReplacesWhatItDidNotWrite() {
        const Simulator coupler;
        const ScreenRig rig;
        const QString file = test::writeFile("mine.toml", "# a week of work");
        rig.fillForm(coupler.address().port, file);
        rig.find<QPushButton>("connect")->click();
        auto* box = rig.screen.findChild<QMessageBox*>();
        QVERIFY(box);
        QCOMPARE(test::readFile(file), "# a week of work");
        for (QAbstractButton* button : box->buttons())
            if (button->text() == "Replace")
                button->click();
        QVERIFY(loadBench(file).find("tacho_counts"));
    }
};

DYNOAID_TEST(BenchScreenTest)

} // namespace dynoaid

#include "bench_screen_test.moc"
