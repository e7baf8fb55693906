#include "core/bench/modbus_frame.h"

#include <QIODevice>
#include <QtEndian>

namespace dynoaid::modbus {
namespace {

/// The length in a TCP header counts what follows it: the unit and the PDU.
constexpr int kBytesUpToLength = kTcpHeaderBytes - 1;
constexpr int kLongestLength = 254;
constexpr quint16 kCrcPolynomial = 0xA001;

} // namespace

QByteArray refusalOf(const QByteArray& request, Exception code) {
    return QByteArray(1, static_cast<char>(request.front() | kExceptionBit)) + static_cast<char>(code);
}

quint16 wordAt(const QByteArray& bytes, qsizetype offset) {
    return qFromBigEndian<quint16>(bytes.constData() + offset);
}

QByteArray rtuFrame(int unit, const QByteArray& pdu) {
    QByteArray frame = static_cast<char>(unit) + pdu;
    quint16 crc = 0xFFFF;
    for (const char byte : std::as_const(frame)) {
        crc ^= static_cast<quint8>(byte);
        for (int bit = 0; bit < 8; ++bit)
            crc = (crc >> 1) ^ (crc & 1 ? kCrcPolynomial : 0);
    }
    frame.append(static_cast<char>(crc)).append(static_cast<char>(crc >> 8));
    return frame;
}

QByteArray TcpFrame::bytes() const {
    QByteArray header(kTcpHeaderBytes, 0);
    qToBigEndian<quint16>(transaction, header.data());
    qToBigEndian<quint16>(pdu.size() + 1, header.data() + 4);
    header.back() = static_cast<char>(unit);
    return header + pdu;
}

bool serveTcpFrames(QIODevice& client, const std::function<bool(const TcpFrame&)>& serve) {
    while (client.bytesAvailable() >= kBytesUpToLength) {
        const QByteArray header = client.peek(kBytesUpToLength);
        const int length = wordAt(header, 4);
        if (wordAt(header, 2) != 0 || length < 2 || length > kLongestLength)
            return false;
        if (client.bytesAvailable() < kBytesUpToLength + length)
            break;
        const QByteArray frame = client.read(kBytesUpToLength + length);
        if (!serve({wordAt(frame, 0), static_cast<quint8>(frame[kBytesUpToLength]), frame.mid(kTcpHeaderBytes)}))
            return false;
    }
    return true;
}

} // namespace dynoaid::modbus
