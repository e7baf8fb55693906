// The text protocol of serial CAN adapters: a frame or a command a line.
#pragma once

#include "core/can/can_frame.h"

#include <QByteArray>
#include <QList>

#include <functional>
#include <optional>
#include <string>

namespace dynoaid {

/// An adapter's stamps count milliseconds, and wrap after this long.
inline constexpr double kSlcanWrapS = 60;

/// Those that every adapter means the same by, in bit/s.
QList<int> slcanBitRates();
/// The command that sets one of them.
QByteArray slcanRateCommand(int bitRate);
/// A classic frame as an adapter reports it, with the end of its line. `stamped` adds the frame's time.
QByteArray slcanLineOf(const CanFrame& frame, bool stamped);

/// Takes an adapter's bytes in whatever pieces they come.
class SlcanReader {
public:
    enum class Line { Frame, Yes, No, Garbled };
    /// The frame is for `Line::Frame` only. Its time is the adapter's stamp, or NaN without one.
    using Heard = std::function<void(Line, const CanFrame&)>;

    void add(QByteArrayView bytes, const Heard& heard);

private:
    void endLine(const Heard& heard);
    bool isUsualForm(bool stamped);

    std::string line_;
    std::optional<bool> stamped_;
    int unusual_ = 0;
};

} // namespace dynoaid
