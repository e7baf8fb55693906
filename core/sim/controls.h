// All that a person can set on the simulated dyno.
#pragma once

#include "core/sim/tacho.h"

#include <QStringList>

namespace dynoaid {

/// The first eight are faults of the cable or coupler, the last two of the tacho.
enum class SimFault { None, Cut, Silent, Busy, Split, Short, Stalled, Late, Garbled, TachoAtRail, TachoFrozen };

/// In the enum's order, as the command line spells them.
inline QStringList simFaultNames() {
    return {"none", "cut", "silent", "busy", "split", "short", "stalled", "late", "garbled", "rail", "frozen"};
}

struct SimControls {
    size_t car = 0; ///< Among `carModels`.
    TachoFlaws tacho;
    bool robot = false;
    int key = 0; ///< 1 while Up is held, -1 while Down is.
    SimFault fault = SimFault::None;
};

} // namespace dynoaid
