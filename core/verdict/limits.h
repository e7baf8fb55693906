// Holds what was driven in one cycle against its rules. The live line and the final verdict both come from here.
#pragma once

#include "core/verdict/drive_quality.h"
#include "core/verdict/excursion_count.h"

namespace dynoaid {

/// A finding for each limit on excursions that the rules have, and one if the speed is not that cycle's at all.
void checkExcursions(const ExcursionTally& tally, const Rules& rules, std::vector<Finding>& findings);
/// The same for IWR and RMSSE, which limit only a cycle that is the test and has been driven whole.
void checkQuality(const CycleVerdict& cycle, const Rules& rules, std::vector<Finding>& findings);
/// Of a cycle under way: what no driving from here on could mend.
void checkQualitySoFar(const QualitySums& sums, const DriveSums& ideal, double durationS, const Rules& rules,
                       std::vector<Finding>& findings);

/// Whether samples at that rate are enough for rules that ask for `leastHz`, given some jitter.
bool fastEnough(double rateHz, double leastHz);

/// The highest that the rules of any step ask for. NaN if none does.
double leastRateHz(const Profile& profile, const TestRules& rules);

} // namespace dynoaid
