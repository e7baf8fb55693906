#include "tests/support/network_rig.h"

#include <QTcpSocket>
#include <QtEndian>

namespace dynoaid {

using namespace test;

class ModbusPublisherTest : public QObject {
    Q_OBJECT

    int port_ = 0;

    QByteArray serving(const QByteArray& more = {}) const {
        return "[channel.gain]\nvalue = 1.1\n[channel.huge]\nvalue = 1e300\n[publish.modbus]\n"
               "channels = ['speed', 'gain', 'huge']\nlisten = '127.0.0.1:" +
               QByteArray::number(port_) + "'\n" + more;
    }
    std::unique_ptr<QTcpSocket> client() const {
        auto socket = std::make_unique<QTcpSocket>();
        socket->connectToHost(QHostAddress::LocalHost, port_);
        socket->waitForConnected();
        return socket;
    }
    static QByteArray framed(const QByteArray& hex) {
        const QByteArray body = QByteArray::fromHex(hex);
        return QByteArray::fromHex("1234 0000 00") + char(body.size()) + body;
    }
    static QByteArray replyOn(QTcpSocket& socket) {
        while (socket.bytesAvailable() < 6 || socket.bytesAvailable() < 6 + quint8(socket.peek(6)[5]))
            if (!socket.waitForReadyRead())
                return {};
        return socket.read(6 + quint8(socket.peek(6)[5]));
    }
    /// From the unit on.
    QByteArray ask(const QByteArray& hex) const {
        const auto socket = client();
        socket->write(framed(hex));
        return replyOn(*socket);
    }
    float floatAt(int address) const {
        return qFromBigEndian<float>(
            ask("01 04 000" + QByteArray::number(address) + " 0002").rightJustified(4).right(4).constData());
    }

private slots:
    void init() { port_ = reservePort(); }

    void channelsAreFloatsAndOneWithoutAValueIsNan() {
        CellRig cell(serving());
        cell.startRun(rampPlan(60, 400));
        AWAIT(floatAt(0) > 3 && std::abs(floatAt(0) - cell.value("speed")) < 0.5);
        QCOMPARE(floatAt(2), 1.1F);
        QVERIFY(std::isnan(floatAt(4)));
        cell.simulator.setControls({.fault = SimFault::Silent});
        AWAIT(std::isnan(floatAt(0)));
        QCOMPARE(floatAt(2), 1.1F);
    }

    void wordOrderAndUnitCanBeChosen() {
        const CellRig cell(serving("word_order = 'low-first'\nunit_id = 7\n"));
        QCOMPARE(ask("07 04 0002 0002"), framed("07 04 04 cccd 3f8c"));
        QCOMPARE(ask("ff 04 0003 0001"), framed("ff 04 02 3f8c"));
        QCOMPARE(ask("01 04 0002 0002"), framed("01 84 0b"));
    }

    void nothingCanBeWrittenAndWrongReadsGetTheirException() {
        const CellRig cell(serving());
        QCOMPARE(ask("01 06 0002 0000"), framed("01 86 01"));
        QCOMPARE(ask("01 10 0002 0002 04 4000 0000"), framed("01 90 01"));
        QCOMPARE(ask("01 04 0005 0002"), framed("01 84 02"));
        QCOMPARE(ask("01 04 ffff 0002"), framed("01 84 02"));
        QCOMPARE(ask("01 04 0000 0000"), framed("01 84 03"));
        QCOMPARE(ask("01 04 0000 007e"), framed("01 84 03"));
        QCOMPARE(ask("01 04"), framed("01 84 03"));
        QCOMPARE(cell.value("gain"), 1.1);
    }

    void requestsMayComeTogetherOrInPieces() {
        const CellRig cell(serving());
        const auto socket = client();
        const QByteArray request = framed("01 04 0002 0002"), reply = framed("01 04 04 3f8c cccd");
        socket->write(request + request + request.left(8));
        QCOMPARE(replyOn(*socket), reply);
        QCOMPARE(replyOn(*socket), reply);
        socket->write(request.mid(8));
        QCOMPARE(replyOn(*socket), reply);
    }

    void garbageAndForgottenConnectionsLockNobodyOut() {
        const CellRig cell(serving());
        const auto stranger = client();
        stranger->write("GET / HTTP/1.1\r\n\r\n");
        AWAIT(stranger->state() == QAbstractSocket::UnconnectedState);
        std::vector<std::unique_ptr<QTcpSocket>> forgotten(40);
        std::ranges::generate(forgotten, [this] { return client(); });
        QCOMPARE(floatAt(2), 1.1F);
        AWAIT(forgotten.front()->state() == QAbstractSocket::UnconnectedState);
    }

    void aPortThatIsTakenGivesAWarningAndIsTriedAgain() {
        QTcpServer other;
        QVERIFY(other.listen(QHostAddress::LocalHost, port_));
        const CellRig cell(serving());
        VERIFY_CONTAINS(cell.warnings(), QString("cannot listen on 127.0.0.1:%1").arg(port_));
        other.close();
        AWAIT(cell.warnings().isEmpty());
        QCOMPARE(floatAt(2), 1.1F);
    }

    void aWrongKeyIsRefused() {
        const QByteArray head = "[channel.gain]\nvalue = 1\n[publish.modbus]\n";
        VERIFY_CONTAINS(refusalOfBench(head + "listen = '5020'\nchannels = ['gain']"), "127.0.0.1:5020");
        VERIFY_CONTAINS(refusalOfBench(head + "listen = '127.0.0.1:5020'\nchannels = ['gian']"), "\"gain\"");
        VERIFY_CONTAINS(refusalOfBench(head + "listen = '127.0.0.1:5020'\nchannels = []"), "line 5");
        VERIFY_CONTAINS(refusalOfBench("[channel.gain]\nvalue = 1\n[publish.modbsu]"), "\"modbus\"");
    }
};

DYNOAID_TEST(ModbusPublisherTest)

} // namespace dynoaid

#include "modbus_publisher_test.moc"
