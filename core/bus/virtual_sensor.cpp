#include "core/bus/virtual_sensor.h"

#include "core/base/key_error.h"
#include "core/base/suggest.h"
#include "core/bus/estimator_sensor.h"
#include "core/bus/filter_sensor.h"

#include <QObject>

namespace dynoaid {
namespace {

constexpr double kShortestSensorPeriodS = 0.001;

} // namespace

ChannelId SensorContext::channel(const QString& key) const {
    const QString named = keys.text(key);
    return keys.located(key, [&] { return scope.idOf(named); });
}

SensorInput SensorContext::input(const QString& key, SensorInput::Role role, const QString& unit) const {
    const ChannelId id = channel(key);
    const Unit wanted = parseUnit(unit);
    if (scope.units[id].dimension != wanted.dimension)
        throw keys.error(key, QObject::tr("%1 needs a channel with a unit like %2, but %3 is %4.")
                                  .arg(inQuotes(key), inQuotes(unit), inQuotes(channels[id].name),
                                       describe(scope.units[id].dimension)));
    return {id, role, scope.units[id].factor / wanted.factor};
}

SensorInput SensorContext::noise(const QString& key, const QString& unit, std::optional<double>& number) const {
    if (keys.values.value(key).typeId() == QMetaType::QString)
        return input(key, SensorInput::Role::Hint, channels[channel(key)].unit.isEmpty() ? QString() : unit);
    if (keys.has(key))
        number = keys.number(key);
    return {};
}

void SensorContext::check(const std::function<void()>& validate) const {
    try {
        validate();
    } catch (const KeyError& error) {
        throw keys.error(error.key(), error.message());
    }
}

void SensorContext::allowOnly(const QStringList& ownKeys) const {
    keys.allowOnly(QStringList{"filter", "input", "output", "unit", "initial"} + ownKeys);
}

SensorSpec readSensor(const SensorContext& context) {
    const QStringList kinds = QStringList{"classic", "kinematic", "predictive"} + estimatorNames();
    const QString& kind = kinds[context.keys.choice("filter", kinds)];
    if (const std::optional<EstimatorKind> estimator = estimatorKindNamed(kind))
        return readEstimatorSensor(context, *estimator);
    SensorSpec spec = readFilterSensor(context, filterKindNamed(kind).value());
    spec.periodS = context.keys.seconds("period", 0);
    if (context.keys.has("period") && spec.periodS < kShortestSensorPeriodS)
        throw context.keys.error("period", QObject::tr("\"period\" must be at least 1 ms."));
    return spec;
}

} // namespace dynoaid
