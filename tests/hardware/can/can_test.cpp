#include "core/bench/load_bench.h"
#include "core/vehicle/vehicle.h"
#include "hardware/can/adapters.h"
#include "hardware/can/virtual_hub.h"
#include "hardware/simulator/simulator.h"
#include "hardware/worker/worker.h"
#include "tests/support/benches.h"
#include "tests/support/mock_slcan.h"

#include <QRegularExpression>
#include <QTcpSocket>

namespace dynoaid {
namespace {

constexpr int kCanPatienceMs = 30000;
#define TRY_CAN(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, kCanPatienceMs)

constexpr auto kSpeedFromCan = "[channel.raw_speed]\ndevice = 'car'\nsignal = 'Speed'\nunit = 'm/s'\n";
constexpr auto kAmpsFromCan = "[channel.amps]\ndevice = 'car'\nsignal = 'Amps'\nunit = 'A'\n";
constexpr auto kLineOf36Kmh = "t1008100E000000000000\r";
constexpr auto kLineOfMinus1A = "T18FEF1FE800F6FF0000000000\r";

QString carDbc() {
    return test::sourcePath("tests/fuzz/dbc/car.dbc");
}

struct CanRig : Worker {
    explicit CanRig(const QByteArray& text) : Worker(parseBench(text, test::scratchPath("bench.toml"))) {}
    QString fault() const { return status().devices[0].online ? QString() : status().devices[0].fault; }
    QString warnings() const { return status().warnings.join('\n'); }
};

QByteArray virtualDevice(int port) {
    return QString("[device.car]\ndriver = 'can'\nadapter = 'virtualcan'\ninterface = 'tcp://127.0.0.1:%1/can0'\ndbc = "
                   "'%2'\n")
        .arg(QString::number(port), carDbc())
        .toUtf8();
}

} // namespace

class CanTest : public QObject {
    Q_OBJECT

private slots:
    void itOnlyListensAndAMessageThatStopsGoesStale() {
        test::MockSlcan adapter;
        adapter.repeated = QByteArray(kLineOf36Kmh) + kLineOfMinus1A;
        {
            CanRig rig(adapter.deviceTable(carDbc()) + kSpeedFromCan + kAmpsFromCan);
            rig.start();
            TRY_CAN(qFuzzyCompare(rig.get(0).value, 10) && qFuzzyCompare(rig.get(1).value, -1));
            adapter.repeated = QByteArray("t1002100E\rt1008100E0000000000\r") + kLineOfMinus1A;
            TRY_CAN(rig.get(0).quality == Quality::Stale && rig.get(1).good());
            TRY_CAN(rig.warnings().contains("Motion comes with 2 bytes, but has 8"));
            VERIFY_CONTAINS(rig.status().devices[0].remarks.join(' '), "Garbled");
            adapter.repeated = "t1008FFFF000000000000\r";
            TRY_CAN(rig.get(0).quality == Quality::Invalid && rig.warnings().contains("Speed is not available"));
        }
        TRY_CAN(!adapter.open);
        QCOMPARE(adapter.commands.join(' '), " C S6 Z1 L C");
    }

    void anAdapterThatIsUnpluggedComesBackUnaided() {
        test::MockSlcan adapter;
        adapter.unplug();
        adapter.answers = false;
        adapter.repeated = kLineOf36Kmh;
        CanRig rig(adapter.deviceTable(carDbc()) + kSpeedFromCan);
        rig.start();
        for (int round = 0; round < 2; ++round) {
            TRY_CAN(rig.fault().contains("no such port"));
            QCOMPARE(rig.get(0).quality, Quality::Failed);
            adapter.plugIn();
            TRY_CAN(rig.get(0).good() && rig.fault().isEmpty());
            adapter.unplug();
        }
    }

    void anAdapterThatCannotListenOnlyIsNotOpenedAnotherWay() {
        test::MockSlcan adapter;
        adapter.refused = "L";
        adapter.repeated = kLineOf36Kmh;
        {
            CanRig rig(adapter.deviceTable(carDbc()) + kSpeedFromCan);
            rig.start();
            TRY_CAN(rig.fault().contains("refuses to listen only"));
            QVERIFY(!adapter.commands.contains("O"));
        }
        CanRig rig(adapter.deviceTable(carDbc()) + "acknowledge = true\n" + kSpeedFromCan + "signal_unit = 'mph'");
        rig.start();
        TRY_CAN(qFuzzyCompare(rig.get(0).value, 36 * 0.44704));
    }

