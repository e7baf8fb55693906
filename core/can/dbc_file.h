// Reads DBC files as they really are. A line that cannot be understood spoils only the signals that it is about.
#pragma once

#include "core/can/dbc.h"

#include <QByteArray>

#include <optional>

namespace dynoaid {

inline constexpr qint64 kLargestDbcBytes = 32 << 20;
/// Messages and signals together.
inline constexpr int kMostDbcEntries = 200'000;

/// Both throw an InputError for what is no DBC file, or is past these limits.
/// `j1939` overrides what the file says of its extended messages. The file `kCanSimulator` is the simulator's.
Dbc loadDbc(const QString& file, std::optional<bool> j1939 = {});
Dbc parseDbc(const QByteArray& bytes, const QString& file, std::optional<bool> j1939 = {});

} // namespace dynoaid
