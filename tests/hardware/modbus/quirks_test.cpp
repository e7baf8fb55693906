#include "core/bench/load_bench.h"
#include "hardware/modbus/turns.h"
#include "hardware/modbus/wording.h"
#include "hardware/simulator/simulator.h"
#include "hardware/worker/worker.h"
#include "tests/hardware/modbus/mocks.h"
#include "tests/support/benches.h"
#include "tests/support/test.h"

#include <random>

namespace dynoaid {

class QuirksTest : public QObject {
    Q_OBJECT

    static constexpr auto kPatient = "timeout = \"5 s\"";

    static DeviceStatus statusOf(const Worker& worker, size_t device = 0) { return worker.status().devices[device]; }

private slots:
    void theSimulatorsQuirksAreMetOrNamed_data() {
        QTest::addColumn<int>("fault");
        QTest::addColumn<QString>("said");
        QTest::newRow("few") << int(SimFault::FewRegisters) << "read in 3 requests";
        QTest::newRow("transaction") << int(SimFault::WrongTransaction) << "transaction number 7 instead of 0";
    }

    void theSimulatorsQuirksAreMetOrNamed() {
        QFETCH(int, fault);
        QFETCH(QString, said);
        Simulator simulator;
        simulator.setControls({.fault = SimFault(fault)});
        simulator.truth();
        Worker worker(parseBench(test::couplerAt(simulator.address().port) + test::tachoChannels() +
                                     test::inputChannel("b", 1, "type = \"int16\""),
                                 "bench.toml"));
        worker.start();
        QTRY_VERIFY((statusOf(worker).remarks.join(' ') + statusOf(worker).fault).contains(said));
    }

    void aDeviceThatIsDeafAtFirstKeepsItsConnection() {
        test::MockCoupler coupler([ignored = 0](const QByteArray&, Coupler&) mutable {
            return ++ignored <= 2 ? std::optional(QByteArray()) : std::nullopt;
        });
        Worker worker(parseBench(test::couplerAt(coupler.port()) + test::tachoChannels(), "bench.toml"));
        worker.start();
        QTRY_VERIFY(statusOf(worker).remarks.join(' ').contains("ignored the first"));
    }

    void wordsAreDecoded_data() {
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QByteArray>("words");
        QTest::addColumn<double>("value");
        const auto row = [](const char* type, const QByteArray& keys, const char* words, double value) {
            QTest::addRow("%s %s %s", type, keys.simplified().constData(), words)
                << "type = \"" + QByteArray(type) + "\"\n" + keys << QByteArray::fromHex(words) << value;
        };
        row("int16", "byte_order = \"low-first\"", "d204", 1234);
        row("float32", "byte_order = \"low-first\"", "48410000", 12.5);
        row("float64", "", "400921fb54442d18", 3.141592653589793);
        row("float64", "word_order = \"low-first\"\nbyte_order = \"low-first\"", "182d4454fb210940", 3.141592653589793);
        for (const char* rail : {"7ff8", "7ffb", "7fff", "8000", "8003", "8007"})
            row("int16", "", rail, kNoValue);
        row("int16", "", "7ff7", 0x7FF7);
        row("int16", "", "8008", -0x7FF8);
        row("int16", "", "0003", 3);
        row("int16", "mask = 0xFFF8", "0003", kNoValue);
        row("int16", "mask = 0xFFF8\nfault_mask = 0", "0003", 0);
        row("int16", "mask = 0xFFF8\nfault_mask = 3", "1001", kNoValue);
        row("int16", "mask = 0xFFF8\nfault_mask = 3", "1004", 0x1000);
        row("int32", "", "7fffffff", kNoValue);
    }

    void wordsAreDecoded() {
        QFETCH(QByteArray, keys);
        QFETCH(QByteArray, words);
        QFETCH(double, value);
        test::MockCoupler coupler([=](const QByteArray& request, Coupler&) {
            return std::optional<QByteArray>(request.left(1) + char(words.size()) + words);
        });
        Worker worker(parseBench(test::couplerAt(coupler.port(), kPatient) +
                                     test::inputChannel("raw_speed", 0, keys + "\nunit = \"km/h\""),
                                 "bench.toml"));
        const Sample sample = worker.request(0).get();
        QCOMPARE(sample.value, value);
        QCOMPARE(sample.quality, std::isnan(value) ? Quality::OutOfRange : Quality::Good);
    }

