#include "hardware/remote/permissions.h"

#include "core/base/suggest.h"

#include <QObject>

namespace dynoaid {
namespace {

void guardOutputsFrom(const Bench& bench, const Section& keys, const QString& key,
                      const std::function<bool(ChannelId)>& moved) {
    for (ChannelId output = 0; output < bench.channels.size(); ++output) {
        for (const ChannelId source : bench.guardedSourcesOf(output))
            if (moved(source))
                throw keys.error(
                    key, QObject::tr("with %1 the network moves %2, on which the output %3 depends. If "
                                     "anyone who can reach the broker may drive it, add "
                                     "allow_remote = true to that output.")
                             .arg(key, inQuotes(bench.channels[source].name), inQuotes(bench.channels[output].name)));
    }
}

} // namespace

void Permissions::checkStart() const {
    if (!start)
        throw InputError(QObject::tr("This cell cannot be started or paused from another machine. To allow it, add "
                                     "remote_start = true to [publish.mqtt] in its bench."));
}

void Permissions::checkTuning(const Tuning& before, const Tuning& after) const {
    const bool rebuilt = before.kind != after.kind || before.order != after.order ||
                         before.q.has_value() != after.q.has_value() || before.r.has_value() != after.r.has_value();
    const bool lockedNoise = (before.q != after.q && !q) || (before.r != after.r && !r);
    if (!filter && (rebuilt || lockedNoise))
        throw InputError(QObject::tr("This cell does not take that tuning from another machine. To allow it, add "
                                     "remote_tuning = true to [publish.mqtt] in its bench."));
    if (lockedNoise)
        throw InputError(QObject::tr("This cell takes that Q or R from a channel without remote_set = true."));
}

Permissions readPermissions(const Bench& bench, const Section& keys) {
    Permissions may{.start = keys.flag("remote_start", false), .filter = keys.flag("remote_tuning", false)};
    if (const auto speed = bench.speedFilter()) {
        // A Q or R that a channel feeds follows that channel's `remote_set`, since moving it moves the channel.
        may.q = speed->qFrom ? bench.channels[*speed->qFrom].remoteSet : may.filter;
        may.r = speed->rFrom ? bench.channels[*speed->rFrom].remoteSet : may.filter;
        if (may.filter)
            guardOutputsFrom(bench, keys, "remote_tuning", [&](ChannelId id) { return id == speed->channel; });
    } else if (may.filter) {
        throw keys.error("remote_tuning", QObject::tr("this bench has no filter named \"speed\" to tune. Remove it."));
    }
    if (may.start)
        guardOutputsFrom(bench, keys, "remote_start",
                         [&](ChannelId id) { return bench.channels[id].kind == ChannelKind::Run; });
    return may;
}

} // namespace dynoaid
