#include "core/procedure/range_needs.h"

#include "core/base/error.h"
#include "core/signal/drive_point.h"

#include <QObject>

namespace dynoaid {

bool needsBattery(const Profile& profile) {
    return std::ranges::any_of(profile.steps, [](const Step& step) {
        return step.terms.until == Until::BreakOff || step.terms.until == Until::Battery;
    });
}

void refuseWithoutBattery(const TestPlan& plan, std::span<const Channel> channels, const QString& bench) {
    if (needsBattery(plan.profile) && !hasBatteryChannels(channels))
        throw InputError(
            bench,
            QObject::tr(
                "a range test needs the battery; add the channels battery_current, in A, and battery_voltage, in V"));
    for (const Step& step : plan.profile.steps)
        if (step.terms.until == Until::Battery && !(step.terms.batteryWh > 0))
            throw InputError(
                plan.profile.name,
                QObject::tr(
                    "its constant speed is planned from the battery; choose a vehicle whose file has battery_kwh"));
}

void refuseSilentBattery(std::span<const Channel> channels, std::span<const Sample> samples) {
    for (const QString name : {"battery_current", "battery_voltage"})
        if (const auto id = findChannel(channels, name);
            !id || !samples[*id].good() || (name == u"battery_voltage" && samples[*id].value == 0))
            throw InputError(
                QObject::tr(
                    "A range test cannot start while %1 has no value. The Bench screen shows why there is none.")
                    .arg(name));
}

} // namespace dynoaid
