#include "core/sim/coupler.h"

#include "core/bench/modbus_frame.h"
#include "core/bench/wago.h"

namespace dynoaid {
namespace {

enum CouplerFunction : char { ReadHolding = 3, ReadInput = 4, WriteOne = 6, WriteSeveral = 16 };
constexpr int kCouplerMostWords = 125;

} // namespace

void Coupler::advanceTo(double nowS) {
    if (watchdog_ == wago::Running && nowS - watchdogFedS_ > watchdogTenths_ * wago::kWatchdogStepS) {
        watchdog_ = wago::Expired;
        outputs_.fill(0);
    }
}

QByteArray Coupler::answer(const QByteArray& request, double nowS) {
    advanceTo(nowS);
    const char function = request.front();
    if (function != ReadHolding && function != ReadInput && function != WriteOne && function != WriteSeveral)
        return modbus::refusalOf(request, modbus::IllegalFunction);
    if (request.size() < 5)
        return modbus::refusalOf(request, modbus::IllegalValue);
    const int address = modbus::wordAt(request, 1);
    const int count = function == WriteOne ? 1 : modbus::wordAt(request, 3);
    if (count < 1 || count > kCouplerMostWords || request.size() != (function == WriteSeveral ? 6 + 2 * count : 5))
        return modbus::refusalOf(request, modbus::IllegalValue);
    if (watchdog_ == wago::Expired && watchdogKind_ == wago::Alternative) {
        watchdog_ = wago::Running;
        watchdogFedS_ = nowS;
    }
    if (watchdog_ == wago::Expired && address < wago::kWatchdogTime)
        return modbus::refusalOf(request, modbus::DeviceFailure);
    if (watchdogFunctions_ & (1 << (function - 1)))
        watchdogFedS_ = nowS;

    if (function == ReadHolding || function == ReadInput)
        return readWords(request, address, count);
    for (int i = 0; i < count; ++i)
        if (!writeWord(address + i, modbus::wordAt(request, function == WriteOne ? 3 : 6 + 2 * i), nowS))
            return modbus::refusalOf(request, modbus::IllegalAddress);
    return request.left(5);
}

QByteArray Coupler::readWords(const QByteArray& request, int address, int count) const {
    const std::vector<qint16> inputs = address < wago::kOutputsReadBack ? readInputs_() : std::vector<qint16>();
    QByteArray reply = request.left(1) + static_cast<char>(2 * count);
    for (int i = 0; i < count; ++i) {
        const auto word = readWord(address + i, inputs);
        if (!word)
            return modbus::refusalOf(request, modbus::IllegalAddress);
        reply.append(static_cast<char>(*word >> 8)).append(static_cast<char>(*word));
    }
    return reply;
}

std::optional<quint16> Coupler::readWord(int address, const std::vector<qint16>& inputs) const {
    if (address < static_cast<int>(kWords))
        return address < std::ssize(inputs) ? inputs[address] : 0;
    if (const size_t word = address - wago::kOutputsReadBack; word < kWords)
        return outputs_.at(word);
    if (address == wago::kWatchdogTime)
        return watchdogTenths_;
    if (address == wago::kWatchdogState)
        return watchdog_;
    if (address == wago::kWatchdogKind)
        return watchdogKind_;
    return {};
}

bool Coupler::writeWord(int address, quint16 value, double nowS) {
    switch (address) {
    case wago::kWatchdogTime:
        if (watchdog_ == wago::Running)
            return false;
        watchdogTenths_ = value;
        return true;
    case wago::kWatchdogFunctions:
        watchdogFunctions_ = value;
        return true;
    case wago::kWatchdogTrigger:
        if (value != 0 && value != watchdogTrigger_ && watchdog_ == wago::Off && watchdogTenths_ > 0) {
            watchdog_ = wago::Running;
            watchdogFedS_ = nowS;
        }
        watchdogTrigger_ = value;
        return true;
    case wago::kWatchdogStop:
        if (value == wago::kStopWord)
            watchdog_ = wago::Off;
        return true;
    case wago::kWatchdogKind:
        if (value > wago::Alternative)
            return false;
        watchdogKind_ = value;
        return true;
    default:
        if (address >= static_cast<int>(kWords))
            return false;
        outputs_.at(address) = value;
        return true;
    }
}

} // namespace dynoaid
