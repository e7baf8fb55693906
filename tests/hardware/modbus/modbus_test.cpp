#include "core/bench/load_bench.h"
#include "core/bench/modbus_frame.h"
#include "hardware/worker/worker.h"
#include "tests/hardware/modbus/peer.h"
#include "tests/support/benches.h"
#include "tests/support/test.h"

#include <QRegularExpression>

namespace dynoaid {

using test::ModbusPeer;

class ModbusTest : public QObject {
    Q_OBJECT

    static QByteArray channel(const QByteArray& name, const QByteArray& table, int address,
                              const QByteArray& keys = {}) {
        return test::inputChannel(name, address, keys).replace("\"input\"", '"' + table + '"');
    }

    static double valueOf(Worker& worker, const QString& name) {
        return worker.get(worker.bench().find(name).value()).value;
    }
    static DeviceStatus deviceOf(Worker& worker) { return worker.status().devices.front(); }

    static void addLines() {
        QTest::addColumn<bool>("rtu");
        QTest::newRow("tcp") << false;
        QTest::newRow("rtu") << true;
    }

    static ModbusPeer::Line line() {
        QFETCH(bool, rtu);
        return rtu ? ModbusPeer::Line::Rtu : ModbusPeer::Line::Tcp;
    }

private slots:
    void everyTableAndTypeIsRead_data() { addLines(); }
    void everyTableAndTypeIsRead() {
        ModbusPeer peer(line());
        peer.withRegisters([](modbus_mapping_t& map) {
            std::ranges::copy(std::array<quint16, 8>{0xFB2E, 0xFFFF, 0xFFFE, 0x4148, 0, 0x0002, 0x8001, 0x1237},
                              map.tab_input_registers);
            map.tab_registers[3] = 40000;
            map.tab_bits[9] = map.tab_input_bits[2] = 1;
        });
        Worker worker(parseBench(peer.device() + channel("a", "input", 0, "type = \"int16\"") +
                                     channel("b", "input", 1, "type = \"int32\"") +
                                     channel("c", "input", 3, "type = \"float32\"") +
                                     channel("d", "input", 5, "type = \"uint32\"\nword_order = \"low-first\"") +
                                     channel("e", "input", 7, "type = \"uint16\"\nmask = 0xFFF8") +
                                     channel("f", "holding", 3, "type = \"uint16\"") + channel("g", "coil", 8) +
                                     channel("h", "coil", 9) + channel("i", "discrete", 2),
                                 "bench.toml"));
        worker.start();
        QTRY_COMPARE(valueOf(worker, "a"), -1234);
        const std::map<QString, double> wanted{{"b", -2},    {"c", 12.5}, {"d", 0x80010002}, {"e", 0x1230},
                                               {"f", 40000}, {"g", 0},    {"h", 1},          {"i", 1}};
        for (const auto& [name, value] : wanted)
            QCOMPARE(valueOf(worker, name), value);
    }

    void neighbouringRegistersGoInOneRequest() {
        ModbusPeer peer(ModbusPeer::Line::Tcp);
        QByteArray bench = peer.device() + "timeout = \"5 s\"\n";
        for (const int address : {2, 0, 1, 9})
            bench += channel("c" + QByteArray::number(address), "input", address, "type = \"int16\"");
        Worker worker(parseBench(bench, "bench.toml"));
        QVERIFY(worker.request(0).get().good());
        QCOMPARE(peer.requests(), 2);
    }

    void outputsAreCodedClampedAndSafeAfterwards_data() {
        QTest::addColumn<bool>("rtu");
        QTest::addColumn<QByteArray>("keys");
        QTest::newRow("tcp") << false << QByteArray();
        QTest::newRow("rtu") << true << QByteArray();
        QTest::newRow("functions 5 and 6") << false << QByteArray("single_writes = true\n");
    }

