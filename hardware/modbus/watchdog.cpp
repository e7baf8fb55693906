#include "hardware/modbus/watchdog.h"

#include "core/base/log.h"
#include "core/base/settings.h"
#include "core/bench/modbus_frame.h"
#include "core/bench/wago.h"
#include "hardware/modbus/wording.h"

#include <cmath>

namespace dynoaid {
namespace {

int watchdogStepsOf(const DeviceSetup& setup) {
    const double steps = setup.keys->seconds("watchdog", {}) / wago::kWatchdogStepS;
    if (steps < 0.99 || steps > 0xFFFF || std::abs(steps - std::round(steps)) > 1e-6)
        setup.keys->refuse("watchdog", QObject::tr("it counts in steps of 100 ms; try \"200 ms\""));
    if (steps * wago::kWatchdogStepS < 2 * setup.pollS - 1e-9)
        setup.keys->refuse("watchdog",
                           QObject::tr("it would expire between two polls; make it at least twice \"poll\""));
    if (setup.outputs.empty())
        setup.keys->refuse("watchdog", QObject::tr("it guards outputs, and this device has none; remove the key"));
    return static_cast<int>(std::lround(steps));
}

/// After an expiry, a coupler may refuse even to tell its state.
bool showsExpiry(std::optional<int> state, int exception) {
    return state == wago::Expired || exception == modbus::DeviceFailure;
}

QString noWatchdogText(int exception) {
    return QObject::tr("its watchdog cannot be used: %1; is it a WAGO 750?").arg(exceptionText(exception));
}

Setting noteOn(const QString& coupler) {
    return setting::kWatchdogsFound / settingNameFor(coupler);
}

} // namespace

WagoWatchdog::WagoWatchdog(const DeviceSetup& setup, ModbusScript& script, ModbusScript::Work planSafeValues)
    : script_(script),
      planSafeValues_(std::move(planSafeValues)), ours_{watchdogStepsOf(setup),
                                                        setup.keys->choice("watchdog_kind", {"standard", "alternative"},
                                                                           wago::Standard)} {}

double WagoWatchdog::timeS() const {
    return ours_.steps.value_or(0) * wago::kWatchdogStepS;
}

QString WagoWatchdog::expiredText() {
    return QObject::tr("its watchdog has expired");
}

void WagoWatchdog::planStart(std::function<int()> feeding) {
    planStop();
    script_.then([this, feeding = std::move(feeding)] { planWord(wago::kWatchdogFunctions, feeding()); });
    planReadKept([this] {
        rememberFound();
        planWriteKept(ours_);
    });
    // Only a value other than the last one starts it, and an earlier program may have left any: hence two.
    planWord(wago::kWatchdogTrigger, 1);
    planWord(wago::kWatchdogTrigger, 2);
    script_.readWord(wago::kWatchdogState, [this](std::optional<int> state, int exception) {
        if (state != wago::Running)
            return script_.abandon(QObject::tr("its watchdog does not start; is it a WAGO 750?"), exception);
        qCInfo(logOutputs).noquote() << "The watchdog of" << script_.link().peer() << "runs";
    });
}

void WagoWatchdog::planCheck(bool alsoItsTime, const std::function<void(const QString&)>& checked) {
    script_.readWord(wago::kWatchdogState, [this, alsoItsTime, checked](std::optional<int> state, int exception) {
        if (showsExpiry(state, exception))
            return checked(expiredText());
        if (!state)
            return checked(QObject::tr("its watchdog cannot be checked: %1").arg(exceptionText(exception)));
        if (state != wago::Running)
            return checked(QObject::tr("its watchdog was stopped, by another program or a power cut"));
        if (!alsoItsTime)
            return checked({});
        script_.readWord(wago::kWatchdogTime, [this, checked](std::optional<int> steps, int) {
            checked(steps && steps != ours_.steps ? QObject::tr("another program has changed its watchdog")
                                                  : QString());
        });
    });
}

void WagoWatchdog::planEnd() {
    if (!found_)
        return planSafeValues_();
    planStop();
    planReadKept([this, found = *found_] { planWriteKept(found); });
    script_.then([this] { noteOn(script_.link().peer()).remove(); });
}

void WagoWatchdog::planStop() {
    // Stopping a running watchdog with the motor on, and then losing the link, would leave nothing to stop the motor.
    // So unless it has expired, which may refuse writes, the outputs are made safe first.
    script_.readWord(wago::kWatchdogState, [this](std::optional<int> state, int exception) {
        const bool expired = showsExpiry(state, exception);
        if (!expired)
            planSafeValues_();
        if (!expired && !state)
            return script_.then([this, exception] { script_.abandon(noWatchdogText(exception), exception); });
        planWord(wago::kWatchdogStop, wago::kStopWord);
        if (expired)
            planSafeValues_();
    });
}

void WagoWatchdog::planWord(int address, int value) {
    script_.write([=] { return QModbusRequest(QModbusPdu::WriteSingleRegister, quint16(address), quint16(value)); },
                  [this](int exception) {
                      if (exception != 0)
                          script_.abandon(noWatchdogText(exception), exception);
                  });
}

void WagoWatchdog::planReadKept(ModbusScript::Work then) {
    for (const auto& [address, kept] :
         {std::pair{wago::kWatchdogTime, &now_.steps}, {wago::kWatchdogKind, &now_.kind}}) {
        script_.readWord(address, [this, kept = kept](std::optional<int> value, int exception) {
            *kept = value;
            if (exception > modbus::IllegalValue)
                script_.abandon(noWatchdogText(exception), exception);
        });
    }
    script_.then(std::move(then));
}

/// Writes only what differs, since these go to memory that wears out.
void WagoWatchdog::planWriteKept(const Kept& wanted) {
    std::optional<int> kind = now_.kind;
    if (wanted.steps && wanted.steps != now_.steps) {
        // The alternative kind may start by itself, which would lock the time.
        if (kind == wago::Alternative) {
            kind = wago::Standard;
            planWord(wago::kWatchdogKind, wago::Standard);
        }
        planWord(wago::kWatchdogTime, *wanted.steps);
    }
    if (wanted.kind && wanted.kind != kind)
        planWord(wago::kWatchdogKind, *wanted.kind);
}

/// A program that is killed cannot put them back, so it leaves a note for the next: what it found, and what it set.
void WagoWatchdog::rememberFound() {
    if (found_)
        return;
    const Setting note = noteOn(script_.link().peer());
    const QVariantList noted = note.value().toList();
    const auto notedAt = [&](int index) {
        return noted[index].toInt() < 0 ? std::nullopt : std::optional(noted[index].toInt());
    };
    const Kept found = noted.size() == 4 && Kept{notedAt(2), notedAt(3)} == now_ ? Kept{notedAt(0), notedAt(1)} : now_;
    found_ = found;
    if (found != ours_)
        note.set(QVariantList{found.steps.value_or(-1), found.kind.value_or(-1), ours_.steps.value_or(-1),
                              ours_.kind.value_or(-1)});
}

} // namespace dynoaid
