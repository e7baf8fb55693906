#include "core/bench/device_channel.h"

#include "core/base/suggest.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kShortestPollS = 0.001;
constexpr double kLongestPollS = 60;
/// A channel is stale after three polls without a sample, but not so soon that a busy computer would cause it.
constexpr double kStalePolls = 3;
constexpr double kLeastStaleS = 0.25;
/// A longer average would round off the very excursions that the verdict looks for.
constexpr double kLongestCounterWindowS = 1;

struct IntegerType {
    int bits;
    double least;
    double most;
};

std::optional<IntegerType> integerTypeNamed(const QString& name) {
    static const QMap<QString, IntegerType> types{{"int16", {16, -32768, 32767}},
                                                  {"uint16", {16, 0, 65535}},
                                                  {"int32", {32, -2147483648.0, 2147483647}},
                                                  {"uint32", {32, 0, 4294967295}}};
    return types.contains(name) ? std::optional(types[name]) : std::nullopt;
}

DeviceSpec& deviceOf(const Section& keys, Bench& bench) {
    const QString name = keys.text("device");
    QStringList names;
    for (DeviceSpec& device : bench.devices) {
        if (device.name == name)
            return device;
        names << device.name;
    }
    throw keys.error("device", QObject::tr("there is no [device.%1].").arg(name) + didYouMean(name, names));
}

std::optional<PulseCounter> readCounter(const Section& keys, const QString& type, double pollS) {
    if (!keys.flag("counter", false)) {
        for (const char* key : {"bits", "window"})
            if (keys.has(key))
                throw keys.error(key, QObject::tr("%1 is for a pulse counter. Add counter = true.").arg(inQuotes(key)));
        return {};
    }
    const std::optional<IntegerType> integer = integerTypeNamed(type);
    const qint64 bits = integer ? keys.integer("bits", 4, integer->bits, integer->bits) : keys.integer("bits", 4, 52);
    const double windowS = keys.seconds("window", pollS);
    if (keys.has("window") && windowS > kLongestCounterWindowS)
        throw keys.error("window", QObject::tr("\"window\" may be at most 1 s."));
    return PulseCounter(int(bits), size_t(std::max(1L, std::lround(windowS / pollS))));
}

void readSafeValue(const Section& keys, const QString& type, Node& node) {
    if (!keys.has("safe"))
        throw keys.error("send", QObject::tr("an output needs the value to write while it is not armed. Add a line "
                                             "such as \"safe = 0\"."));
    node.safe = keys.number("safe");
    node.initial = node.safe;
    const double count = std::round((node.safe - node.offset) / node.scale);
    const std::optional<IntegerType> integer = integerTypeNamed(type);
    if (!std::isfinite(count) || (integer && (count < integer->least || count > integer->most)))
        throw keys.error("safe", QObject::tr("\"safe\" is %1 counts, which %2 cannot hold. Check it and \"scale\".")
                                     .arg(QString::number(count, 'g', 12), type));
}

} // namespace

DeviceSpec readDevice(const NamedSection& table) {
    DeviceSpec device{table.name, table.keys.text("driver")};
    device.pollS = table.keys.seconds("poll", device.pollS);
    if (device.pollS < kShortestPollS || device.pollS > kLongestPollS)
        throw table.keys.error("poll", QObject::tr("\"poll\" must be from 1 ms to 60 s."));
    device.keys = table.keys.without({"driver", "poll"});
    return device;
}

void readDeviceChannel(const Section& keys, ChannelId id, Bench& bench, Node& node) {
    DeviceSpec& device = deviceOf(keys, bench);
    Channel& channel = bench.channels[id];
    const QString table = keys.values.value("table").toString();
    channel.type = keys.text("type", table == "coil" || table == "discrete" ? "bool" : channel.type);
    node.scale = keys.number("scale", 1);
    node.offset = keys.number("offset", 0);
    if (node.scale == 0)
        throw keys.error("scale", QObject::tr("\"scale\" is the value of one count, and cannot be 0."));

    const QStringList common{"device", "scale", "offset", "unit", "send", "safe"};
    if (channel.kind == ChannelKind::Output) {
        readSafeValue(keys, channel.type, node);
        node.allowRemote = keys.flag("allow_remote", false);
        device.outputs.push_back({id, keys.without(common + QStringList{"on", "range", "allow_remote"})});
        return;
    }
    if (keys.has("safe"))
        throw keys.error("safe", QObject::tr("\"safe\" is for an output. Add send = \"FORMULA\", or remove it."));
    node.staleAfterS = device.staleAfterS = std::max(kLeastStaleS, kStalePolls * device.pollS);
    // Each message of a bus keeps a pace of its own.
    if (device.driver == "can" && keys.has("stale_after")) {
        node.staleAfterS = keys.seconds("stale_after");
        if (node.staleAfterS > kLongestPollS)
            throw keys.error("stale_after", QObject::tr("\"stale_after\" may be at most 60 s."));
    }
    node.counter = readCounter(keys, channel.type, device.pollS);
    device.inputs.push_back({id, keys.without(common + QStringList{"initial", "counter", "bits", "window"})});
}

} // namespace dynoaid