    void outputsAreCodedClampedAndSafeAfterwards() {
        QFETCH(QByteArray, keys);
        ModbusPeer peer(line());
        const auto written = [&] {
            return peer.withRegisters([](modbus_mapping_t& map) {
                return QList<int>{map.tab_registers[0], map.tab_registers[1], map.tab_registers[2], map.tab_bits[4]};
            });
        };
        {
            Worker worker(parseBench(
                peer.device() + keys + "timeout = \"5 s\"\n" + channel("x", "input", 0, "type = \"int16\"") +
                    channel("motor", "holding", 0, "type = \"int16\"\nsend = \"x + 40000\"\nsafe = -1") +
                    channel("load", "holding", 1,
                            "type = \"float32\"\nword_order = \"low-first\"\nsend = \"x + 12.5\"\nsafe = 0") +
                    channel("bag", "coil", 4, "send = \"x < 1\"\nsafe = 0"),
                "bench.toml"));
            worker.start();
            QTRY_COMPARE(written(), QList<int>({0xFFFF, 0, 0, 0}));
            VERIFY_CONTAINS(worker.status().warnings.join(' '), "no watchdog");
            worker.command([](Station& station, double) { station.armWhenReady(); });
            QTRY_COMPARE(written(), QList<int>({32767, 0, 0x4148, 1}));
        }
        QCOMPARE(written(), QList<int>({0xFFFF, 0, 0, 0}));
    }

    void aTachoAtItsRailIsNoSpeedButAFlooredPedalIsAPedal() {
        ModbusPeer peer(ModbusPeer::Line::Tcp);
        peer.withRegisters(
            [](modbus_mapping_t& map) { map.tab_input_registers[0] = map.tab_input_registers[1] = 0x7FFF; });
        Worker worker(parseBench(
            peer.device() + channel("raw_speed", "input", 0, "type = \"int16\"\nmask = 0xFFF8\nunit = \"km/h\"") +
                channel("throttle", "input", 1, "type = \"int16\"\nunit = \"%\""),
            "bench.toml"));
        worker.start();
        QTRY_COMPARE(worker.get(0).quality, Quality::OutOfRange);
        QCOMPARE(valueOf(worker, "throttle"), 32767);
    }

    void twoDevicesShareASerialLineAtTheirOwnRates() {
        ModbusPeer peer(ModbusPeer::Line::Rtu);
        Worker worker(parseBench(peer.device() + "poll = \"20 ms\"\n" + peer.device("slow") + "poll = \"200 ms\"\n" +
                                     channel("a", "input", 0, "type = \"int16\"") +
                                     channel("b", "input", 1, "type = \"int16\"").replace("coupler", "slow"),
                                 "bench.toml"));
        worker.start();
        QTRY_VERIFY(worker.status().devices[1].polls >= 3);
        QVERIFY(deviceOf(worker).polls > worker.status().devices[1].polls);
    }

    void noFaultOfASerialLineBecomesASample_data() {
        QTest::addColumn<QString>("fault");
        for (const char* fault : {"silent", "busy", "short", "stalled", "late", "garbled", "other function"})
            QTest::newRow(fault) << fault;
    }

    void noFaultOfASerialLineBecomesASample() {
        QFETCH(QString, fault);
        ModbusPeer peer(ModbusPeer::Line::Rtu);
        peer.onRequest([](modbus_mapping_t& map) {
            map.tab_input_registers[0] = static_cast<quint16>(qRound64(monotonicS() * 1000));
        });
        Worker worker(parseBench(peer.device() + channel("clock", "input", 0, "type = \"uint16\""), "bench.toml"));
        const auto feed = worker.subscribe();
        worker.start();
        QTRY_VERIFY(deviceOf(worker).online);
        peer.setMischief([fault](QByteArray reply, int fd) {
            if (fault == "late")
                std::this_thread::sleep_for(std::chrono::milliseconds(330));
            if (fault == "garbled")
                reply[3] = static_cast<char>(reply[3] ^ 0x40);
            const std::map<QString, QByteArray> instead{
                {"silent", {}},
                {"busy", modbus::rtuFrame(1, QByteArray::fromHex("8406"))},
                {"short", modbus::rtuFrame(1, QByteArray::fromHex("0400"))},
                {"stalled", reply.left(3)},
                {"other function", modbus::rtuFrame(1, QByteArray::fromHex("03021234"))}};
            ModbusPeer::send(instead.contains(fault) ? instead.at(fault) : reply, fd);
        });
        const int before = peer.requests();
        QTRY_VERIFY(peer.requests() >= before + 3 && !deviceOf(worker).online);
        peer.setMischief({});
        const qint64 polls = deviceOf(worker).polls;
        QTRY_VERIFY(deviceOf(worker).polls > polls + 5);
        const Rows rows = feed->take().rows;
        for (size_t i = 0; i < rows.size(); ++i)
            if (std::isfinite(rows[i].values[0]))
                VERIFY_NEAR(test::ageOfClockS(rows[i].values[0], rows[i].timeS), 0, 0.11);
    }

