#include "core/cell/arming.h"

#include "core/base/log.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {

Arming::Arming(const Bench& bench, Bus& bus, Changed changed)
    : bench_(bench), bus_(bus), changed_(std::move(changed)), devices_(bench.devices.size()) {}

void Arming::arm() {
    if (const QString why = whyNotArm(); !why.isEmpty())
        throw InputError(QObject::tr("The outputs cannot be armed: %1.").arg(why));
    setArmed(true, {});
}

void Arming::disarm(const QString& why) {
    setArmed(false, why);
}

void Arming::setArmed(bool armed, const QString& why) {
    const bool changes = armed != armed_;
    armed_ = armed;
    pending_ = false;
    disarmedBecause_ = changes ? why : QString();
    bus_.setArmed(armed);
    if (!changes)
        return;
    qCInfo(logOutputs).noquote() << (armed ? "Armed" : "Disarmed") << why;
    changed_(armed, why);
}

void Arming::forbid(size_t device, const QString& why) {
    devices_.at(device).forbiddenBecause = why;
    guard(inRun_);
}

void Arming::guard(bool runIsOpen) {
    // However a run ends, the outputs go off with it.
    if (inRun_ && !runIsOpen) {
        inRun_ = false;
        disarm({});
    }
    // A ban may be lifted hours later, when nobody expects the motor to start.
    if (pending_ && !whyForbidden().isEmpty())
        pending_ = false;
    if (!armed_ && !pending_)
        return;
    if (const QString why = whyNotArm(); armed_ && !why.isEmpty())
        disarm(why);
    else if (pending_ && why.isEmpty())
        arm();
}

QString Arming::whyForbidden() const {
    for (const DeviceState& device : devices_)
        if (!device.forbiddenBecause.isEmpty())
            return device.forbiddenBecause;
    return {};
}

QString Arming::whyNotArm() const {
    if (std::ranges::all_of(bench_.devices, [](const DeviceSpec& device) { return device.outputs.empty(); }))
        return QObject::tr("the bench has no outputs");
    if (QString why = whyForbidden(); !why.isEmpty())
        return why;
    for (size_t device = 0; device < devices_.size(); ++device)
        if (!devices_[device].answering && !bench_.devices[device].outputs.empty())
            return QObject::tr("%1 does not answer").arg(bench_.devices[device].name);
    if (const auto output = bus_.starvedOutput())
        return QObject::tr("an input of %1 has no good value").arg(bench_.channels[*output].name);
    return {};
}

QStringList Arming::warnings() const {
    QStringList warnings;
    if (!disarmedBecause_.isEmpty())
        warnings << QObject::tr("The outputs were disarmed: %1").arg(disarmedBecause_);
    if (const QString why = whyForbidden(); !why.isEmpty() && why != disarmedBecause_)
        warnings << QObject::tr("The outputs cannot be armed: %1.").arg(why);
    return warnings;
}

} // namespace dynoaid
