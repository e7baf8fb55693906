#include "app/window/main_window.h"
#include "core/bench/load_bench.h"
#include "hardware/simulator/simulator.h"
#include "tests/support/mock_slcan.h"
#include "ui/bench/bench_screen.h"
#include "ui/bench/can_form.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>
#include <QTableView>

namespace dynoaid {
namespace {

struct CanWindow : MainWindow {
    explicit CanWindow(const QString& bench = {}) : MainWindow({.benchFile = bench}) {
        show();
        auto* tabs = findChild<QTabBar*>("screenTabs");
        for (int tab = 0; tab < tabs->count(); ++tab)
            if (tabs->tabText(tab) == "Bench")
                tabs->setCurrentIndex(tab);
        findChild<BenchScreen*>()->findChild<QTabWidget*>()->setCurrentWidget(findChild<CanForm*>());
    }

    template <typename Widget>
    Widget* in(const QString& role, const QString& name) const {
        return findChild<QWidget*>("can_" + role)->findChild<Widget*>(name);
    }
    QString nextStep() const { return findChild<QLabel*>("canNextStep")->text(); }
    QString listed(int row, int column) const {
        return findChild<QTableView*>("canSignals")->model()->index(row, column).data().toString();
    }
    void press(const QString& button) const { findChild<QPushButton*>(button)->click(); }

    void type(const QString& field, const QString& text) const {
        findChild<QLineEdit*>(field)->clear();
        QTest::keyClicks(findChild<QLineEdit*>(field), text);
        QTest::keyClick(findChild<QLineEdit*>(field), Qt::Key_Return);
    }

    bool pick(const QString& role, const QString& words) const {
        type("canSearch", words);
        findChild<QTableView*>("canSignals")->selectRow(0);
        QCoreApplication::processEvents();
        in<QPushButton>(role, "use")->click();
        return in<QLabel>(role, "signal")->toolTip().contains(listed(0, 0)) && !listed(0, 0).isEmpty();
    }
};

} // namespace

class CanFormTest : public QObject {
    Q_OBJECT

private slots:
    void init() { QSettings().clear(); }

    void itLeadsFromAnAdapterToAMovingCursor() {
        test::MockSlcan adapter;
        adapter.repeated = "t0013240A00\r";
        const QString dbc = test::writeFile(
            "car.dbc", "BO_ 2 Quiet: 1 X\n SG_ Other : 0|8@1+ (1,0) [0|0] \"\" X\n"
                       "BO_ 1 Dash: 3 X\n SG_ SP1 : 0|8@1+ (1,0) [0|0] \"km/h or MPH\" X\n"
                       " SG_ Pressure : 8|8@1+ (1,0) [0|200] \"bar\" X\nCM_ SG_ 1 SP1 \"Vehicle speed\";");
        const QString file = test::scratchPath("can.toml");
        {
            CanWindow window;
            window.findChild<QComboBox*>("canInterface")->setCurrentText(adapter.path);
            window.type("canDbc", dbc);
            window.type("canFile", file);
            QCOMPARE(window.listed(0, 0), "Other");
            QVERIFY(adapter.commands.isEmpty());
            window.press("canListen");
            QTRY_VERIFY(window.listed(0, 1) == "36");
            QTRY_VERIFY(window.pick("raw_speed", "speed veh") && window.pick("brake", "bar"));
            VERIFY_CONTAINS(window.nextStep(), "km/h or MPH");
            QTest::keyClick(window.in<QComboBox>("raw_speed", "unit"), Qt::Key_M);
            window.in<QDoubleSpinBox>("brake", "full")->setValue(40);
            QTRY_VERIFY(window.in<QLabel>("raw_speed", "value")->text() == "57.9 km/h");
            window.press("canSave");
            QTRY_VERIFY(window.nextStep().startsWith("Saved") &&
                        std::abs(window.cell().status().cursor.value - 57.94) < 0.1);
            QCOMPARE(window.minimumSizeHint().expandedTo({1280, 720}), QSize(1280, 720));
        }
        // The bench now holds the port, and the form listens in.
        CanWindow later(file);
        QTRY_VERIFY(later.in<QLabel>("brake", "value")->text() == "25.0 %" &&
                    later.cell().status().samples.at(1).value == 25);
        adapter.unplug();
        QTRY_VERIFY(later.nextStep().startsWith("Nothing is heard"));
    }

    void aCouplerAndACarShareOneBenchWhicheverIsSetUpFirst() {
        Simulator simulator;
        simulator.sendOverCan();
        CanWindow window;
        const QString file = test::scratchPath("both.toml");
        window.type("canFile", file);
        QTRY_VERIFY(window.pick("raw_speed", "VehicleSpeed") && window.pick("throttle", "throttle"));
        window.press("canSave");
        QVERIFY(window.cell().simulated());

        window.findChild<QLineEdit*>("file")->setText(file);
        window.findChild<QLineEdit*>("host")->setText(simulator.address().text());
        auto* tacho = window.findChild<QWidget*>("raw_speed");
        // Until the tacho is calibrated, its card must not show the car's speed as its own.
        auto* tabs = window.findChild<BenchScreen*>()->findChild<QTabWidget*>();
        const int canTab = tabs->currentIndex();
        tabs->setCurrentIndex(canTab - 1);
        window.press("connect");
        QTRY_VERIFY(tacho->findChild<QLabel*>("value")->text() == "No calibration saved");
        tabs->setCurrentIndex(canTab);
        tacho->findChild<QDoubleSpinBox*>("counts0")->setValue(0);
        tacho->findChild<QDoubleSpinBox*>("counts1")->setValue(4607);
        window.press("save");
        QVERIFY(!window.findChild<QMessageBox*>());
        const Bench bench = loadBench(file);
        QCOMPARE(bench.devices.size(), 2);
        QCOMPARE(bench.channels[bench.find("raw_speed").value()].kind, ChannelKind::Formula);
        const ChannelId car = bench.find("car_speed").value();
        QTRY_VERIFY(window.cell().status().samples.size() > car && window.cell().status().samples[car].good());
        QTRY_VERIFY(window.nextStep().contains("the bench's own speed"));
    }
};

DYNOAID_TEST(CanFormTest)

} // namespace dynoaid

#include "can_form_test.moc"