    void aReplyInPiecesIsRead_data() { addLines(); }
    void aReplyInPiecesIsRead() {
        ModbusPeer peer(line());
        peer.withRegisters([](modbus_mapping_t& map) { map.tab_input_registers[0] = 77; });
        peer.setMischief([](const QByteArray& reply, int fd) {
            ModbusPeer::send(reply.chopped(3), fd);
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            ModbusPeer::send(reply.right(3), fd);
        });
        Worker worker(parseBench(peer.device() + channel("a", "input", 0, "type = \"int16\""), "bench.toml"));
        worker.start();
        QTRY_COMPARE(valueOf(worker, "a"), 77);
    }

    void aSerialPortThatVanishesIsFoundAgain() {
        const QString port = test::scratchPath("ttyUSB0");
        const auto plugIn = [&] {
            auto peer = std::make_unique<ModbusPeer>(ModbusPeer::Line::Rtu);
            QFile::remove(port);
            QFile::link(QString(peer->device()).section('"', -2, -2), port);
            return peer;
        };
        auto peer = plugIn();
        Worker worker(parseBench(QString(peer->device()).replace(QRegularExpression("/dev/pts/\\d+"), port).toUtf8() +
                                     channel("a", "input", 0, "type = \"int16\""),
                                 "bench.toml"));
        worker.start();
        QTRY_VERIFY(deviceOf(worker).online);
        peer.reset();
        QFile::remove(port);
        QTRY_VERIFY(deviceOf(worker).errors > 20);
        QVERIFY(!worker.get(0).good());
        peer = plugIn();
        QTRY_VERIFY(worker.get(0).good());
    }

    void mistakesNameTheirLineAndMend_data() {
        QTest::addColumn<QByteArray>("bench");
        QTest::addColumn<QString>("message");
        const QByteArray tacho = channel("a", "input", 0, "type = \"int16\"");
        const QByteArray motor = "type = \"int16\"\nsend = \"a\"\nsafe = 0";
        QTest::newRow("octal host") << test::couplerAt(1).replace("0.0.1", "0.0.010") + tacho
                                    << "line 3.*leading zeros";
        QTest::newRow("driver") << test::couplerAt(1).replace("-tcp", "") + tacho << "no driver \"modbus\".*modbus-tcp";
        QTest::newRow("device key") << test::couplerAt(1, "unitid = 1") + tacho << "line 5.*unit_id";
        QTest::newRow("channel key") << test::couplerAt(1) + QByteArray(tacho).replace("address", "adress")
                                     << "adress.*address";
        QTest::newRow("input as output") << test::couplerAt(1) + tacho + channel("m", "input", 1, motor)
                                         << "cannot be written";
        QTest::newRow("two outputs") << test::couplerAt(1) + tacho + channel("m", "holding", 1, motor) +
                                            channel("n", "holding", 1, motor)
                                     << "another output";
        QTest::newRow("watchdog") << test::couplerAt(1, "watchdog = \"150 ms\"") + tacho << "steps of 100 ms";
    }

    void mistakesNameTheirLineAndMend() {
        QFETCH(QByteArray, bench);
        QFETCH(QString, message);
        VERIFY_CONTAINS(test::errorOf([&] { Worker worker(parseBench(bench, "bench.toml")); }),
                        QRegularExpression(message));
    }
};

DYNOAID_TEST(ModbusTest)

} // namespace dynoaid

#include "modbus_test.moc"
