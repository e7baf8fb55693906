// Where a signal's bits lie in a frame.
#pragma once

#include "core/can/can_frame.h"

namespace dynoaid {

/// As a DBC file counts: bit n is bit n % 8 of byte n / 8. The length is from 1 to 64.
struct BitField {
    int start = 0; ///< The least significant bit, or the most significant one if `bigEndian`.
    int length = 1;
    bool bigEndian = false;

    std::uint64_t allOnes() const { return ~std::uint64_t(0) >> (64 - length); }
    /// How long a frame must be to hold it. For the next two, that must not exceed `kMostFrameBytes`.
    int bytesNeeded() const;
    std::uint64_t read(const CanFrame& frame) const;
    void write(CanFrame& frame, std::uint64_t raw) const;
};

} // namespace dynoaid
