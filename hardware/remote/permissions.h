// What a bench lets the network do, beyond setting its `remote_set` channels.
#pragma once

#include "core/bus/bench.h"
#include "core/filter/filter.h"

namespace dynoaid {

struct Permissions {
    bool start = false;  ///< Start, pause and resume. Never abort, and never arm.
    bool filter = false; ///< Choose the filter of `speed`, and leave Q or R to it.
    bool q = false;
    bool r = false;

    /// Throws an InputError that names the key which would allow the change.
    void checkStart() const;
    void checkTuning(const Tuning& before, const Tuning& after) const;
};

/// From [publish.mqtt]. Refuses a bench in which what it allows would reach an output that has not opted in.
Permissions readPermissions(const Bench& bench, const Section& keys);

} // namespace dynoaid
