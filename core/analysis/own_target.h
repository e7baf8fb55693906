// The test that another dyno's log was driven to, from the target that it holds.
#pragma once

#include "core/analysis/log_placement.h"
#include "core/table/question.h"
#include "core/vehicle/vehicle.h"

namespace dynoaid {

struct Table;

struct OwnTarget {
    Profile profile;
    Placement placement;
    SpeedUnit unit = SpeedUnit::Kmh; ///< Of the target's numbers.
    bool known = false;              ///< It is made of built-in cycles.
};

/// Built-in cycles, or the vehicle's own WLTC, where the target is exactly those, in whichever unit, and else the
/// target as it stands. None if the table has no single target. Throws a Question if its unit cannot be told.
std::optional<OwnTarget> findOwnTarget(const Table& table, const Answers& answers,
                                       const std::optional<Vehicle>& vehicle = {});

} // namespace dynoaid
