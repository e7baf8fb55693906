#include "core/bus/dependencies.h"

#include "core/base/suggest.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

/// The key whose line a message about a channel's dependencies points to.
QString definingKey(const Section& section) {
    for (const char* key : {"formula", "send", "input", "of"})
        if (section.has(key))
            return key;
    return {};
}

/// Follows unplaced dependencies from `start` until the path meets itself.
InputError loopError(ChannelId start, const Dependencies& dependencies, const std::vector<size_t>& waiting,
                     const Bench& bench, std::span<const Section> sections, const QString& mend) {
    constexpr qsizetype kMostShown = 12;
    std::vector<ChannelId> path;
    ChannelId at = start;
    while (std::ranges::find(path, at) == path.end()) {
        path.push_back(at);
        at = *std::ranges::find_if(dependencies[at], [&](ChannelId id) { return waiting[id] > 0; });
    }
    path.erase(path.begin(), std::ranges::find(path, at));
    std::rotate(path.begin(), std::ranges::min_element(path), path.end());
    QStringList names;
    for (const ChannelId id : path)
        names << bench.channels[id].name;
    if (names.size() > kMostShown)
        names = names.first(kMostShown) << "...";
    const Section& section = sections[path.front()];
    return section.error(definingKey(section),
                         QObject::tr("there is a loop: %1 -> %2. %3").arg(names.join(" -> "), names.front(), mend));
}

void orderChannels(const Bench& bench, Wiring& wiring, std::span<const Section> sections) {
    Dependencies dependencies;
    for (const Node& node : wiring.nodes)
        dependencies.push_back(node.needs);
    wiring.order = evaluationOrder(dependencies, bench, sections,
                                   QObject::tr("Close it with delay(NAME) in a formula, which is the value before."));
    for (ChannelId id = 0; id < wiring.nodes.size(); ++id)
        for (const ChannelId delayed : wiring.nodes[id].formula.delayed) {
            wiring.delayed.push_back(delayed);
            if (std::isnan(wiring.nodes[delayed].initial))
                dependencies[id].push_back(delayed);
        }
    evaluationOrder(dependencies, bench, sections,
                    QObject::tr("It could never start. Give the channel inside delay() an \"initial\" value."));
    std::ranges::sort(wiring.delayed);
    wiring.delayed.erase(std::unique(wiring.delayed.begin(), wiring.delayed.end()), wiring.delayed.end());
}

void markSteady(const Bench& bench, Wiring& wiring) {
    for (const ChannelId id : wiring.order) {
        Node& node = wiring.nodes[id];
        const ChannelKind kind = bench.channels[id].kind;
        node.steady = kind == ChannelKind::Setting ||
                      (kind == ChannelKind::Formula && node.formula.delayed.empty() &&
                       std::ranges::all_of(node.needs, [&](ChannelId need) { return wiring.nodes[need].steady; }));
    }
}

void keepTargetFromMeasurements(const Bench& bench, const Wiring& wiring, std::span<const Section> sections) {
    const QStringList measurements{"raw_speed", "speed", "throttle", "brake"};
    for (ChannelId id = 0; id < wiring.nodes.size(); ++id) {
        if (!wiring.nodes[id].sensor && !measurements.contains(bench.channels[id].name))
            continue;
        for (const ChannelId source : upstreamOf(id, wiring)) {
            const Channel& channel = bench.channels[source];
            if (channel.kind == ChannelKind::Run)
                throw sections[id].error(
                    definingKey(sections[id]),
                    QObject::tr("it depends on %1. No filter, speed or pedal may depend on the run's own channels, or "
                                "it could follow the target instead of the car. Use measurements alone.")
                        .arg(inQuotes(channel.name)));
            if (channel.kind == ChannelKind::Sensor && id == wiring.rawSpeed.id)
                throw sections[id].error(definingKey(sections[id]),
                                         QObject::tr("it depends on the filter %1, but the verdict must rest on the "
                                                     "measurement alone. Filter \"speed\" instead.")
                                             .arg(inQuotes(channel.name)));
        }
    }
}

