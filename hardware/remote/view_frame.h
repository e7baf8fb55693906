// What a viewer needs of each poll, as one binary message, so that cursor and trace never disagree.
#pragma once

#include "core/cell/status.h"

namespace dynoaid {

struct ViewFrame {
    quint32 session = 0;      ///< Another number means another clock.
    quint32 infoChecksum = 0; ///< Of the retained messages that go with it. A viewer that holds others draws nothing.
    quint32 planChecksum = 0;
    double sentS = 0;
    /// Carries `progress`, `cursor`, `signalUntilS`, `armed`, the samples of the tacho, and the rows.
    CellUpdate update;
};

quint32 checksumOf(const QByteArray& payload);
QByteArray encodeFrame(const ViewFrame& frame);
/// Throws an InputError.
ViewFrame decodeFrame(const QByteArray& payload);

} // namespace dynoaid
