#include "core/can/dbc_unit.h"

#include "core/base/error.h"
#include "core/base/unit.h"

#include <QHash>
#include <QRegularExpression>
#include <QStringList>

namespace dynoaid {
namespace {

QHash<QString, QString> makeUnitSpellings() {
    QHash<QString, QString> spellings;
    for (const auto& [unit, others] :
         {std::pair{"km/h", "km/h kmh kph kmph km/hr km/std km/hour kilometerperhour kilometersperhour"},
          {"mph", "mph mi/h miles/h mile/h milesperhour mileperhour"},
          {"m/s", "m/s m/sec mps meterpersecond meterpersecon"},
          {"m/s^2", "m/s2 m/s/s m/sec2 meterperseconsquar"},
          {"%", "% pct percent prozent perc"},
          {"V", "v volt volts vdc"},
          {"A", "a amp amps amper ampere amperes adc"},
          {"kW", "kw kilowatt"},
          {"kWh", "kwh kilowatthour"},
          {"Nm", "nm newtometer newtonmeter"},
          {"bar", "bar"},
          {"kPa", "kpa"},
          {"km", "km kilometer"},
          {"rpm", "rpm 1/min u/min r/min min-1 minutinver"},
          {"deg", "deg degree degrees"},
          {"degC", "degc °c celsius degrecelsi"},
          {"l", "litre liter"}})
        for (const QString& other : QString(others).split(' '))
            spellings[other] = unit;
    return spellings;
}

} // namespace

std::optional<QString> understoodUnit(const QString& dbcUnit) {
    static const QHash<QString, QString> spellings = makeUnitSpellings();
    static const QRegularExpression trimmings(R"(^unit_|[\s_\[\]])");
    const QString plain = dbcUnit.toLower().remove(trimmings);
    if (spellings.contains(plain))
        return spellings[plain];
    // In a car, "g" is as likely an acceleration as a mass.
    if (plain.isEmpty() || plain == "g" || plain == "1")
        return {};
    try {
        parseUnit(dbcUnit);
        return dbcUnit.trimmed();
    } catch (const InputError&) {
        return {};
    }
}

} // namespace dynoaid
