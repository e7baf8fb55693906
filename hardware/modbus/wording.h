// What the bytes on a Modbus line mean, in words.
#pragma once

#include <QString>

namespace dynoaid {

QString exceptionText(int code);
/// Of PDUs.
QString meaningOfRequest(const QByteArray& request);
QString meaningOfReply(const QByteArray& request, const QByteArray& reply);
/// Why these bytes, all that came in time, are no reply to the frame that was sent.
QString whyNoTcpReply(const QByteArray& sent, const QByteArray& received, double timeoutS);
QString whyNoRtuReply(const QByteArray& sent, const QByteArray& received, double timeoutS);

} // namespace dynoaid
