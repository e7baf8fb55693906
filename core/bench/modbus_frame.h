// How Modbus requests and replies are framed on the wire. A PDU is a function code and its data.
#pragma once

#include <QByteArray>

#include <functional>

class QIODevice;

namespace dynoaid::modbus {

enum Exception : char {
    IllegalFunction = 1,
    IllegalAddress = 2,
    IllegalValue = 3,
    DeviceFailure = 4,
    Busy = 6,
    GatewayGetsNoReply = 11,
};

inline constexpr int kExceptionBit = 0x80;
/// Transaction, protocol, length and unit.
inline constexpr int kTcpHeaderBytes = 7;

/// The PDU that refuses a request.
QByteArray refusalOf(const QByteArray& request, Exception code);
/// The big-endian word at this byte.
quint16 wordAt(const QByteArray& bytes, qsizetype offset);
/// The PDU with its unit in front and its checksum behind.
QByteArray rtuFrame(int unit, const QByteArray& pdu);

struct TcpFrame {
    quint16 transaction = 0;
    quint8 unit = 0;
    QByteArray pdu;

    QByteArray bytes() const;
    /// The bytes that answer this frame.
    QByteArray reply(const QByteArray& replyPdu) const { return TcpFrame{transaction, unit, replyPdu}.bytes(); }
};

/// Hands each whole request that has arrived to `serve`. False if the client speaks no Modbus or `serve` returned
/// false: the connection should then be cut.
bool serveTcpFrames(QIODevice& client, const std::function<bool(const TcpFrame&)>& serve);

} // namespace dynoaid::modbus
