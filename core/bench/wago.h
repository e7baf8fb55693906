// The registers of a WAGO 750 coupler, from excerpts of its manuals. The driver and the simulator share them.
#pragma once

namespace dynoaid::wago {

inline constexpr int kOutputsReadBack = 0x0200;
inline constexpr int kWatchdogTime = 0x1000;      ///< In 100 ms. Locked while it runs.
inline constexpr int kWatchdogFunctions = 0x1001; ///< Bit (code - 1) for each function code that feeds it.
inline constexpr int kWatchdogTrigger = 0x1003;   ///< A new value other than 0 starts it.
inline constexpr int kWatchdogState = 0x1006;
inline constexpr int kWatchdogStop = 0x1008;
inline constexpr int kWatchdogKind = 0x100A; ///< It and the time outlast a power cut.
inline constexpr int kStopWord = 0xAA55;     ///< Stops it and clears an expiry.
inline constexpr double kWatchdogStepS = 0.1;

enum WatchdogState { Off, Running, Expired };
/// The alternative kind zeroes the outputs when it expires, and resumes by itself.
enum WatchdogKind { Standard, Alternative };

/// Some input modules keep their status in the lowest bits, so that a rail is any of eight values.
inline constexpr unsigned kStatusBits = 0x0007;
inline constexpr unsigned kFaultBits = 0x0003;
inline constexpr unsigned kBrokenWire = 0x0003;

} // namespace dynoaid::wago