    void aNeighboursTroubleStaysItsOwn_data() {
        QTest::addColumn<QString>("trouble");
        for (const char* trouble : {"busy", "silent", "late"})
            QTest::newRow(trouble) << trouble;
    }

    void aNeighboursTroubleStaysItsOwn() {
        QFETCH(QString, trouble);
        const test::MockLine line([trouble, owed = QByteArray()](const QByteArray& frame) mutable -> QByteArray {
            if (frame[0] == 1)
                return std::exchange(owed, {}) + test::MockLine::soundReply(1);
            owed = trouble == "late" ? test::MockLine::soundReply(2) : QByteArray();
            return trouble == "busy" ? modbus::rtuFrame(2, QByteArray::fromHex("8406")) : QByteArray();
        });
        Worker worker(
            parseBench(line.device("tacho", 1, kPatient) + line.device("air", 2, "timeout = \"50 ms\""), "bench.toml"));
        worker.start();
        QTRY_VERIFY(statusOf(worker, 1).traffic->recent().size() >= 3 && statusOf(worker).polls > 20);
        QCOMPARE(statusOf(worker).errors, 0);
        QCOMPARE(statusOf(worker, 1).polls, 0);
    }

    void aSilentUnitIsTriedLessAndLessOftenOnlyIfOthersWait() {
        for (const bool alone : {true, false}) {
            ModbusTurns turns;
            if (!alone)
                QVERIFY(turns.believe(1, 0.2, 0));
            int tries = 0;
            for (int tenth = 0; tenth < 600; ++tenth)
                if (turns.whyResting(2, false, tenth / 10.0).isEmpty() && ++tries > 0)
                    turns.failed(2, "silent", 0.2, tenth / 10.0);
            QVERIFY(alone ? tries >= 200 : tries <= 10);
            QCOMPARE(turns.whyResting(2, true, 60.5), "");
            QCOMPARE(turns.freeAtS(1), 0);
        }
    }

    void aPauseIsKeptAndTheTrafficShowsTheBytesOfTheLine() {
        std::atomic<int> tooSoon = 0;
        const test::MockLine line([&tooSoon, lastS = 0.0](const QByteArray&) mutable {
            tooSoon += monotonicS() - lastS < 0.03;
            lastS = monotonicS();
            return test::MockLine::soundReply(1);
        });
        Worker worker(parseBench(line.device("tacho", 1, kPatient + QByteArray("\npause = \"30 ms\"")), "bench.toml"));
        worker.start();
        QTRY_VERIFY(statusOf(worker).polls > 5);
        QCOMPARE(tooSoon, 0);
        const Exchange last = statusOf(worker).traffic->recent().back();
        QCOMPARE(last.sent.toHex(), "01040000000131ca");
        QCOMPARE(last.received, test::MockLine::soundReply(1));
        QCOMPARE(last.asked + " = " + last.answered, "Read input 0 = 1");
    }

    void anEchoIsNamed() {
        const test::MockLine line(
            [](const QByteArray& frame) -> QByteArray { return frame + test::MockLine::soundReply(1); });
        Worker worker(parseBench(line.device("tacho", 1, {}), "bench.toml"));
        worker.start();
        QTRY_VERIFY(statusOf(worker).fault.contains("echoes"));
    }

    void anyBytesCanBePutIntoWords() {
        std::mt19937 random(test::seed());
        for (int i = 0; i < 2000; ++i) {
            QByteArray bytes(qsizetype(random() % 14), 0);
            std::ranges::generate(bytes, [&] { return char(random() % 3 == 0 ? random() : random() % 17); });
            const QByteArray request = QByteArray::fromHex("0400000002");
            QVERIFY(!whyNoRtuReply(modbus::rtuFrame(1, request), bytes, 0.2).isEmpty());
            QVERIFY(!whyNoTcpReply(modbus::TcpFrame{5, 1, request}.bytes(), bytes, 0.2).isEmpty());
            QCOMPARE(meaningOfRequest(bytes).isEmpty(), bytes.size() < 5);
            QVERIFY(meaningOfReply(request, bytes).size() < 200);
        }
    }
};

DYNOAID_TEST(QuirksTest)

} // namespace dynoaid

#include "quirks_test.moc"
