#include "hardware/modbus/modbus_device.h"

#include "core/bench/modbus_frame.h"
#include "hardware/modbus/wording.h"

#include <algorithm>

namespace dynoaid {
namespace {

/// A reply that takes longer could be stamped a tenth of a second wrong.
constexpr double kDefaultReplyTimeoutS = 0.2;
constexpr double kLongestWaitS = 10;

ModbusUnit unitOf(const DeviceSetup& setup, Supervisor& supervisor) {
    const Keys& keys = *setup.keys;
    ModbusUnit unit{.id = static_cast<int>(keys.integer("unit_id", 0, 255, 1)),
                    .timeoutS = keys.seconds("timeout", kDefaultReplyTimeoutS),
                    .pauseS = keys.seconds("pause", 0),
                    .traffic = std::make_shared<ModbusTraffic>(setup.name)};
    if (unit.timeoutS < 0.01 || unit.timeoutS > kLongestWaitS)
        keys.refuse("timeout", QObject::tr("it must be from 10 ms to 10 s"));
    if (unit.pauseS > kLongestWaitS)
        keys.refuse("pause", QObject::tr("it may be at most 10 s"));
    supervisor.showTraffic(unit.traffic);
    return unit;
}

} // namespace

ModbusDevice::ModbusDevice(const DeviceSetup& setup, DeviceHost& host, QString address,
                           std::shared_ptr<ModbusLink> link, std::shared_ptr<DeviceClaims> claims)
    : host_(host), supervisor_(dynamic_cast<Supervisor&>(host)), address_(std::move(address)),
      claims_(std::move(claims)),
      script_(std::move(link), unitOf(setup, supervisor_), [this](const QString& fault) { onEnded(fault); }),
      reads_(planBlocks(setup, false)), readings_(setup.inputs.size()) {
    const bool guarded = setup.keys->has("watchdog");
    if (!guarded && setup.keys->has("watchdog_kind"))
        setup.keys->refuse("watchdog_kind", QObject::tr("there is no watchdog; add watchdog = \"200 ms\""));
    if (guarded || !setup.outputs.empty())
        outputs_.emplace(setup, host, script_, *claims_);
    if (outputs_ && !guarded)
        warning_ =
            QObject::tr("%1 has outputs but no watchdog: if this program dies, they stay as they are").arg(setup.name);
}

void ModbusDevice::poll() {
    // A serial port has one user. A second would snatch it whenever the first opens it anew after a fault.
    if (ModbusLink& link = script_.link(); link.serial() && !link.connected())
        if (const QString holder = claims_->take(link.peer()); !holder.isEmpty())
            return host_.fail(QObject::tr("the port is held by %1").arg(holder));
    if (!outputs_)
        planRead(0);
    else if (reads_.empty())
        outputs_->planPoll([] {}, {});
    else
        outputs_->planPoll([this] { planRead(0); }, [this] { return reads_.front().readRequest(); });
    script_.run();
}

void ModbusDevice::close() {
    if (outputs_)
        outputs_->planClose();
    script_.run();
}

void ModbusDevice::planRead(size_t index) {
    if (index < reads_.size())
        script_.ask([this, index] { return reads_[index].readRequest(); },
                    [this, index](const ModbusAnswer& answer) { onRead(index, answer); });
}

void ModbusDevice::onRead(size_t index, const ModbusAnswer& answer) {
    const ModbusBlock& block = reads_[index];
    if (block.mayBeTooLong(answer.exception)) {
        replaceBlock(reads_, index, block.halves());
        readsWereSplit_ = true;
        return planRead(index);
    }
    if (answer.exception != 0)
        return script_.fail(refusalText(block, answer.exception));
    if (!block.decode(answer.data, readings_))
        return script_.failAsMalformed(QObject::tr(
            "the reply has the wrong length; if the device gives few registers a request, set \"most_registers\""));
    // One time stands for the whole poll, and the tacho's matters most.
    if (index == 0 || std::ranges::any_of(block.fields, &ModbusField::analogueTacho))
        readAtS_ = answer.timeS;
    if (index + 1 < reads_.size())
        return planRead(index + 1);
    if (std::exchange(readsWereSplit_, false))
        supervisor_.remark(
            QObject::tr("It refuses long reads, so its inputs are read in %1 requests.").arg(reads_.size()));
    host_.deliver(readAtS_, readings_);
}

QString ModbusDevice::refusalText(const ModbusBlock& block, int exception) {
    if (exception <= modbus::IllegalValue)
        return QObject::tr("%1 cannot be read: %2").arg(block.names(), exceptionText(exception));
    if (exception != modbus::DeviceFailure)
        return exceptionText(exception);
    if (QString expired = outputs_ ? outputs_->readMetFailure() : QString(); !expired.isEmpty())
        return expired;
    return QObject::tr("%1. On a WAGO 750 that is an expired watchdog. To clear it, run a bench with outputs and "
                       "watchdog = \"200 ms\", write 0xAA55 to register 0x1008, or switch the coupler off and on")
        .arg(exceptionText(exception));
}

void ModbusDevice::onEnded(const QString& fault) {
    if (fault.isEmpty()) {
        if (script_.link().wasDeafAtFirst())
            supervisor_.remark(
                QObject::tr("It ignored the first requests, so its connection was kept until it answered."));
        return host_.done();
    }
    if (outputs_)
        outputs_->pollFailed();
    host_.fail(fault);
}

} // namespace dynoaid
