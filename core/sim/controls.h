// All that a person can set on the simulated dyno.
#pragma once

#include "core/sim/tacho.h"

#include <QStringList>

#include <array>
#include <optional>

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

/// The dyno as it is set for coast-downs.
struct SimCoast {
    double massKg = 0;
    std::array<double, 3> setting{}; ///< In N, N/(km/h) and N/(km/h)².
    bool empty = false;              ///< No vehicle adds its own losses.
    double runUpKmh = 0;             ///< The robot lets it roll from above this to below `endKmh`, over and over.
    double endKmh = 0;
    bool neutral = false; ///< As a person has selected it.
    bool waits = false;   ///< The robot does not run up, since the dyno is yet to be set.
};

struct SimControls {
    size_t car = 0; ///< Among `carModels`.
    TachoFlaws tacho;
    bool robot = false;
    bool roaming = false; ///< Outside a run, the robot speeds up and slows down with no trace.
    int key = 0;          ///< 1 while Up is held, -1 while Down is.
    SimFault fault = SimFault::None;
    unsigned seed = 0;             ///< Any other gives another noise, and a robot with a manner of its own.
    std::optional<SimCoast> coast; ///< In place of the car and the trace.
};

} // namespace dynoaid
