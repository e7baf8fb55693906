#include "hardware/modbus/script.h"

#include "core/bench/modbus_frame.h"

#include <algorithm>
#include <iterator>

namespace dynoaid {
namespace {

/// A write is confirmed with its address, and its value or count.
constexpr int kConfirmationBytes = 4;

} // namespace

ModbusScript::ModbusScript(std::shared_ptr<ModbusLink> link, ModbusUnit unit, std::function<void(const QString&)> ended)
    : link_(std::move(link)), unit_(std::move(unit)), ended_(std::move(ended)) {}

void ModbusScript::then(Work work) {
    planned_.push_back({.work = std::move(work)});
}

void ModbusScript::connect() {
    if (!link_->connected())
        ask({}, [](const ModbusAnswer&) {});
}

void ModbusScript::ask(ModbusLink::Make make, ModbusLink::Then answered) {
    planned_.push_back({.make = std::move(make), .answered = std::move(answered)});
}

void ModbusScript::write(const ModbusLink::Make& make, std::function<void(int)> answered) {
    const auto makeAndNote = [this, make] {
        QModbusRequest request = make();
        confirmation_ = request.data().left(kConfirmationBytes);
        return request;
    };
    ask(makeAndNote, [this, answered = std::move(answered)](const ModbusAnswer& answer) {
        if (answer.exception == 0 && answer.data != confirmation_)
            return failAsMalformed(QObject::tr("a write was not confirmed"));
        answered(answer.exception);
    });
}

void ModbusScript::readWord(int address, std::function<void(std::optional<int>, int)> answered) {
    const auto make = [address] {
        return QModbusRequest(QModbusPdu::ReadHoldingRegisters, quint16(address), quint16(1));
    };
    ask(make, [this, answered = std::move(answered)](const ModbusAnswer& answer) {
        if (answer.exception != 0)
            return answered({}, answer.exception);
        if (answer.data.size() != 3)
            return failAsMalformed(QObject::tr("the reply has the wrong length"));
        answered(modbus::wordAt(answer.data, 1), 0);
    });
}

void ModbusScript::attempt(Work plan, Abandoned abandoned) {
    then(std::move(plan));
    planned_.push_back({.abandoned = std::move(abandoned)});
}

void ModbusScript::abandon(const QString& why, int exception) {
    planned_.clear();
    const auto end = std::ranges::find_if(steps_, [](const Step& step) { return step.abandoned != nullptr; });
    if (end == steps_.end())
        return fail(why);
    const Abandoned abandoned = end->abandoned;
    steps_.erase(steps_.begin(), end + 1);
    abandoned(why, exception);
}

void ModbusScript::failAsMalformed(const QString& fault) {
    link_->distrust(unit_, fault);
    fail(fault);
}

void ModbusScript::run() {
    while (true) {
        steps_.insert(steps_.begin(), std::make_move_iterator(planned_.begin()),
                      std::make_move_iterator(planned_.end()));
        planned_.clear();
        if (steps_.empty() || !fault_.isEmpty())
            break;
        Step step = std::move(steps_.front());
        steps_.pop_front();
        if (step.answered) {
            return link_->request(unit_, std::move(step.make),
                                  [this, answered = std::move(step.answered)](const ModbusAnswer& answer) {
                                      answer.fault.isEmpty() ? answered(answer) : fail(answer.fault);
                                      run();
                                  });
        }
        if (step.work)
            step.work();
    }
    steps_.clear();
    ended_(std::exchange(fault_, {}));
}

} // namespace dynoaid
