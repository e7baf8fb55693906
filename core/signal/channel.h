// A channel as screens, run files and publishers know it.
#pragma once

#include "core/base/numbers.h"
#include "core/signal/sample.h"

#include <QString>

#include <optional>
#include <span>

namespace dynoaid {

using ChannelId = size_t;

enum class ChannelKind { Input, Formula, Setting, Sensor, Output, Run };

struct Channel {
    QString name;
    QString unit; ///< As the bench spells it. Empty for a pure number.
    ChannelKind kind = ChannelKind::Input;
    QString type = "float64";  ///< As the device holds it, such as "int16".
    double minimum = kNoValue; ///< The range of a setting, if it has one.
    double maximum = kNoValue;
    bool remoteSet = false;
};

std::optional<ChannelId> findChannel(std::span<const Channel> channels, const QString& name);
/// Its name and unit as a CSV header: `tacho_v`, `speed_kmh`, `throttle_pct`.
QString columnName(const Channel& channel);
/// "good", "failed", "out-of-range" and so on.
QString nameOf(Quality quality);

} // namespace dynoaid
