// Follows chosen signals through the frames of a bus.
#pragma once

#include "core/base/numbers.h"
#include "core/can/dbc.h"
#include "core/signal/sample.h"

#include <functional>
#include <optional>
#include <unordered_map>

namespace dynoaid {

/// A signal, and what the bus has said of it so far.
struct FollowedSignal {
    DbcSignal signal;
    QString message;
    std::uint32_t id = 0;
    std::uint32_t idMask = 0;
    int size = 0;
    bool j1939 = false;

    Sample latest;
    std::uint64_t raw = 0;
    double periodS = kNoValue;  ///< The mean of late.
    double shortAtS = kNoValue; ///< When its message last came with too few bytes.
    int shortSize = 0;
    std::optional<std::uint8_t> source; ///< In J1939, the sender that is followed: the first to give a value.
    std::optional<std::uint8_t> rival;  ///< Another that gives values too.
};

class CanDecoder {
public:
    /// Returns its place. The signal must have no fault. `source` takes a J1939 message from that sender alone.
    size_t follow(const DbcMessage& message, DbcSignal signal, std::optional<std::uint8_t> source = {});
    /// Calls `sampled` with the place of each signal that the frame gives a sample. That is `Invalid` for a value that
    /// means "not available". A frame that is shorter than its message gives none.
    void add(const CanFrame& frame, const std::function<void(size_t)>& sampled = {});
    const FollowedSignal& operator[](size_t place) const { return followed_[place]; }

private:
    std::vector<FollowedSignal> followed_;
    std::unordered_map<std::uint32_t, std::vector<size_t>> byKey_;
    bool anyJ1939_ = false;
};

} // namespace dynoaid
