// The Modbus side of the simulated dyno: the register map and the watchdog of a WAGO 750 coupler.
#pragma once

#include "core/bench/wago.h"

#include <QByteArray>

#include <array>
#include <functional>
#include <optional>
#include <vector>

namespace dynoaid {

class Coupler {
public:
    static constexpr size_t kWords = 16;

    /// `readInputs` gives the input words from address 0 on. It is called once for each request that reads them.
    explicit Coupler(std::function<std::vector<qint16>()> readInputs) : readInputs_(std::move(readInputs)) {}

    /// The reply to a request, both without their framing.
    QByteArray answer(const QByteArray& request, double nowS);
    /// Lets the watchdog expire, which zeroes the outputs.
    void advanceTo(double nowS);
    /// As another program might.
    void stopWatchdog() { watchdog_ = wago::Off; }
    qint16 output(size_t word) const { return static_cast<qint16>(outputs_.at(word)); }

private:
    QByteArray readWords(const QByteArray& request, int address, int count) const;
    std::optional<quint16> readWord(int address, const std::vector<qint16>& inputs) const;
    bool writeWord(int address, quint16 value, double nowS);

    std::function<std::vector<qint16>()> readInputs_;
    std::array<quint16, kWords> outputs_{};
    wago::WatchdogState watchdog_ = wago::Off;
    quint16 watchdogKind_ = wago::Standard;
    quint16 watchdogTenths_ = 0;
    quint16 watchdogFunctions_ = 0;
    quint16 watchdogTrigger_ = 0;
    double watchdogFedS_ = 0;
};

} // namespace dynoaid
