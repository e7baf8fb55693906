#include "hardware/modbus/outputs.h"

#include "core/bench/modbus_frame.h"
#include "hardware/modbus/wording.h"

#include <algorithm>

namespace dynoaid {
namespace {

/// How often a running watchdog is asked whether it still runs.
constexpr double kWatchdogCheckS = 0.1;
/// A refusal of the request itself will not change soon, unless someone mends the device.
constexpr double kRetryRefusedS = 1;
/// Each try of a write that is ignored costs the inputs a timeout. Only outputs that may be on are worth that often.
constexpr double kRetryIgnoredWhileOnS = 0.5;
constexpr double kFirstRetryIgnoredS = 2;
constexpr double kLongestRetryIgnoredS = 600;

bool refusesTheRequestItself(int exception) {
    return exception <= modbus::IllegalValue;
}

} // namespace

ModbusOutputs::ModbusOutputs(const DeviceSetup& setup, DeviceHost& host, ModbusScript& script, DeviceClaims& claims)
    : name_(setup.name), host_(host), supervisor_(dynamic_cast<Supervisor&>(host)), script_(script), claims_(claims),
      blocks_(planBlocks(setup, true)) {
    if (setup.keys->has("watchdog"))
        watchdog_.emplace(setup, script, [this] { planWrites(); });
}

void ModbusOutputs::planPoll(const ModbusScript::Work& planReads, const ModbusLink::Make& probe) {
    script_.setUrgent(mayBeOn_);
    probeAnswered_ = false;
    script_.connect();
    script_.then([this, planReads, probe] {
        const QString holder = claims_.take(script_.link().peer());
        ours_ = holder.isEmpty();
        if (!ours_) {
            withdraw(QObject::tr("its outputs are held by %1").arg(holder));
            return planReads();
        }
        inDoubt_ = inDoubt_ || generation_ != script_.link().generation();
        // Whoever wrote the outputs last, perhaps a program that died, they are made safe before anything else.
        if (!ready_ || inDoubt_ || (mayBeOn_ && !host_.armed())) {
            planUpkeep(probe);
            return planReads();
        }
        planReads();
        script_.then([this] {
            if (host_.armed() || mayBeOn_ || watchdog_)
                planUpkeep({});
        });
    });
}

void ModbusOutputs::planUpkeep(const ModbusLink::Make& probe) {
    if (host_.nowS() < retryAtS_)
        return;
    if (unanswered_ && probe)
        script_.ask(probe, [this](const ModbusAnswer&) { probeAnswered_ = true; });
    const auto plan = [this] {
        unanswered_ = true;
        const bool switchingOff = mayBeOn_ && !host_.armed();
        if (!ready_) {
            planPreparation();
        } else if (watchdog_ && (inDoubt_ || (!switchingOff && host_.nowS() >= checkedS_ + kWatchdogCheckS))) {
            watchdog_->planCheck(host_.armed(), [this](const QString& why) {
                checkedS_ = host_.nowS();
                if (why.isEmpty())
                    return planWrites();
                withdraw(why);
                planPreparation();
            });
        } else {
            planWrites();
        }
        script_.then([this] {
            unanswered_ = inDoubt_ = false;
            ignoredRestS_ = 0;
            generation_ = script_.link().generation();
        });
    };
    script_.attempt(plan, [this](const QString& why, int exception) {
        unanswered_ = false;
        withdraw(why);
        retryAtS_ = refusesTheRequestItself(exception) && !mayBeOn_ ? host_.nowS() + kRetryRefusedS : 0;
    });
}

void ModbusOutputs::planPreparation() {
    if (watchdog_)
        watchdog_->planStart([this] { return feedingFunctions(); });
    else
        planWrites();
    script_.then([this] {
        ready_ = true;
        checkedS_ = fedS_ = host_.nowS();
        supervisor_.forbidArming({});
    });
}

void ModbusOutputs::planClose() {
    if (!ours_)
        return;
    script_.setUrgent(true);
    script_.attempt([this] { watchdog_ ? watchdog_->planEnd() : planWrites(); },
                    [this](const QString& why, int exception) {
                        if (mayBeOn_ || !refusesTheRequestItself(exception))
                            script_.fail(why);
                    });
}

void ModbusOutputs::pollFailed() {
    inDoubt_ = true;
    if (!unanswered_ || !std::exchange(probeAnswered_, false))
        return;
    withdraw(QObject::tr("it answers reads but not writes; try single_writes = true, and check \"watchdog\""));
    ignoredRestS_ = std::clamp(2 * ignoredRestS_, kFirstRetryIgnoredS, kLongestRetryIgnoredS);
    retryAtS_ = host_.nowS() + (mayBeOn_ ? kRetryIgnoredWhileOnS : ignoredRestS_);
}

QString ModbusOutputs::readMetFailure() {
    if (!watchdog_)
        return {};
    // Outputs that cannot be written do not feed it, and the inputs must not wait for their next try.
    retryAtS_ = 0;
    if (ready_)
        withdraw(WagoWatchdog::expiredText());
    return WagoWatchdog::expiredText();
}

void ModbusOutputs::withdraw(const QString& why) {
    ready_ = false;
    supervisor_.forbidArming(name_ + ": " + why);
}

void ModbusOutputs::planWrites() {
    script_.then([this] {
        wroteArmed_ = false;
        planWrite(0, 0);
    });
    script_.then([this] {
        mayBeOn_ = wroteArmed_;
        if (!adaptation_.isEmpty())
            supervisor_.remark(std::exchange(adaptation_, {}));
    });
}

void ModbusOutputs::planWrite(size_t index, int part) {
    if (index == blocks_.size())
        return;
    const auto answered = [this, index, part](int exception) {
        if (exception == 0) {
            supervisor_.outputsWereWritten();
            return part + 1 < blocks_[index].writeParts() ? planWrite(index, part + 1) : planWrite(index + 1, 0);
        }
        if (adaptTo(exception, index))
            return planWrite(index, 0);
        script_.abandon(
            watchdog_ && exception == modbus::DeviceFailure
                ? WagoWatchdog::expiredText()
                : QObject::tr("%1 cannot be written: %2").arg(blocks_[index].names(), exceptionText(exception)),
            exception);
    };
    script_.write([this, index, part] { return makeWrite(index, part); }, answered);
}

QModbusRequest ModbusOutputs::makeWrite(size_t index, int part) {
    // The alternative watchdog resumes by itself, and would let the motor start again after this program has hung.
    if (watchdog_ && host_.armed() && host_.nowS() > fedS_ + watchdog_->timeS())
        withdraw(WagoWatchdog::expiredText());
    fedS_ = host_.nowS();
    // The parts of one value must be of the same instant.
    if (part == 0) {
        const auto outputs = host_.outputs();
        values_.assign(outputs.begin(), outputs.end());
        wroteArmed_ = wroteArmed_ || host_.armed();
        mayBeOn_ = mayBeOn_ || wroteArmed_;
    }
    return blocks_[index].writeRequest(values_, part);
}

bool ModbusOutputs::adaptTo(int exception, size_t index) {
    const ModbusBlock block = blocks_[index];
    if (exception == modbus::IllegalFunction && !block.singleWrites) {
        replaceBlock(blocks_, index, block.inSingleWrites());
        adaptation_ = QObject::tr(
            "It refuses to write several registers or coils at once, so each is written alone, with function 6 or 5.");
        // A watchdog that runs already is not fed by these.
        if (watchdog_ && ready_)
            withdraw(QObject::tr("it has begun to refuse function %1").arg(block.writeFunction()));
        return true;
    }
    if (!block.mayBeTooLong(exception))
        return false;
    replaceBlock(blocks_, index, block.halves());
    adaptation_ = QObject::tr("It refuses long writes, so its outputs are written in shorter ones.");
    return true;
}

/// The writes of the outputs alone, so that another program that reads cannot keep the watchdog alive.
int ModbusOutputs::feedingFunctions() const {
    int functions = 0;
    for (const ModbusBlock& block : blocks_)
        functions |= 1 << (block.writeFunction() - 1);
    return functions;
}

} // namespace dynoaid
