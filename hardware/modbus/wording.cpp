#include "hardware/modbus/wording.h"

#include "core/bench/modbus_frame.h"
#include "core/bench/wago.h"

#include <QMap>
#include <QModbusPdu>
#include <QObject>

namespace dynoaid {
namespace {

constexpr int kShortestRequestBytes = 5;
/// Before the values in a write of several: function, address, count and the number of bytes.
constexpr int kWriteHeadBytes = 6;
constexpr int kShortestRtuReplyBytes = 5;
/// A reply with one of the last few transaction numbers is merely late.
constexpr quint16 kLateTransactions = 64;

QString wordsText(const QByteArray& bytes) {
    QStringList words;
    for (qsizetype at = 0; at + 1 < bytes.size(); at += 2) {
        const quint16 word = modbus::wordAt(bytes, at);
        words << (word < 0x8000 ? QString::number(word) : QString("%1 (%2)").arg(word).arg(qint16(word)));
    }
    return words.join(", ");
}

QString bitsText(const QByteArray& bytes, int count) {
    QStringList bits;
    for (int bit = 0; bit < count && bit / 8 < bytes.size(); ++bit)
        bits << QString::number((bytes[bit / 8] >> (bit % 8)) & 1);
    return bits.join(", ");
}

QString addressText(int address, int count) {
    const QMap<int, QString> watchdog{
        {wago::kWatchdogTime, QObject::tr("time")},     {wago::kWatchdogFunctions, QObject::tr("functions")},
        {wago::kWatchdogTrigger, QObject::tr("start")}, {wago::kWatchdogState, QObject::tr("state")},
        {wago::kWatchdogStop, QObject::tr("stop")},     {wago::kWatchdogKind, QObject::tr("kind")}};
    if (count != 1)
        return QObject::tr("%1 to %2").arg(address).arg(address + count - 1);
    return watchdog.contains(address)
               ? QObject::tr("0x%1 (WAGO watchdog: %2)").arg(QString::number(address, 16).toUpper(), watchdog[address])
               : QString::number(address);
}

QString silenceText(const QByteArray& received, double timeoutS) {
    return (received.isEmpty() ? QObject::tr("no reply within %1 ms") : QObject::tr("no whole reply within %1 ms"))
        .arg(timeoutS * 1000);
}

} // namespace

QString exceptionText(int code) {
    static const QMap<int, QString> meanings{
        {1, QObject::tr("it does not know the function; check \"table\"")},
        {2, QObject::tr("there is no such register; check \"table\" and \"address\", which counts from 0")},
        {3, QObject::tr("it refuses the value")},
        {4, QObject::tr("it reports a failure")},
        {6, QObject::tr("it is busy")},
        {10, QObject::tr("its gateway has no path; check \"unit_id\"")},
        {11, QObject::tr("its gateway gets no reply; check \"unit_id\"")},
    };
    return QObject::tr("%1 (Modbus exception %2)").arg(meanings.value(code, QObject::tr("it refuses"))).arg(code);
}

QString meaningOfRequest(const QByteArray& request) {
    if (request.size() < kShortestRequestBytes)
        return {};
    const int address = modbus::wordAt(request, 1);
    const int count = modbus::wordAt(request, 3);
    const QString range = addressText(address, count);
    switch (request.front()) {
    case QModbusPdu::ReadCoils:
        return QObject::tr("Read coil %1").arg(range);
    case QModbusPdu::ReadDiscreteInputs:
        return QObject::tr("Read discrete %1").arg(range);
    case QModbusPdu::ReadHoldingRegisters:
        return QObject::tr("Read holding %1").arg(range);
    case QModbusPdu::ReadInputRegisters:
        return QObject::tr("Read input %1").arg(range);
    case QModbusPdu::WriteSingleCoil:
        return QObject::tr("Write coil %1: %2").arg(addressText(address, 1), count != 0 ? "1" : "0");
    case QModbusPdu::WriteSingleRegister:
        return QObject::tr("Write holding %1: %2").arg(addressText(address, 1), wordsText(request.mid(3)));
    case QModbusPdu::WriteMultipleCoils:
        return QObject::tr("Write coil %1: %2").arg(range, bitsText(request.mid(kWriteHeadBytes), count));
    default:
        return QObject::tr("Write holding %1: %2").arg(range, wordsText(request.mid(kWriteHeadBytes)));
    }
}

QString meaningOfReply(const QByteArray& request, const QByteArray& reply) {
    if (reply.size() < 2 || request.size() < kShortestRequestBytes)
        return {};
    if (reply.front() & modbus::kExceptionBit)
        return exceptionText(static_cast<quint8>(reply[1]));
    if (reply.front() <= QModbusPdu::ReadDiscreteInputs)
        return bitsText(reply.mid(2), modbus::wordAt(request, 3));
    return reply.front() <= QModbusPdu::ReadInputRegisters ? wordsText(reply.mid(2)) : QObject::tr("confirmed");
}

QString whyNoTcpReply(const QByteArray& sent, const QByteArray& received, double timeoutS) {
    if (received.size() < modbus::kTcpHeaderBytes)
        return silenceText(received, timeoutS);
    if (modbus::wordAt(received, 2) != 0 || received[4] != 0)
        return QObject::tr("the reply is not Modbus TCP; check \"port\", and the mode of a gateway");
    const quint16 asked = modbus::wordAt(sent, 0);
    const quint16 answered = modbus::wordAt(received, 0);
    if (answered == asked)
        return silenceText(received, timeoutS);
    if (answered < asked && asked - answered <= kLateTransactions)
        return QObject::tr(
            "the reply has the transaction number of an earlier request; if the device is slow, raise \"timeout\"");
    return QObject::
        tr("the reply has transaction number %1 instead of %2; the device or its gateway must copy that of the request")
            .arg(answered)
            .arg(asked);
}

QString whyNoRtuReply(const QByteArray& sent, const QByteArray& received, double timeoutS) {
    if (received.startsWith(sent))
        return QObject::tr(
            "the adapter echoes each request; switch its echo off, often a jumper or a driver's setting");
    if (received.size() < kShortestRtuReplyBytes)
        return silenceText(received, timeoutS);
    if (modbus::rtuFrame(received.front(), received.mid(1).chopped(2)) != received)
        return QObject::tr("the reply is damaged or cut short; check \"baud\", \"parity\" and the wiring");
    return received.front() == sent.front()
               ? QObject::tr("the reply is to another function")
               : QObject::tr("the reply is from unit %1; check \"unit_id\"").arg(static_cast<quint8>(received.front()));
}

} // namespace dynoaid
