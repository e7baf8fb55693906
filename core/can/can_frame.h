// One data frame of a CAN bus, and the adapter that hears it.
#pragma once

#include <QString>

#include <array>
#include <cstdint>

namespace dynoaid {

inline constexpr std::uint32_t kLargestStandardId = 0x7FF;
inline constexpr std::uint32_t kLargestExtendedId = 0x1FFFFFFF;
inline constexpr size_t kClassicFrameBytes = 8;
inline constexpr size_t kMostFrameBytes = 64; ///< With CAN FD.

struct CanFrame {
    double timeS = 0;
    std::uint32_t id = 0;
    bool extended = false;
    std::uint8_t size = 0;
    std::array<std::uint8_t, kMostFrameBytes> data{};
};

/// In hexadecimal: three digits for a standard id, eight for an extended one.
inline QString canIdText(std::uint32_t id, bool extended) {
    return QString::asprintf(extended ? "%08X" : "%03X", id);
}

inline constexpr auto kSlcan = "slcan";
inline constexpr auto kSocketCan = "socketcan";
inline constexpr auto kVirtualCan = "virtualcan";
/// As an slcan `interface` it is the port of `dynoaid simulate --can`, and as a `dbc` the file of its car.
inline constexpr auto kCanSimulator = "simulator";

struct CanAdapter {
    QString kind; ///< "slcan", or a plug-in of Qt's.
    QString interface;
    int bitRate = 0;          ///< 0 leaves it as the system has set it.
    bool acknowledge = false; ///< An slcan adapter then leaves its listen-only mode.
    int dataBitRate = 0;      ///< Of CAN FD.

    bool operator==(const CanAdapter&) const = default;
    QString address() const { return kind + ' ' + interface; }
};

} // namespace dynoaid
