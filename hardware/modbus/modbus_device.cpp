#include "hardware/modbus/modbus_device.h"

#include "core/bench/wago.h"

#include <cmath>

namespace dynoaid {
namespace {

/// The watchdog is fed by the writes of the outputs alone, so that another program that reads cannot keep it alive.
constexpr int kFunctionsThatFeed =
    1 << (QModbusPdu::WriteMultipleCoils - 1) | 1 << (QModbusPdu::WriteMultipleRegisters - 1);
constexpr int kWriteEchoBytes = 4;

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

} // namespace

ModbusDevice::ModbusDevice(const DeviceSetup& setup, DeviceHost& host, QString address,
                           std::shared_ptr<ModbusLink> link)
    : host_(host), address_(std::move(address)), link_(std::move(link)),
      unit_(static_cast<int>(setup.keys->integer("unit_id", 0, 255, 1))), reads_(planBlocks(setup.inputs, false)),
      writes_(planBlocks(setup.outputs, true)), readings_(setup.inputs.size()) {
    if (setup.keys->has("watchdog"))
        watchdogSteps_ = watchdogStepsOf(setup);
    else if (!writes_.empty())
        warning_ =
            QObject::tr("%1 has outputs but no watchdog: if this program dies, they stay as they are").arg(setup.name);
}

void ModbusDevice::poll() {
    steps_.clear();
    if (preparedGeneration_ != link_->generation())
        planConnection();
    // Switching off goes before the reads, which might fail.
    const bool switchingOff = mayBeOn_ && !host_.armed();
    if (switchingOff)
        planWrites();
    planReads();
    if (!switchingOff && (host_.armed() || watchdogSteps_ > 0))
        planWrites();
    next();
}

void ModbusDevice::close() {
    steps_.clear();
    // An expired watchdog would refuse the writes. A running one is stopped only once they are confirmed.
    if (watchdogSteps_ > 0 && preparedGeneration_ != link_->generation())
        planWord(wago::kWatchdogStop, wago::kStopWord);
    planWrites();
    if (watchdogSteps_ > 0)
        planWord(wago::kWatchdogStop, wago::kStopWord);
    next();
}

void ModbusDevice::planConnection() {
    // Whoever wrote the outputs last, perhaps a program that died, they are made safe before anything else.
    if (watchdogSteps_ > 0)
        planWatchdogStart();
    else
        planWrites();
    steps_.push_back({.work = [this] { preparedGeneration_ = link_->generation(); }});
}

void ModbusDevice::planWatchdogStart() {
    const auto readState = [] { return ModbusBlock{ModbusTable::Holding, wago::kWatchdogState, 1}.readRequest(); };
    // Stopping a running watchdog with the motor on, and then losing the link again, would leave nothing to stop the
    // motor. So unless it has expired, which refuses writes, the outputs are made safe first.
    steps_.push_back({readState, [this](const ModbusAnswer& answer) {
                          if (answer.data.size() != 3)
                              return QObject::tr("the reply has the wrong length");
                          if (answer.data.back() != 2) {
                              auto rest = std::exchange(steps_, {});
                              planWrites();
                              steps_.insert(steps_.end(), rest.begin(), rest.end());
                          }
                          return QString();
                      }});
    planWord(wago::kWatchdogStop, wago::kStopWord);
    planWord(wago::kWatchdogKind, 0);
    planWrites();
    planWord(wago::kWatchdogTime, watchdogSteps_);
    planWord(wago::kWatchdogFunctions, kFunctionsThatFeed);
    // Only a value other than the last one starts it, and an earlier program may have left any: hence two.
    planWord(wago::kWatchdogTrigger, 1);
    planWord(wago::kWatchdogTrigger, 2);
    steps_.push_back({readState, [](const ModbusAnswer& answer) {
                          return answer.data == QByteArray("\2\0\1", 3)
                                     ? QString()
                                     : QObject::tr("its watchdog does not start; is it a WAGO 750?");
                      }});
}

void ModbusDevice::planReads() {
    if (reads_.empty())
        return;
    for (const ModbusBlock& block : reads_) {
        steps_.push_back({[&block] { return block.readRequest(); },
                          [this, &block](const ModbusAnswer& answer) {
                              if (&block == &reads_.front())
                                  readAtS_ = answer.timeS;
                              return block.decode(answer.data, readings_)
                                         ? QString()
                                         : QObject::tr("the reply has the wrong length");
                          }});
    }
    steps_.push_back({.work = [this] { host_.deliver(readAtS_, readings_); }});
}

void ModbusDevice::planWrites() {
    // Values are fetched as each request goes out, so that none that is out of date waits in a queue.
    steps_.push_back({.work = [this] { wroteArmed_ = false; }});
    for (const ModbusBlock& block : writes_) {
        planWriteOf([this, &block] {
            const auto outputs = host_.outputs();
            wroteArmed_ |= host_.armed();
            mayBeOn_ |= wroteArmed_;
            return block.writeRequest(outputs);
        });
    }
    steps_.push_back({.work = [this] { mayBeOn_ = wroteArmed_; }});
}

void ModbusDevice::planWord(int address, int value) {
    planWriteOf([=] { return QModbusRequest(QModbusPdu::WriteSingleRegister, quint16(address), quint16(value)); });
}

void ModbusDevice::planWriteOf(std::function<QModbusRequest()> request) {
    steps_.push_back({std::move(request), [this](const ModbusAnswer& answer) {
                          return answer.data == echo_ ? QString() : QObject::tr("a write was not confirmed");
                      }});
}

void ModbusDevice::next() {
    while (!steps_.empty() && steps_.front().work) {
        steps_.front().work();
        steps_.pop_front();
    }
    if (steps_.empty())
        return host_.done();
    const QModbusRequest request = steps_.front().request();
    echo_ = request.data().left(kWriteEchoBytes);
    auto check = std::move(steps_.front().check);
    steps_.pop_front();
    link_->request(unit_, request, [this, check = std::move(check)](const ModbusAnswer& answer) {
        if (!answer.fault.isEmpty())
            return host_.fail(answer.fault);
        if (const QString fault = check(answer); !fault.isEmpty()) {
            link_->reset(fault);
            return host_.fail(fault);
        }
        next();
    });
}

} // namespace dynoaid
