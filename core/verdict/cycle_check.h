// The figures and the findings of one round, as far as it has been driven.
#pragma once

#include "core/verdict/tracking.h"

#include <map>

namespace dynoaid {

class CycleCheck {
public:
    /// All four must outlive it.
    CycleCheck(const Profile& profile, const TestRules& rules, const Tracking& tracking, const EnergyMeter& energy)
        : profile_(profile), rules_(rules), tracking_(tracking), energy_(energy) {}

    CycleVerdict verdictOf(size_t round) const;
    /// Of a part of that round, such as a phase.
    Metrics metricsIn(size_t round, const QualitySums& sums) const;
    /// Until the run is `finished`, only what no further driving can mend voids it.
    std::vector<Finding> findingsOf(size_t round, bool finished);

private:
    const Rules& rulesOf(size_t round) const { return rules_.of(profile_.steps[profile_.rounds[round].step]); }
    void checkRating(size_t round, bool finished, std::vector<Finding>& findings);

    const Profile& profile_;
    const TestRules& rules_;
    const Tracking& tracking_;
    const EnergyMeter& energy_;
    std::map<const Cycle*, DriveSums> ideals_;
};

} // namespace dynoaid
