#include "core/signal/channel.h"

#include <QRegularExpression>

#include <algorithm>

namespace dynoaid {

std::optional<ChannelId> findChannel(std::span<const Channel> channels, const QString& name) {
    const auto found = std::ranges::find(channels, name, &Channel::name);
    return found == channels.end() ? std::nullopt : std::optional(ChannelId(found - channels.begin()));
}

QString columnName(const Channel& channel) {
    static const QRegularExpression dropped("[*^()\\s·]"), separators("[^a-z0-9]+"), ends("^_|_$");
    static const QRegularExpression metresPerSecond("^m/s");
    QString unit = channel.unit.trimmed().toLower();
    unit.replace("km/h", "kmh").replace(metresPerSecond, "mps").replace('%', "pct").replace("1/", "per_");
    unit.replace(u'°', "deg").replace(u'²', '2').replace(u'³', '3').replace(u'ω', "ohm");
    unit.replace(u'µ', 'u').replace(u'μ', 'u').remove(dropped).replace(separators, "_").remove(ends);
    return unit.isEmpty() || unit == "1" ? channel.name : channel.name + '_' + unit;
}

QString nameOf(Quality quality) {
    switch (quality) {
    case Quality::Missing:
        return "missing";
    case Quality::Good:
        return "good";
    case Quality::Failed:
        return "failed";
    case Quality::Stale:
        return "stale";
    case Quality::OutOfRange:
        return "out-of-range";
    case Quality::Invalid:
        break;
    }
    return "invalid";
}

} // namespace dynoaid
