#include "core/bus/estimator_sensor.h"

#include "core/brake/estimator/outputs.h"

#include <QObject>

namespace dynoaid {
namespace {

class EstimatorSensor : public VirtualSensor {
public:
    enum Input : size_t { Wheel, Torque, Roller, Q, R, InputCount };

    EstimatorSensor(const EstimatorSettings& settings, bool fedQ, bool fedR)
        : settings_(settings), estimator_(makeEstimator(settings)), fedQ_(fedQ), fedR_(fedR) {}

    void step(double timeS, std::span<const double> inputs) override {
        const std::optional<double> q = fedQ_ ? inputs[Q] : settings_.q, r = fedR_ ? inputs[R] : settings_.r;
        const auto usable = [](double noise) { return noise >= kLeastBrakeNoise && noise <= kMostBrakeNoise; };
        noiseUsable_ = usable(q.value_or(1)) && usable(r.value_or(1));
        if (noiseUsable_ && (fedQ_ || fedR_))
            estimator_->setNoise(q, r);
        estimator_->step({timeS, inputs[Wheel], inputs[Torque], inputs[Roller]});
    }

    Reading output(size_t index) const override {
        return noiseUsable_ ? readOutput(estimator_->estimate(), EstimatorOutput(index))
                            : Reading{.quality = Quality::Invalid};
    }

private:
    EstimatorSettings settings_;
    std::unique_ptr<QuarterCarEstimator> estimator_;
    bool fedQ_;
    bool fedR_;
    bool noiseUsable_ = true;
};

} // namespace

SensorSpec readEstimatorSensor(const SensorContext& context, EstimatorKind kind) {
    using Role = SensorInput::Role;
    const Section& keys = context.keys;
    context.allowOnly({"torque", "roller", "mass", "radius", "inertia", "q", "r", "roller_r"});

    EstimatorSettings settings{kind};
    SensorSpec spec;
    spec.inputs.resize(EstimatorSensor::InputCount);
    spec.inputs[EstimatorSensor::Wheel] = context.input("input", Role::Measured, "rad/s");
    spec.inputs[EstimatorSensor::Torque] = context.input("torque", Role::Held, "N*m");
    if (const bool needed = kind == EstimatorKind::Roller; needed || keys.has("roller"))
        spec.inputs[EstimatorSensor::Roller] = context.input("roller", needed ? Role::Measured : Role::Hint, "km/h");
    spec.inputs[EstimatorSensor::Q] = context.noise("q", "", settings.q);
    spec.inputs[EstimatorSensor::R] = context.noise("r", "rad^2/s^2", settings.r);
    settings.car = {keys.quantity("mass", "kg", settings.car.massKg),
                    keys.quantity("radius", "m", settings.car.radiusM),
                    keys.quantity("inertia", "kg*m^2", settings.car.inertiaKgM2)};
    if (keys.has("roller_r"))
        settings.rollerR = keys.number("roller_r");
    context.check([&] { validate(settings); });

    for (const QString& name : estimatorOutputNames())
        spec.outputs.push_back({name, unitOf(EstimatorOutput(spec.outputs.size()))});
    spec.longestStepS = longestStepS(kind);
    const bool fedQ = spec.inputs[EstimatorSensor::Q].channel.has_value();
    const bool fedR = spec.inputs[EstimatorSensor::R].channel.has_value();
    spec.make = [=] { return std::make_unique<EstimatorSensor>(settings, fedQ, fedR); };
    return spec;
}

} // namespace dynoaid