    void samplesThatArriveTogetherHaveTheTimesOfTheirFrames() {
        test::MockSlcan adapter;
        CanRig rig(adapter.deviceTable(carDbc()) + "poll = '10 s'\n" + kSpeedFromCan + "not_available = 'none'");
        const auto feed = rig.subscribe();
        rig.start();
        TRY_CAN(adapter.open);
        adapter.send("t1008100E000000000000EA56\rt1008FFFF000000000000000A\r");
        TRY_CAN(rig.get(0).value > 100);
        const std::vector<DriveSample> drive = feed->take().drive;
        QCOMPARE(drive.size(), 2);
        VERIFY_NEAR(drive[1].timeS - drive[0].timeS, 0.02, 1e-6);
    }

    void aPlugInOfQtsGivesValuesAndOutlivesItsServer() {
        auto hub = std::make_unique<VirtualCanHub>();
        hub->serve(0);
        const int port = hub->port();
        QVERIFY(port > 0);
        QTcpSocket car;
        const auto reads = [&](const CanRig& rig, const QByteArray& lines, double value) {
            if (car.state() == QAbstractSocket::UnconnectedState)
                car.connectToHost(QHostAddress::LocalHost, quint16(port));
            car.write(lines);
            return qFuzzyCompare(rig.get(0).value, value);
        };
        for (int round = 0; round < 2; ++round) {
            CanRig rig(virtualDevice(port) + kSpeedFromCan);
            rig.start();
            TRY_CAN(reads(rig,
                          "can0:256##100e000000000000\ncan0:256#X#200e000000000000\ncan0:256#R#\ncan0:256\ncan0:256##"
                          "2x0e0000000000000\n",
                          10));
            // The device then serves the port itself, and leaves it free when it goes.
            hub.reset();
            TRY_CAN(reads(rig, "can0:256#F#201c00000000000000000000\n", 20));
        }
    }

    void theSimulatorsCarReadsAlikeOverCanAndModbus() {
        Simulator simulator;
        Vehicle electric;
        electric.powertrain = Powertrain::Electric;
        simulator.setVehicle(electric);
        simulator.sendOverCan();
        QCOMPARE(findCanAdapters().at(0).interface, kCanSimulator);
        CanRig rig(QString(test::readFile(test::sourcePath("resources/benches/can.toml")))
                       .replace(QRegularExpression(R"(\n# (\[|\w+ = ))"), "\n\\1")
                       .toUtf8() +
                   test::couplerAt(simulator.address().port) +
                   test::inputChannel("pedal", 1, "type = 'int16'\nscale = 0.00305185"));
        rig.start();
        simulator.setControls({.key = 1});
        TRY_CAN(rig.get(0).value > 3 && rig.get(1).value > 10);
        TRY_CAN(rig.get(3).value > 5 && rig.get(4).value > 330 && rig.get(4).value < 400);
        simulator.setControls({});
        TRY_CAN(std::abs(rig.get(1).value - rig.get(rig.bench().find("pedal").value()).value) < 0.03);
        TRY_CAN(std::abs(rig.get(0).value - simulator.truth().speedKmh) < 0.5);
    }

    void aWrongBenchIsRefusedWithItsLineBeforeAnythingIsOpened() {
        const test::MockSlcan adapter;
        const QByteArray sound = adapter.deviceTable(carDbc()) + kSpeedFromCan;
        const auto with = [&](const QByteArray& old, const QByteArray& text) {
            return QByteArray(sound).replace(old, text);
        };
        for (const auto& [text, cause] :
             {std::pair{with("'Speed'", "'Sped'"),
                        "line 9: [channel.raw_speed]: car.dbc has no signal \"Sped\". The nearest: \"Speed\""},
              {with("'Speed'", "'Power'"), "add signal_unit = \"m/s\""},
              {with("500000", "800000"), "line 5"},
              {with("'slcan'", "'socketcam'"), "Did you mean \"socketcan\""},
              {with("car.dbc", "none.dbc"), "line 6"},
              {with("'slcan'", "'virtualcan'"), "tcp://127.0.0.1:PORT"},
              {with(adapter.path.toUtf8(), "simulator"), "simulator = true"},
              {sound + "source = 0", "for J1939"},
              {sound + "not_available = '65536'", "0 to 65535"},
              {sound + "speed_of = 'wheel'", "roller"},
              {sound + "stale_after = '2 min'", "at most 60 s"},
              {sound + "[channel.out]\ndevice = 'car'\nsend = '1'\nsafe = 0", "never sends"}})
            VERIFY_CONTAINS(test::errorOf([&bench = text] { CanRig{bench}; }), cause);
    }
};

DYNOAID_TEST(CanTest)

} // namespace dynoaid

#include "can_test.moc"
