// What the next run is to be.
#pragma once

#include "core/profile/profile.h"
#include "core/vehicle/vehicle.h"
#include "core/verdict/rules.h"

#include <QMap>

#include <algorithm>

namespace dynoaid {

struct TestPlan {
    Profile profile;
    TestRules rules;
    Vehicle vehicle;
    QString driver;
    QString notes;
    bool training = false;          ///< Shows a band that the rules hide, and marks the run.
    QMap<QString, QString> details; ///< Any further ones for the record, by name.

    /// If one cycle's band is to be hidden, it is hidden throughout.
    bool hidesBand() const {
        return !training && (rules.hideBand ||
                             std::ranges::any_of(rules.ofSteps, [](const auto& own) { return own.second.hideBand; }));
    }
};

} // namespace dynoaid
