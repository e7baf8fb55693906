#include "core/bus/filter_sensor.h"

#include "core/tuning/make_filter.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// The outputs begin with these, each in a power of the input's unit. The derivatives follow.
struct EstimateField {
    const char* name;
    double Estimate::*member;
    int power;
};

constexpr std::array<EstimateField, 5> kEstimateFields{{{"estimate", &Estimate::value, 1},
                                                        {"predicted", &Estimate::predicted, 1},
                                                        {"innovation", &Estimate::innovation, 1},
                                                        {"gain", &Estimate::gain, 0},
                                                        {"r", &Estimate::r, 2}}};

QString squaredUnit(const QString& unit) {
    return unit.isEmpty() ? unit : unit == "km/h" ? "km^2/h^2" : '(' + unit + ")^2";
}

std::vector<SensorOutput> filterOutputs(const Tuning& tuning, const QString& unit) {
    std::vector<SensorOutput> outputs;
    outputs.reserve(kEstimateFields.size());
    for (const EstimateField& field : kEstimateFields)
        outputs.push_back({field.name, field.power == 0 ? QString() : field.power == 1 ? unit : squaredUnit(unit)});
    const int derivatives = tuning.kind == FilterKind::Kinematic    ? tuning.order
                            : tuning.kind == FilterKind::Predictive ? 1
                                                                    : 0;
    for (int n = 1; n <= derivatives; ++n)
        outputs.push_back({"derivative" + QString::number(n),
                           (unit.isEmpty() ? "1" : unit) + (n == 1 ? "/s" : "/s^" + QString::number(n))});
    return outputs;
}

SensorInput pedalInput(const SensorContext& context, const QString& pedal) {
    if (!context.scope.ids.contains(pedal))
        return {};
    const ChannelId id = context.scope.ids[pedal];
    return {id, SensorInput::Role::Hint, context.scope.units[id].factor / parseUnit("%").factor};
}

} // namespace

FilterSensor::FilterSensor(const Tuning& tuning, bool fedQ, bool fedR)
    : tuning_(tuning), filter_(makeFilter(tuning)), fedQ_(fedQ), fedR_(fedR), followsQ_(fedQ), followsR_(fedR) {}

void FilterSensor::step(double timeS, std::span<const double> inputs) {
    const std::optional<double> q = followsQ_ ? inputs[Q] : tuning_.q;
    const std::optional<double> r = followsR_ ? inputs[R] : tuning_.r;
    noiseUsable_ = q.value_or(0) >= 0 && r.value_or(1) > 0;
    if (noiseUsable_ && (q != tuning_.q || r != tuning_.r)) {
        tuning_.q = q;
        tuning_.r = r;
        filter_->setNoise(q, r);
    }
    filter_->step({timeS, noiseUsable_ ? inputs[Value] : kNoValue, inputs[Throttle], inputs[Brake]});
}

Reading FilterSensor::output(size_t index) const {
    const double value = index < kEstimateFields.size() ? filter_->estimate().*kEstimateFields[index].member
                                                        : filter_->derivative(int(index - kEstimateFields.size()) + 1);
    return {value, !noiseUsable_ ? Quality::Invalid : std::isnan(value) ? Quality::Missing : Quality::Good};
}

void FilterSensor::retune(Tuning tuning) {
    tuning.latencyS = tuning_.latencyS;
    if (tuning.kind != tuning_.kind || tuning.order != tuning_.order)
        filter_ = makeFilter(tuning, filter_.get());
    else
        filter_->setNoise(tuning.q, tuning.r);
    tuning_ = tuning;
    followsQ_ = fedQ_ && tuning.q;
    followsR_ = fedR_ && tuning.r;
}

SensorSpec readFilterSensor(const SensorContext& context, FilterKind kind) {
    const Section& keys = context.keys;
    QStringList ownKeys{"q", "r", "x0", "p0", "period"};
    if (kind != FilterKind::Classic)
        ownKeys << (kind == FilterKind::Kinematic ? QStringList{"order"} : QStringList{"pedals", "latency"});
    context.allowOnly(ownKeys);

    // The predictive filter's constants are physical, and `speed` can be switched to it while it runs.
    const ChannelId input = context.channel("input");
    const bool isCursor = context.name == "speed";
    const bool ofSpeed = context.scope.units[input].dimension == parseUnit("km/h").dimension;
    const QString unit =
        isCursor || (ofSpeed && kind == FilterKind::Predictive) ? "km/h" : context.channels[input].unit;

    Tuning tuning{kind};
    SensorSpec spec;
    spec.inputs.resize(FilterSensor::InputCount);
    spec.inputs[FilterSensor::Value] = context.input("input", SensorInput::Role::Measured, unit);
    const QString qUnit = kind != FilterKind::Predictive ? squaredUnit(unit)
                          : unit.isEmpty()               ? "1/s^3"
                                                         : squaredUnit(unit) + "/s^3";
    spec.inputs[FilterSensor::Q] = context.noise("q", qUnit, tuning.q);
    spec.inputs[FilterSensor::R] = context.noise("r", squaredUnit(unit), tuning.r);
    if (keys.flag("pedals", isCursor)) {
        spec.inputs[FilterSensor::Throttle] = pedalInput(context, "throttle");
        spec.inputs[FilterSensor::Brake] = pedalInput(context, "brake");
    }
    tuning.order = int(keys.integer("order", 0, kMaxOrder, tuning.order));
    if (keys.has("x0"))
        tuning.x0 = keys.number("x0");
    if (keys.has("p0"))
        tuning.p0 = keys.number("p0");
    tuning.latencyS = keys.quantity("latency", "s", 0);
    context.check([&] { validate(tuning); });

    spec.outputs = filterOutputs(tuning, unit);
    const bool fedQ = spec.inputs[FilterSensor::Q].channel.has_value();
    const bool fedR = spec.inputs[FilterSensor::R].channel.has_value();
    spec.make = [=] { return std::make_unique<FilterSensor>(tuning, fedQ, fedR); };
    return spec;
}

} // namespace dynoaid
