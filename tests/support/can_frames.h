// Frames for tests, and all that a DBC file can be asked to do with them.
#pragma once

#include "core/base/error.h"
#include "core/can/can_decoder.h"
#include "core/can/dbc_file.h"
#include "core/can/dbc_unit.h"

#include <algorithm>
#include <cmath>

namespace dynoaid::test {

/// An id over 0x7FF is an extended one.
inline CanFrame frameOf(std::uint32_t id, const QByteArray& hex, double timeS = 0) {
    const QByteArray bytes = QByteArray::fromHex(hex);
    CanFrame frame{timeS, id, id > kLargestStandardId, std::uint8_t(bytes.size())};
    std::ranges::copy(bytes, frame.data.begin());
    return frame;
}

/// Reads any bytes as a DBC file and decodes all its signals. False if a good sample was no number.
inline bool decodesSoundly(const QByteArray& bytes) {
    bool sound = true;
    try {
        const Dbc dbc = parseDbc(bytes, "any.dbc");
        CanDecoder decoder;
        for (const DbcMessage& message : dbc.messages) {
            for (const DbcSignal& signal : message.members) {
                understoodUnit(signal.unit);
                if (signal.fault.isEmpty())
                    decoder.follow(message, signal);
            }
        }
        const auto check = [&](size_t place) {
            sound = sound && decoder[place].latest.good() == std::isfinite(decoder[place].latest.value);
        };
        for (const DbcMessage& message : dbc.messages) {
            for (const int fill : {0x00, 0x01, 0xFF}) {
                CanFrame frame{0, message.id, message.extended, std::uint8_t(message.size)};
                frame.data.fill(std::uint8_t(fill));
                decoder.add(frame, check);
            }
        }
        findSignal(dbc, "Speed");
    } catch (const InputError&) {
        // That is a proper answer.
    }
    return sound;
}

} // namespace dynoaid::test
