// What the simulated car says on its CAN bus, laid out by its DBC file.
#pragma once

#include "core/can/dbc.h"
#include "core/sim/dyno.h"

namespace dynoaid {

class CarFrames {
public:
    CarFrames();

    /// A frame of each message.
    std::vector<CanFrame> of(const Dyno& dyno, double timeS) const;

private:
    Dbc dbc_;
};

} // namespace dynoaid
