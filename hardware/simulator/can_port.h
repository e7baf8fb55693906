// The simulated car behind an slcan adapter, on a pseudo-terminal. Its frames reach no real bus.
#pragma once

#include "core/sim/car_frames.h"
#include "hardware/os/pseudo_terminal.h"

namespace dynoaid {

class SimulatedCanPort {
public:
    static constexpr int kTurnMs = 10;

    /// Offers the port as `simulatorCanPort`. Throws a DeviceError if that fails.
    SimulatedCanPort();
    ~SimulatedCanPort();

    /// Answers commands, and sends the car if the bus is open and not `silent`. True if it sent.
    bool turn(const Dyno& dyno, double nowS, bool silent);

private:
    bool obey(const QByteArray& command);

    PseudoTerminal port_;
    CarFrames frames_;
    QByteArray unread_;
    bool open_ = false;
    bool stamped_ = false;
};

} // namespace dynoaid
