// What the next run is to be.
#pragma once

#include "core/profile/profile.h"
#include "core/vehicle/vehicle.h"
#include "core/verdict/rules.h"

namespace dynoaid {

struct TestPlan {
    Profile profile;
    Rules rules;
    Vehicle vehicle;
    QString driver;
    QString notes;
    bool training = false; ///< Shows a band that the rules hide, and marks the run.
};

} // namespace dynoaid
