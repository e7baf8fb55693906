#include "core/can/bit_field.h"

#include <algorithm>

namespace dynoaid {
namespace {

/// A big-endian field is one stretch of bits if they are counted from the top of each byte.
int firstBitOf(const BitField& field) {
    return field.bigEndian ? field.start ^ 7 : field.start;
}

/// Calls `piece(byte, shift in the byte, shift in the value, mask)` for each byte that the field touches.
template <typename Piece>
void forEachPiece(const BitField& field, const Piece& piece) {
    for (int done = 0; done < field.length;) {
        const int at = firstBitOf(field) + done;
        const int count = std::min(8 - at % 8, field.length - done);
        piece(size_t(at / 8), field.bigEndian ? 8 - at % 8 - count : at % 8,
              field.bigEndian ? field.length - done - count : done, (1U << count) - 1);
        done += count;
    }
}

} // namespace

int BitField::bytesNeeded() const {
    return (firstBitOf(*this) + length + 7) / 8;
}

std::uint64_t BitField::read(const CanFrame& frame) const {
    std::uint64_t raw = 0;
    forEachPiece(*this, [&](size_t byte, int inByte, int inValue, unsigned mask) {
        raw |= std::uint64_t(frame.data[byte] >> inByte & mask) << inValue;
    });
    return raw;
}

void BitField::write(CanFrame& frame, std::uint64_t raw) const {
    forEachPiece(*this, [&](size_t byte, int inByte, int inValue, unsigned mask) {
        frame.data[byte] = std::uint8_t((frame.data[byte] & ~(mask << inByte)) | (raw >> inValue & mask) << inByte);
    });
}

} // namespace dynoaid
