// Whether the pauses and holds of a run were as the profile and the rules allow. The points alone show them: while
// the trace stands, the run's clock gains on the profile's.
#pragma once

#include "core/signal/drive_point.h"
#include "core/verdict/rules.h"
#include "core/verdict/verdict.h"

namespace dynoaid {

class StopCheck {
public:
    /// Both must outlive it.
    StopCheck(const Profile& profile, const TestRules& rules) : profile_(profile), rules_(rules) {}

    /// Every point, whether the trace moves or not.
    void add(const DrivePoint& point);
    /// The first stop that voids the run. It may be the one that is still going on.
    std::optional<Finding> breach() const;
    /// The time of all breaks so far, with one that is going on.
    double breaksS() const { return breaksS_ + openBreakS(); }
    /// Adds the stops and their findings, also of holds before `verdict.judgedS` that were not seen.
    void fillIn(Verdict& verdict) const;

private:
    void begin(double fromS, double toS);
    void watchMotion(const DrivePoint& point);
    double openBreakS() const;
    std::vector<Finding> findingsOfOpenBreak(bool over) const;
    void passHoldsBefore(double profileTimeS);
    std::vector<Finding> findingsOfOpenStop(bool over) const;

    const Profile& profile_;
    const TestRules& rules_;
    double gainedS_ = kNoValue; ///< When the trace last moved.
    DrivePoint last_;
    size_t nextHold_ = 0;
    std::optional<Stop> open_;
    Hold hold_; ///< What the open stop is to be, if it is a hold.
    double rollingS_ = 0;
    double stoodS_ = 0; ///< In the open stop.
    double breaksS_ = 0;
    std::vector<Stop> stops_;
    std::vector<Finding> findings_;
    std::optional<Finding> breach_;
};

/// What the rules make of a pause of that length at that time.
Finding findingOfPause(const Profile& profile, const Rules& rules, double atS, double durationS);

} // namespace dynoaid
