// An estimator as the bus sees it: channels in, channels out.
#pragma once

#include "core/base/section.h"
#include "core/filter/filter.h"
#include "core/formula/formula.h"

#include <functional>
#include <memory>

namespace dynoaid {

class VirtualSensor {
public:
    virtual ~VirtualSensor() = default;

    /// A value for each of its spec's inputs, NaN where there is none. Allocates nothing.
    virtual void step(double timeS, std::span<const double> inputs) = 0;
    /// One of its spec's outputs.
    virtual Reading output(size_t index) const = 0;
};

struct SensorInput {
    enum class Role {
        Measured, ///< Each sample is given once. The outputs are bad while it is.
        Held,     ///< Its latest value is given. The outputs are bad while it is.
        Hint,     ///< Its latest value is given. The sensor does without it.
    };

    std::optional<ChannelId> channel;
    Role role = Role::Hint;
    double factor = 1; ///< From the channel's unit to the sensor's.
};

struct SensorOutput {
    QString name;
    QString unit;
};

struct SensorSpec {
    std::vector<SensorInput> inputs;    ///< The first one sets the pace, unless there is a period.
    std::vector<SensorOutput> outputs;  ///< The first one is the default.
    double periodS = 0;                 ///< 0 if it has none of its own.
    std::optional<double> longestStepS; ///< If its model cannot follow slower samples.
    std::function<std::unique_ptr<VirtualSensor>()> make;
};

/// What reading a sensor's table needs to know of the bench.
struct SensorContext {
    const Section& keys;
    const QString& name;
    const Scope& scope;
    const std::vector<Channel>& channels;

    /// The channel that the key names.
    ChannelId channel(const QString& key) const;
    /// That channel as an input in the given unit.
    SensorInput input(const QString& key, SensorInput::Role role, const QString& unit) const;
    /// Q or R: a number goes into `number`, and a name gives an input. A channel without a unit is taken as it is.
    SensorInput noise(const QString& key, const QString& unit, std::optional<double>& number) const;
    /// Runs a check that throws a KeyError, and puts that key's place before the message.
    void check(const std::function<void()>& validate) const;
    /// Refuses keys other than these and those that every sensor has.
    void allowOnly(const QStringList& ownKeys) const;
};

/// Reads a table with a `filter` key.
SensorSpec readSensor(const SensorContext& context);

} // namespace dynoaid
