// A bench file, read and checked: devices, channels and publishers.
#pragma once

#include "core/base/section.h"
#include "core/signal/channel.h"

#include <QDate>

#include <memory>
#include <vector>

namespace dynoaid {

/// A channel that a device reads or writes. `keys` holds what is the driver's to understand, such as `address`.
struct Port {
    ChannelId channel = 0;
    Section keys;
    bool analogueTacho = false; ///< An input that `raw_speed` is or depends on, and that is no pulse counter.
};

struct DeviceSpec {
    QString name;
    QString driver;
    double pollS = 0.01;
    Section keys; ///< All but `driver` and `poll`. The driver refuses those that it does not know.
    std::vector<Port> inputs;
    std::vector<Port> outputs;
    double staleAfterS = 0; ///< Of its inputs.
};

/// `speed`, and the channels that feed its Q and R.
struct SpeedFilter {
    ChannelId channel = 0;
    std::optional<ChannelId> qFrom;
    std::optional<ChannelId> rFrom;
};

struct Bench {
    QString file;
    QString text; ///< With passwords blanked, fit to be kept in a run file.
    std::vector<Channel> channels;
    std::vector<DeviceSpec> devices;
    QMap<QString, Section> publishers; ///< By kind: "mqtt", "modbus".
    /// How the channels are scaled and computed. Only the bus looks inside.
    std::shared_ptr<const struct Wiring> wiring;
    /// The oldest `calibrated` among the channels that `raw_speed` is or rests on. Null if none has one.
    QDate calibrated;

    std::optional<ChannelId> find(const QString& name) const { return findChannel(channels, name); }
    /// Whether it is made of settings and numbers alone, so that its value holds until one is moved.
    bool isSteady(ChannelId channel) const;
    /// Empty unless `speed` is a filter that can be tuned.
    std::optional<SpeedFilter> speedFilter() const;
    /// For an output without `allow_remote`, all that it depends on: the network may move none of it.
    std::vector<ChannelId> guardedSourcesOf(ChannelId channel) const;
};

} // namespace dynoaid
