// Whether the pauses and holds of a run were as the profile and the rules allow.
#pragma once

#include "core/profile/progress.h"
#include "core/verdict/rules.h"
#include "core/verdict/verdict.h"

namespace dynoaid {

class StopCheck {
public:
    /// Both must outlive it.
    StopCheck(const Profile& profile, const Rules& rules);

    void add(double profileTimeS, double durationS);

    /// Empty, or what was wrong with the first stop that voids the run.
    const QString& breach() const { return breach_; }
    /// Adds the stops, and warns of pauses and of holds before `verdict.judgedS` that were not seen.
    void fillIn(Verdict& verdict) const;

private:
    QString breachOf(const Hold& hold, double durationS) const;

    const Profile& profile_;
    const Rules& rules_;
    std::vector<bool> served_;
    std::vector<Stop> stops_;
    QString breach_;
};

/// Why the pause or hold that is still going on already voids the run. Empty if it does not.
QString breachOfStopSoFar(const Profile& profile, const Rules& rules, const Progress& progress, double nowS);

} // namespace dynoaid
