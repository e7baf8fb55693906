#include "core/bus/virtual_sensor.h"

#include "core/bus/filter_sensor.h"
#include "core/bus/suggest.h"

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

void SensorContext::allowOnly(const QStringList& ownKeys) const {
    keys.allowOnly(QStringList{"filter", "input", "output", "period", "unit", "initial"} + ownKeys);
}

SensorSpec readSensor(const SensorContext& context) {
    const QStringList kinds{"classic", "kinematic", "predictive"};
    const QString& kind = kinds[context.keys.choice("filter", kinds)];
    SensorSpec spec = readFilterSensor(context, filterKindNamed(kind).value());
    spec.periodS = context.keys.seconds("period", 0);
    if (context.keys.has("period") && spec.periodS < kShortestSensorPeriodS)
        throw context.keys.error("period", QObject::tr("\"period\" must be at least 1 ms."));
    return spec;
}

} // namespace dynoaid
