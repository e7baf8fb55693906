// The classic, kinematic and predictive filters as virtual sensors.
#pragma once

#include "core/bus/virtual_sensor.h"

namespace dynoaid {

class FilterSensor : public VirtualSensor {
public:
    enum Input : size_t { Value, Q, R, Throttle, Brake, InputCount };

    /// `fedQ` and `fedR` say that a channel gives them.
    FilterSensor(const Tuning& tuning, bool fedQ, bool fedR);

    void step(double timeS, std::span<const double> inputs) override;
    Reading output(size_t index) const override;

    const Filter& filter() const { return *filter_; }
    const Tuning& tuning() const { return tuning_; }
    /// An empty Q or R cuts the filter off from the channel that feeds it, until one is given again.
    /// The latency belongs to the signal, and stays.
    void retune(Tuning tuning);
    bool follows(Input noise) const { return noise == Q ? followsQ_ : followsR_; }

private:
    Tuning tuning_;
    std::unique_ptr<Filter> filter_;
    bool fedQ_;
    bool fedR_;
    bool followsQ_;
    bool followsR_;
    bool noiseUsable_ = true;
};

SensorSpec readFilterSensor(const SensorContext& context, FilterKind kind);

} // namespace dynoaid
