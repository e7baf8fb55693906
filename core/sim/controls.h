// All that a person can set on the simulated dyno.
#pragma once

#include "core/sim/tacho.h"

#include <QStringList>

namespace dynoaid {

/// Faults of the cable, the coupler and the tacho.
enum class SimFault {
    None,
    Cut,
    Silent,
    Busy,
    Split,
    Short,
    Stalled,
    Late,
    Garbled,
    TachoAtRail,
    TachoFrozen,
    Deaf,
    WrongTransaction,
    FewRegisters,
    SingleWrites,
    WritesRefused,
    WatchdogStopped
};

/// In the enum's order, as the command line spells them.
inline QStringList simFaultNames() {
    return {"none",        "cut",           "silent",        "busy",      "split",      "short",
            "stalled",     "late",          "garbled",       "rail",      "frozen",     "deaf",
            "transaction", "few-registers", "single-writes", "no-writes", "no-watchdog"};
}

struct SimControls {
    size_t car = 0; ///< Among `carModels`.
    TachoFlaws tacho;
    bool robot = false;
    bool roaming = false; ///< Outside a run, the robot speeds up and slows down with no trace.
    int key = 0;          ///< 1 while Up is held, -1 while Down is.
    SimFault fault = SimFault::None;
    unsigned seed = 0; ///< Any other gives another noise, and a robot with a manner of its own.
};

} // namespace dynoaid