void guardOutputs(const Bench& bench, Wiring& wiring, std::span<const Section> sections) {
    std::vector<bool> remote;
    for (const Channel& channel : bench.channels)
        remote.push_back(channel.remoteSet);
    for (const DeviceSpec& device : bench.devices)
        for (const Port& port : device.inputs)
            remote[port.channel] = device.driver == "mqtt";
    for (const DeviceSpec& device : bench.devices)
        for (const Port& port : device.outputs) {
            Node& output = wiring.nodes[port.channel];
            for (const ChannelId source : upstreamOf(port.channel, wiring)) {
                if (bench.channels[source].kind == ChannelKind::Input)
                    output.lifelines.push_back(source);
                if (remote[source] && !output.allowRemote)
                    throw sections[port.channel].error(
                        "send", QObject::tr("this output depends on %1, which comes from the network. If anyone who "
                                            "can reach the broker may drive it, add allow_remote = true.")
                                    .arg(inQuotes(bench.channels[source].name)));
            }
        }
}

void refuseSlowPolls(const Bench& bench, const Wiring& wiring, std::span<const Section> sections) {
    for (ChannelId id = 0; id < wiring.nodes.size(); ++id) {
        const std::optional<SensorSpec>& sensor = wiring.nodes[id].sensor;
        if (!sensor || !sensor->longestStepS)
            continue;
        const std::vector<ChannelId> sources = upstreamOf(*sensor->inputs.front().channel, wiring);
        const auto fastEnough = [&](const DeviceSpec& device) {
            return device.pollS <= *sensor->longestStepS * (1 + 1e-9) &&
                   std::ranges::any_of(device.inputs,
                                       [&](const Port& port) { return std::ranges::count(sources, port.channel) > 0; });
        };
        if (std::ranges::none_of(bench.devices, fastEnough))
            throw sections[id].error("input", QObject::tr("this estimator needs a sample at least every %1 ms. Shorten "
                                                          "the \"poll\" of the device that its input comes from.")
                                                  .arg(*sensor->longestStepS * 1000));
    }
}

void markAnalogueTachos(Bench& bench, const Wiring& wiring) {
    if (!wiring.rawSpeed.id)
        return;
    const std::vector<ChannelId> sources = upstreamOf(*wiring.rawSpeed.id, wiring);
    for (DeviceSpec& device : bench.devices)
        for (Port& port : device.inputs)
            port.analogueTacho =
                !wiring.nodes[port.channel].counter && std::ranges::find(sources, port.channel) != sources.end();
}

} // namespace

std::vector<ChannelId> upstreamOf(ChannelId channel, const Wiring& wiring) {
    std::vector<bool> seen(wiring.nodes.size());
    std::vector<ChannelId> found{channel};
    seen[channel] = true;
    for (size_t i = 0; i < found.size(); ++i) {
        const Node& node = wiring.nodes[found[i]];
        for (const auto* list : {&node.needs, &node.formula.delayed})
            for (const ChannelId id : *list)
                if (!seen[id]) {
                    seen[id] = true;
                    found.push_back(id);
                }
    }
    return found;
}

std::vector<ChannelId> evaluationOrder(const Dependencies& dependencies, const Bench& bench,
                                       std::span<const Section> sections, const QString& mend) {
    Dependencies dependants(dependencies.size());
    std::vector<size_t> waiting;
    std::vector<ChannelId> order;
    for (ChannelId id = 0; id < dependencies.size(); ++id) {
        waiting.push_back(dependencies[id].size());
        for (const ChannelId dependency : dependencies[id])
            dependants[dependency].push_back(id);
        if (dependencies[id].empty())
            order.push_back(id);
    }
    for (size_t i = 0; i < order.size(); ++i)
        for (const ChannelId dependant : dependants[order[i]])
            if (--waiting[dependant] == 0)
                order.push_back(dependant);
    if (const auto stuck = std::ranges::find_if(waiting, [](size_t count) { return count > 0; });
        stuck != waiting.end())
        throw loopError(stuck - waiting.begin(), dependencies, waiting, bench, sections, mend);
    return order;
}

void resolveDependencies(Bench& bench, Wiring& wiring, std::span<const Section> sections) {
    orderChannels(bench, wiring, sections);
    markSteady(bench, wiring);
    keepTargetFromMeasurements(bench, wiring, sections);
    guardOutputs(bench, wiring, sections);
    refuseSlowPolls(bench, wiring, sections);
    markAnalogueTachos(bench, wiring);
}

} // namespace dynoaid
